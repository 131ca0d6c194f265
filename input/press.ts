/** Where input comes from. A mouse, a pen and a finger are all `pointer`. */
export type Device = 'keyboard' | 'pointer' | 'gamepad';

/** A key or button going down or up. */
export interface Press {
  /** A `KeyboardEvent.code`; `Mouse0` to `Mouse4`; or a gamepad code such as `PadA` or `PadLeftStickUp`. */
  readonly code: string;
  readonly down: boolean;
  /** True when it comes of holding the key. Only widgets see repeats. */
  readonly repeat: boolean;
  readonly device: Device;
  readonly modifiers: readonly Modifier[];
}

export type Modifier = (typeof MODIFIERS)[number];

export const MODIFIERS = ['Control', 'Alt', 'Shift', 'Meta'] as const;

/** The modifiers that are held, leaving out the one that the key itself is. */
export const modifiersOf = (event: KeyboardEvent | MouseEvent, code: string): Modifier[] =>
  MODIFIERS.filter((modifier) => event.getModifierState(modifier) && !code.startsWith(modifier));

/** The binding that a press would match exactly, such as `Control+KeyS`. */
export const bindingOf = ({ modifiers, code }: Press): string => [...modifiers, code].join('+');

export const isPadBinding = (binding: string): boolean => binding.startsWith('Pad');

const BINDING = /^((Control|Alt|Shift|Meta)\+){0,4}[A-Z][A-Za-z0-9]{1,31}$/;

export const isBinding = (binding: unknown): binding is string => typeof binding === 'string' && BINDING.test(binding);

/** A binding with its modifiers in the usual order. */
export function normalize(binding: string): string {
  const parts = binding.split('+');
  const code = parts.pop()!;
  return [...MODIFIERS.filter((modifier) => parts.includes(modifier)), code].join('+');
}
