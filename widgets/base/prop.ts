import type { PropertyDeclaration, ReactiveElement } from 'lit';
import { deepEqual } from '../../core/merge.js';

interface PropOptions<Host> {
  /** How an attribute is read. The default follows from the initial value; `false` means no attribute. */
  readonly type?: NumberConstructor | BooleanConstructor | StringConstructor | ObjectConstructor | false;
  /** Compares by identity, for a value that may be large or may contain itself. */
  readonly shallow?: boolean;
  /** Runs right after each change, to keep other properties or parts in step. */
  readonly changed?: (host: Host) => void;
}

const TYPES: Record<string, unknown> = { number: Number, boolean: Boolean };

/**
 * Declares a reactive property. Unlike Lit's own decorator it keeps the initial value on the prototype, so a new
 * widget sets only what its options name, and the base constructor can apply the options of every subclass.
 */
export function prop<Host extends ReactiveElement>(initial?: unknown, options: PropOptions<Host> = {}) {
  return (prototype: Host, name: string): void => {
    const { type = TYPES[typeof initial] ?? String, shallow, changed } = options;
    const key = Symbol(name);
    type Slots = Host & { [key]: unknown };
    (prototype as Slots)[key] = initial;

    const declaration: PropertyDeclaration = {
      noAccessor: true,
      attribute: type !== false && name.replace(/[A-Z]/g, '-$&').toLowerCase(),
      converter: (text) => (text === null ? initial : parseAttribute(text, type)),
    };
    (prototype.constructor as typeof ReactiveElement).createProperty(name, declaration);
    Object.defineProperty(prototype, name, {
      configurable: true,
      get(this: Slots) {
        return this[key];
      },
      set(this: Slots, value: unknown = initial) {
        const old = this[key];
        if (shallow ? old === value : deepEqual(old, value)) return;
        this[key] = value as never;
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
