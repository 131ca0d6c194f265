import type { PropertyDeclaration, ReactiveElement } from 'lit';
import { deepEqual } from '../../core/merge.js';
import { quote } from '../../core/warn.js';

interface PropOptions<Host> {
  /** How an attribute is read. The default follows from the initial value; `false` means no attribute. */
  readonly type?: NumberConstructor | BooleanConstructor | StringConstructor | ObjectConstructor | false;
  /** Compares by identity, for a value that may be large or may contain itself. */
  readonly shallow?: boolean;
  /**
   * What `typeof` may give for a value. A callback's name, such as `onClick`, implies `function`. Unset, anything goes.
   */
  readonly kinds?: readonly string[];
  /**
   * Says what a value has to be, if the given one is not that. It is then refused, and the property stays as it was.
   */
  readonly expects?: (value: never) => string | false | undefined;
  /** Runs right after each change, to keep other properties or parts in step. */
  readonly changed?: (host: Host) => void;
}

const TYPES: Record<string, unknown> = { number: Number, boolean: Boolean };

/**
 * The key of the list that holds all of a widget's properties. A prototype has the initial values, and a new widget
 * takes a copy. With a field for each, V8 would store the widget as a hash table, as it does once a sixteenth field is
 * added under a symbol or a private name, and a badge's update would take a fifth longer.
 */
export const VALUES = Symbol();

/**
 * Declares a reactive property. Unlike Lit's own decorator it keeps the initial value on the prototype, so a new
 * widget sets only what its options name, and the base constructor can apply the options of every subclass.
 */
export function prop<Host extends ReactiveElement>(initial?: unknown, options: PropOptions<Host> = {}) {
  return (prototype: Host, name: string): void => {
    const { type = TYPES[typeof initial] ?? String, shallow, expects, changed } = options;
    const kinds = options.kinds ?? (/^on[A-Z]/.test(name) ? ['function'] : undefined);
    type Slots = Host & { [VALUES]: unknown[] };
    const inherited = (prototype as Slots)[VALUES] ?? [];
    const index = inherited.length;
    (prototype as Slots)[VALUES] = [...inherited, initial];

    const declaration: PropertyDeclaration = {
      noAccessor: true,
      attribute: type !== false && name.replace(/[A-Z]/g, '-$&').toLowerCase(),
      converter: (text) => (text === null ? initial : parseAttribute(text, type)),
    };
    (prototype.constructor as typeof ReactiveElement).createProperty(name, declaration);
    Object.defineProperty(prototype, name, {
      configurable: true,
      get(this: Slots) {
        return this[VALUES][index];
      },
      set(this: Slots, value: unknown = initial) {
        // The throw has to come now, while the writer is running. Later it would be in a frame or an event of the
        // game's.
        const expected =
          kinds && value && !kinds.includes(typeof value)
            ? `a value of type ${kinds.join(' or ')}`
            : expects && value !== initial && expects(value as never);
        if (expected) throw new TypeError(`A widget's ${name} takes ${expected}, not ${quote(value)}.`);
        const old = this[VALUES][index];
        if (shallow ? old === value : deepEqual(old, value)) return;
        this[VALUES][index] = value;
        this.requestUpdate(name, old, declaration);
        changed?.(this);
      },
    });
  };
}

function parseAttribute(text: string, type: unknown): unknown {
  if (type === Number) return Number(text);
  if (type === Boolean) return text !== 'false';
  return type === Object ? JSON.parse(text) : text;
}

/** The options that set the named properties of a widget. */
export type Props<Host, Names extends keyof Host> = Partial<Pick<Host, Names>>;
