/** The state that widgets watch. A game adds its own keys by declaration merging. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- filled by declaration merging
export interface HudState {}

/**
 * Checks that a project can ask of the compiler, by declaration merging. With `bind: true`, a path has to be in the
 * state.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- filled by declaration merging
export interface HudChecks {}

/** The paths into a type, up to six keys long. A list has its indexes and its `length`. */
type PathsIn<Value, Depth extends unknown[] = []> = Depth['length'] extends 6
  ? never
  : Value extends readonly (infer Item)[]
    ? 'length' | `${number}` | `${number}.${PathsIn<NonNullable<Item>, [...Depth, 0]>}`
    : Value extends object
      ? {
          [Key in keyof Value & (string | number)]-?:
            `${Key}` | `${Key}.${PathsIn<NonNullable<Value[Key]>, [...Depth, 0]>}`;
        }[keyof Value & (string | number)]
      : never;

/** Every path in the state, such as `player.health`. */
export type StatePath = PathsIn<HudState>;

/** What `bind` takes as a path. */
export type BindPath = HudChecks extends { bind: true } ? StatePath | `.${string}` : string;
