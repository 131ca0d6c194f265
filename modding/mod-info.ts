import { isRecord } from '../core/merge.js';
import { quote } from '../core/warn.js';
import { schemaProblem, type ConfigSchema } from './config.js';
import { inRange, isVersion } from './versions.js';

/** The version of the mod API that this Hudsmith runs. */
export const API_VERSION = 1;

/** Mod ids with version ranges, such as `{ 'combined-status': '^1.0.0' }`. `'*'` is any version. */
type VersionRanges = Readonly<Record<string, string>>;

/** Something that a mod from a file has to ask for. `docs/sandbox.md` says what each allows. */
export type Permission = 'keys' | 'actions' | 'world' | 'rpc' | 'page' | `network:${string}`;

/** What a mod says about itself. It is plain data, readable without running the mod. */
export interface ModInfo {
  /** Letters, digits, `-`, `_` and `.`. Settings are saved under it, so keep it. */
  readonly id: string;
  readonly name: string;
  /** Such as `1.2.0`. */
  readonly version: string;
  readonly author?: string;
  readonly description?: string;
  /** The URL of a square image. */
  readonly icon?: string;
  readonly tags?: readonly string[];
  /** Higher loads earlier, so lower has the last word. The default is 0. */
  readonly priority?: number;
  /** The `API_VERSION` that the mod was written for. The default is 1. */
  readonly apiVersion?: number;
  /** Where it runs: in HUDs alone (the default), on the server alone, or on the server and so on every client. */
  readonly side?: 'client' | 'server' | 'both';
  /** Mods that must be running. They load first. */
  readonly dependencies?: VersionRanges;
  /** Mods that load first if they are there. */
  readonly optionalDependencies?: VersionRanges;
  /** Mods beside which this one does not run. */
  readonly conflicts?: VersionRanges;
  /**
   * What it needs as a `.hudmod`. With a list that lacks `page` it runs in the sandbox. With no list it has the page.
   */
  readonly permissions?: readonly Permission[];
  /** The games that it is for, by id, with version ranges. With none it is for any. */
  readonly games?: VersionRanges;
  /** The URLs of the mod's files, by name. */
  readonly assets?: Readonly<Record<string, string>>;
  readonly config?: ConfigSchema;
}

const ID = /^[a-z0-9][\w.-]{0,63}$/i;
export const MAX_TEXT = 20_000;

function isRange(range: unknown): boolean {
  try {
    inRange('1.0.0', range as string);
    return true;
  } catch {
    return false;
  }
}

const isText = (value: unknown) => typeof value === 'string' && value.length <= MAX_TEXT;
const recordOf = (test: (value: unknown) => boolean) => (value: unknown) =>
  isRecord(value) && Object.values(value).every(test);

type Rule = [test: (value: unknown) => boolean, expected: string, required?: true];

const TEXT: Rule = [isText, `text of at most ${MAX_TEXT} characters`];
const RANGES: Rule = [recordOf(isRange), 'mod ids with version ranges, such as { "other-mod": "^1.0.0" }'];

/** Permissions matter only in a file, and are checked as that is read. */
const RULES: Record<Exclude<keyof ModInfo, 'permissions'>, Rule> = {
  id: [(id) => typeof id === 'string' && ID.test(id), '1 to 64 letters, digits, "-", "_" or "."', true],
  name: [(name) => isText(name) && name !== '', 'some text', true],
  version: [isVersion, 'a version such as "1.0.0"', true],
  apiVersion: [(version) => version === API_VERSION, `${API_VERSION}, the one that this Hudsmith runs`],
  side: [(side) => ['client', 'server', 'both'].includes(side as string), '"client", "server" or "both"'],
  author: TEXT,
  description: TEXT,
  icon: [(icon) => typeof icon === 'string', 'a URL'],
  tags: [(tags) => Array.isArray(tags) && tags.every(isText), 'a list of words'],
  priority: [Number.isFinite, 'a number'],
  dependencies: RANGES,
  optionalDependencies: RANGES,
  conflicts: RANGES,
  games: [RANGES[0], 'game ids with version ranges'],
  assets: [recordOf((url) => typeof url === 'string'), 'names with URLs'],
  config: [isRecord, 'an object of settings'],
};

/** What is wrong with a mod's info, if anything. */
export function infoProblem(info: ModInfo): string | undefined {
  for (const [key, [test, expected, required]] of Object.entries(RULES)) {
    const value = info[key as keyof ModInfo];
    const label = key === 'apiVersion' ? 'API version' : key;
    if ((required || value !== undefined) && !test(value))
      return `its ${label} must be ${expected}, not ${quote(value)}`;
  }
  return schemaProblem(info.config ?? {});
}
