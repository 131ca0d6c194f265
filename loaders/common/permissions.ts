// What a mod from a file may do, and who decides.
//
// A mod *declares* permissions in its manifest. A game may set a *cap*: the most that it lets such a mod have. From the
// two follows the *grant*. With `page` in it the mod runs in the page, and otherwise in the sandbox.

import { quote } from '../../core/warn.js';
import type { ModInfo, Permission } from '../../modding/mod-info.js';

export type Permissions = readonly Permission[];

const SIMPLE = ['keys', 'actions', 'world', 'rpc', 'page'];
const MAX_PERMISSIONS = 20;

function isPermission(name: unknown): boolean {
  if (typeof name !== 'string' || SIMPLE.includes(name)) return typeof name === 'string';
  const origin = /^network:(https?:\/\/[\w.:[\]-]+)$/.exec(name)?.[1] ?? '';
  return URL.canParse(origin) && new URL(origin).origin === origin;
}

/** What is wrong with a list of permissions, if anything. */
export function permissionsProblem(list: unknown = []): string | undefined {
  if (!Array.isArray(list) || list.length > MAX_PERMISSIONS)
    return `its permissions must be a list of up to ${MAX_PERMISSIONS}, not ${quote(list)}`;
  const bad = list.findIndex((name) => !isPermission(name));
  return bad < 0
    ? undefined
    : `${quote(list[bad])} is not a permission. They are ${SIMPLE.join(', ')}, and "network:" with an origin, as in "network:https://api.example.com"`;
}

/** Throws unless a game's cap is a list of permissions. */
export function checkCap(cap: Permissions | undefined): void {
  const problem = permissionsProblem(cap);
  if (problem) throw new TypeError(`The cap on permissions is wrong: ${problem}.`);
}

/** Those of `wanted` that `held` does not cover. `page` covers all. */
export const missingFrom = (held: Permissions, wanted: Permissions): Permission[] =>
  held.includes('page') ? [] : wanted.filter((name) => !held.includes(name));

/** What a mod is given under a cap. It throws, with a reason in lower case, if the mod asks for more. */
export function grant(
  { name, permissions }: Pick<ModInfo, 'name' | 'permissions'>,
  cap: Permissions = ['page'],
): Permissions {
  const problem = permissionsProblem(permissions);
  if (problem) throw new Error(problem);
  // A mod from before there were permissions is tried in the sandbox, where it may not have the page.
  const wanted = permissions ?? (cap.includes('page') ? ['page'] : []);
  const missing = missingFrom(cap, wanted).map((each) =>
    each === 'page' ? '"page" (full access to this page)' : `"${each}"`,
  );
  if (missing.length) throw new Error(`"${name}" asks for ${missing.join(' and ')}, which this game does not allow`);
  return wanted.includes('page') ? ['page'] : [...new Set(wanted)];
}
