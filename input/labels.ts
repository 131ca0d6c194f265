import type { Label } from '../core/strings.js';

/** What the US layout prints on the keys whose code does not say. */
const SIGNS: Record<string, string> = {
  Backquote: '`',
  Minus: '-',
  Equal: '=',
  BracketLeft: '[',
  BracketRight: ']',
  Backslash: '\\',
  Semicolon: ';',
  Quote: "'",
  Comma: ',',
  Period: '.',
  Slash: '/',
};

const NAMES: Record<string, string> = {
  Escape: 'Esc',
  Mouse0: 'Left click',
  Mouse1: 'Middle click',
  Mouse2: 'Right click',
};

interface LayoutSource {
  getLayoutMap?(): Promise<ReadonlyMap<string, string>>;
}

/** Names keys by the player's layout: as the browser gives it, or else as the keys have been seen to type. */
export class KeyLabels {
  readonly #printed = new Map<string, string>();
  #asked = false;

  constructor(private readonly onChange: () => void) {}

  learn(code: string, key: string): void {
    // The digit row of some layouts types signs, yet everybody calls it by its digits.
    if ([...key].length !== 1 || !(/^(Key|Intl)/.test(code) || code in SIGNS)) return;
    const printed = key.toUpperCase().length === key.length ? key.toUpperCase() : key;
    const before = this.#printed.get(code) ?? nameOf(code);
    this.#printed.set(code, printed);
    if (printed !== before) this.onChange();
  }

  labelOf(binding: string): Label {
    this.#askBrowser();
    const modifiers = binding.split('+');
    const code = modifiers.pop()!;
    const key = this.#printed.get(code) ?? { key: `key.${code}`, fallback: nameOf(code) };
    if (!modifiers.length) return key;
    return {
      key: 'key.chord',
      fallback: '{modifiers}+{key}',
      values: { modifiers: modifiers.join('+').replace('Control', 'Ctrl'), key },
    };
  }

  #askBrowser(): void {
    if (this.#asked) return;
    this.#asked = true;
    // A frame may be denied the layout. The keys that are pressed still teach it.
    (navigator as { keyboard?: LayoutSource }).keyboard?.getLayoutMap?.().then(
      (layout) => layout.forEach((key, code) => this.#printed.has(code) || this.learn(code, key)),
      () => {},
    );
  }
}

function nameOf(code: string): string {
  const words = code.replace(/^Pad(?=Up|Down|(Left|Right)$)/, 'D-pad').replace(/^(Key|Digit|Pad)/, '');
  return SIGNS[code] ?? NAMES[code] ?? words.replace(/([a-z])([A-Z0-9])/g, '$1 $2');
}
