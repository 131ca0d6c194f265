import { countCharacters, takeCharacters } from '../../core/text.js';
import { defineStrings } from '../../core/strings.js';
import { builtIn } from '../../modding/hookable.js';
import { nodeOf } from '../base/node.js';
import { Text } from '../display/text.js';
import { Grid } from '../layout/grid.js';
import { Row } from '../layout/row.js';
import { Screen, type ScreenOptions } from '../screens/screen.js';
import { Button } from './button.js';
import { Sheet } from './sheet.js';

/** What the keyboard needs of the field that it types into, such as a `TextEdit`. */
interface Typable {
  readonly text: string;
  enter(text: string): void;
  submit(): void;
}

export interface KeyboardScreenOptions extends ScreenOptions {
  /** The field that it types into. */
  target?: Typable;
}

const strings = defineStrings('keyboard', {
  title: 'Keyboard',
  // A translation lists its own alphabet here.
  keys: "1234567890qwertyuiopasdfghjkl'zxcvbnm,.?!-:()@/+=_",
  shift: 'Shift',
  space: 'Space',
  erase: 'Erase',
  done: 'Done',
});

/** A keyboard on screen, for typing with a gamepad. X erases and Y types a space. */
@builtIn('screens/keyboard')
export class KeyboardScreen extends Screen {
  static override tag = 'hud-keyboard-screen';

  readonly #target: Typable | undefined;
  readonly #preview = new Text({ width: 474, height: 50, wrap: true, shrink: true, align: 'left' });
  readonly #keys = new Grid({ columns: 10, gap: 6 });
  #shifted = false;

  constructor(options: KeyboardScreenOptions = {}) {
    super({ label: strings.title, popup: true, ...options });
    this.#target = options.target;
    const actions = new Row({
      children: [
        new Button({ text: strings.shift, onClick: () => this.#shift() }),
        new Button({ text: strings.space, onClick: () => this.#type(' ') }),
        new Button({ text: strings.erase, onClick: () => this.#erase() }),
        new Button({ text: strings.done, onClick: () => (this.close(), this.#target?.submit()) }),
      ],
    });
    this.addChild(new Sheet({ children: [this.#preview, this.#keys, actions] }));
  }

  override onOpen(): void {
    const exit = nodeOf(this.#target instanceof EventTarget ? this.#target : null)?.instance.life.add({
      remove: () => this.close(),
    });
    if (exit) this._node.instance.life.add({ remove: exit });
    if (this.killed) return;
    for (const text of this.localize(strings.keys)) {
      const key: Button = this.#keys.addChild(
        new Button({ text, width: 42, onClick: () => this.#type(key.text as string) }),
      );
    }
    this.#type('');
  }

  override onClose(): void {
    this.kill();
  }

  override onRawKey(code: string, down: boolean): boolean {
    if (down && code === 'PadX') this.#erase();
    if (down && code === 'PadY') this.#type(' ');
    return code === 'PadX' || code === 'PadY';
  }

  #type(text: string, before = this.#target?.text ?? ''): void {
    this.#target?.enter(before + text);
    this.#preview.setString(`${this.#target?.text ?? ''}_`);
  }

  #erase(): void {
    const text = this.#target?.text ?? '';
    this.#type('', takeCharacters(text, countCharacters(text) - 1));
  }

  #shift(): void {
    this.#shifted = !this.#shifted;
    for (const key of this.#keys.getChildren() as Button[]) {
      key.text = (key.text as string)[this.#shifted ? 'toUpperCase' : 'toLowerCase']();
    }
  }
}
