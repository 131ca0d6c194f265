import { classFor, WORLD_HOOKS } from '../counterparts.js';
import { CLASS_HOOK, type LuaHook } from '../hooks.js';
import { commentText } from './literal.js';

const MAX_PLACES = 3;

function describe({ call, target, places }: LuaHook): string {
  const named = target === undefined ? undefined : commentText(target);
  const subject =
    call === CLASS_HOOK
      ? (named ?? 'A class whose name is computed')
      : commentText(call) + (named ? ` "${named}"` : '');
  const more = places.length > MAX_PLACES ? ` and ${places.length - MAX_PLACES} more` : '';
  return `${subject}, at ${places.slice(0, MAX_PLACES).map(commentText).join(', ')}${more}`;
}

/** A main function with an empty hook for each class that the Lua hooks, and a list of its other hooks. */
export function modmainSource(hooks: readonly LuaHook[]): string {
  const classes = new Map<string, LuaHook[]>();
  const [world, others]: [string[], string[]] = [[], []];
  for (const hook of hooks) {
    const name = hook.call === CLASS_HOOK && classFor(hook.target ?? '');
    if (name) classes.set(name, [...(classes.get(name) ?? []), hook]);
    else if (WORLD_HOOKS.has(hook.call)) world.push(`// - mod.${WORLD_HOOKS.get(hook.call)}: ${describe(hook)}`);
    else others.push(`// - ${describe(hook)}`);
  }

  const blocks = [...classes].map(([name, found]) => [
    `mod.addClassPostConstruct(${name}, (${name[0]!.toLowerCase() + name.slice(1)}) => {`,
    ...found.map((hook) => `  // To port: ${describe(hook)}`),
    '});',
  ]);
  if (world.length) blocks.push(['// Hooks on the world, which need a game that has entities:', ...world]);
  if (others.length) blocks.push(['// Hooks with no known counterpart in Hudsmith:', ...others]);
  if (!blocks.length) blocks.push(['// No hook was found in the Lua.']);

  return `// The Lua logic was not translated. node_modules/hudsmith/docs/porting.md maps DST's API to Hudsmith's.

import { ${['defineMod', ...[...classes.keys()].sort()].join(', ')} } from 'hudsmith';
import { modinfo } from './modinfo.js';

export default defineMod(modinfo, (mod) => {
${blocks.map((lines) => lines.map((line) => `  ${line}\n`).join('')).join('\n')}});
`;
}
