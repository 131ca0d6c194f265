import { insertRanked, pull, type Rank } from '../core/rank.js';
import { currentOwner, stamp, type Handle } from '../core/ownership.js';
import { register } from '../core/registration.js';
import type { Label } from '../core/strings.js';
import { quote } from '../core/warn.js';
import { isBinding, normalize, type Press } from './press.js';

/** `game` controls work while the game has the input, `menu` ones while the HUD has it, and `always` ones in both. */
export type ControlContext = 'game' | 'menu' | 'always';

export interface ControlOptions {
  /** Its name on the Controls screen. */
  readonly label?: Label;
  /** Such as `['KeyW', 'Control+KeyS', 'PadA', 'PadLeftStickUp']`. The player's own choice wins. */
  readonly bindings: readonly string[];
  /** The default is `game`. */
  readonly context?: ControlContext;
}

/** A named control as it stands. */
export interface ControlInfo {
  readonly name: string;
  readonly label: Label;
  readonly context: ControlContext;
  /** The id of the mod that added it. */
  readonly modId: string | undefined;
  readonly bindings: readonly string[];
  readonly defaults: readonly string[];
  /** For each of its bindings that other controls answer to as well, their names. */
  readonly clashes: Readonly<Record<string, string[]>>;
}

/** The player's own bindings, by control. */
export type SavedBindings = Readonly<Record<string, readonly string[] | undefined>>;

export interface BindingStore {
  read(): SavedBindings;
  write(name: string, bindings: readonly string[] | undefined): SavedBindings;
}

type Control = Omit<ControlInfo, 'bindings' | 'clashes'> & { readonly rank: Rank };

const MAX_BINDINGS = 8;

/** Far more names than a game has, and a bound on code that makes them up without end. */
const MAX_KNOWN = 1000;

export const areBindings = (bindings: unknown): bindings is string[] =>
  Array.isArray(bindings) && bindings.length <= MAX_BINDINGS && bindings.every(isBinding);

function checked(name: string, bindings: readonly string[]): string[] {
  if (areBindings(bindings)) return [...new Set(bindings.map(normalize))];
  throw new TypeError(
    `The control "${name}" takes up to ${MAX_BINDINGS} bindings such as "KeyW", "Control+KeyS" or "PadA", not ${quote(bindings)}.`,
  );
}

const overlap = (a: ControlContext, b: ControlContext) => a === b || a === 'always' || b === 'always';

/** The named controls of one HUD, and what each is bound to. */
export class ControlMap {
  readonly #controls: Control[] = [];
  /** The names that need no warning: those of controls that have been here, and those that have had one. */
  readonly #known = new Set<string>();
  #saved?: SavedBindings;

  constructor(
    private readonly store: BindingStore,
    private readonly onChange: () => void,
  ) {}

  add(name: string, { label = name, bindings, context = 'game' }: ControlOptions): Handle {
    if (this.#find(name)) throw new Error(`There is already a control "${name}". Start a mod's with its id.`);
    const modId = currentOwner()?.id;
    const control = { name, label, context, modId, defaults: checked(name, bindings), rank: stamp() };
    this.#known.add(name);
    return register(() => {
      insertRanked(this.#controls, control);
      this.onChange();
      return () => {
        pull(this.#controls, control);
        this.onChange();
      };
    });
  }

  /** Saves the player's bindings for a control. `undefined` brings the defaults back. */
  rebind(name: string, bindings: readonly string[] | undefined): void {
    if (!this.#find(name)) throw new RangeError(`There is no control ${quote(name)}.`);
    this.#saved = this.store.write(name, bindings && checked(name, bindings));
    this.onChange();
  }

  has(name: string): boolean {
    return !!this.#find(name);
  }

  /** Warns, once, of a name that no control of this HUD has ever had. */
  warnIfUnknown(name: string): void {
    if (this.#known.has(name) || this.#known.size > MAX_KNOWN) return;
    const names = this.#controls.map((control) => control.name);
    const advice =
      name === 'pause'
        ? 'It comes with the pause menu: use createHud, or call addPauseMenu(hud).'
        : `It has ${names.join(', ')}. Add another with input.addControl.`;
    this.#known.add(name);
    console.warn(`Hudsmith: this HUD has no control ${quote(name)}. ${advice}`);
  }

  bindingsOf(name: string): readonly string[] {
    const control = this.#find(name);
    return control ? this.#bindings(control) : [];
  }

  list(): ControlInfo[] {
    return this.#controls.map((control) => {
      const { name, label, context, modId, defaults } = control;
      const bindings = this.#bindings(control);
      const rivals = this.#controls.filter((other) => other !== control && overlap(other.context, context));
      const clashes = bindings.flatMap((binding) => {
        const names = rivals.filter((other) => this.#bindings(other).includes(binding)).map((other) => other.name);
        return names.length ? [[binding, names] as const] : [];
      });
      return { name, label, context, modId, defaults, bindings, clashes: Object.fromEntries(clashes) };
    });
  }

  /**
   * The controls that a press sets off. A binding with the very modifiers that are held wins. Failing that, Shift and
   * any modifier that is a control itself are overlooked, so that one can walk while crouching, but Control+R reloads.
   */
  match({ code, modifiers }: Press, context: ControlContext): string[] {
    const active = this.#controls.filter((control) => overlap(control.context, context));
    const boundTo = (held: readonly string[]) =>
      active.filter((control) => this.#bindings(control).includes([...held, code].join('+')));
    const isControl = (modifier: string) =>
      active.some((control) => this.#bindings(control).some((key) => key.startsWith(modifier) && !key.includes('+')));
    const exact = boundTo(modifiers);
    const found = exact.length ? exact : boundTo(modifiers.filter((held) => held !== 'Shift' && !isControl(held)));
    return found.map((control) => control.name);
  }

  #find(name: string): Control | undefined {
    return this.#controls.find((control) => control.name === name);
  }

  #bindings({ name, defaults }: Control): readonly string[] {
    this.#saved ??= this.store.read();
    return (Object.hasOwn(this.#saved, name) && this.#saved[name]) || defaults;
  }
}
