// Tells the *kind* of a host object: the name under which `members.ts` lists it. What has no kind gets no handle.

import { EventProcessor } from '../../core/events.js';
import { Strings } from '../../core/strings.js';
import { PlayerLayout } from '../../hud/layout/player-layout.js';
import { Input } from '../../input/input.js';
import { ModManager } from '../../modding/manager.js';
import { Widget } from '../../widgets/base/widget.js';
import { DrawnMarker } from '../../widgets/display/marker.js';
import { OTHERS, WIDGETS, type Rule } from './members.js';
import type { Shapes } from './wire.js';

export type Class = new (...args: unknown[]) => object;

export interface Member {
  /** With the class that declares it, as in `Text.color`. */
  readonly path: string;
  readonly name: string;
  readonly rule: Rule;
  readonly isMethod: boolean;
}

const TABLE = { ...WIDGETS, ...OTHERS };

const declared = (kind: string): Member[] =>
  Object.entries(TABLE[kind]!).flatMap(([rule, names]) =>
    (rule === 'base' || rule === 'new' ? [] : names.split(/\s+/)).map((word) => {
      const name = word.replace('()', '');
      return { path: `${kind}.${name}`, name, rule: rule as Rule, isMethod: name !== word };
    }),
  );

const members = new Map<string, Map<string, Member>>();

export function membersOf(kind: string): ReadonlyMap<string, Member> {
  if (!Object.hasOwn(TABLE, kind)) return new Map();
  const { base } = TABLE[kind]!;
  if (!members.has(kind))
    members.set(
      kind,
      new Map([...(base ? membersOf(base) : []), ...declared(kind).map((each) => [each.name, each] as const)]),
    );
  return members.get(kind)!;
}

export const spell = ({ name, isMethod }: Pick<Member, 'name' | 'isMethod'>): string => (isMethod ? `${name}()` : name);

export const shapesForGuest = (): Shapes =>
  Object.fromEntries(
    Object.entries(TABLE).map(([kind, { base = '' }]) => {
      const visible = declared(kind).filter(({ rule }) => rule !== 'guest' && rule !== 'option');
      return [kind, [base, visible.map(spell).join(' ')]];
    }),
  );

const classes = new Map<string, Class>();
const kindsByPrototype = new Map<object, string>(
  Object.entries({ Input, ModManager, PlayerLayout, Strings, Marker: DrawnMarker }).map(([kind, type]) => [
    type.prototype,
    kind,
  ]),
);
const marks = new WeakMap<object, string>();

/** Finds the widget classes among the package's exports, and the unexported ones among their bases. */
export function learnClasses(exported: Readonly<Record<string, unknown>>): void {
  classes.set('EventProcessor', EventProcessor);
  for (const kind of Object.keys(WIDGETS)) {
    const type = exported[kind] as Class | undefined;
    if (!type) continue;
    classes.set(kind, type);
    kindsByPrototype.set(type.prototype as object, kind);
    const { base } = WIDGETS[kind]!;
    if (base && !exported[base]) kindsByPrototype.set(Object.getPrototypeOf(type.prototype) as object, base);
  }
}

export const classNamed = (kind: string): Class | undefined => classes.get(kind);

/** Gives one object a kind, where its class does not say. */
export function mark<T extends object>(value: T, kind: string): T {
  marks.set(value, kind);
  return value;
}

export function kindOf(value: object): string | undefined {
  let kind = marks.get(value);
  for (let link: object | null = value; !kind && (link = Object.getPrototypeOf(link) as object | null);)
    kind = kindsByPrototype.get(link);
  // It goes by members, since importing the class would bring the entities to a game that has none.
  return kind ?? ('_life' in value && 'prefab' in value ? 'Entity' : undefined);
}

export const isWidget = (value: unknown): value is Widget => value instanceof Widget;
