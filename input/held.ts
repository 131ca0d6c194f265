import type { ControlContext, ControlMap } from './controls.js';
import type { Press } from './press.js';

/** A key, a button or a finger that is down. */
interface Hold {
  /** The controls that it holds now. */
  controls: readonly string[];
  /** For a stick on screen: the control that it leans toward, perhaps too little to hold it. */
  leansTo?: string | undefined;
  /** The controls that it would hold in a context. There is none for a press that a widget or a handler took. */
  match?: ((context: ControlContext) => string[]) | undefined;
}

/** What is down, and which named controls that holds. */
export class HeldControls {
  /** By code. A touch control has an id of its own in that place. */
  readonly holds = new Map<string, Hold>();

  constructor(
    private readonly controls: ControlMap,
    /** Tells a control's handlers that it went down or up, and says whether one consumed that. */
    private readonly announce: (name: string, down: boolean) => boolean,
  ) {}

  isPressed(name: string): boolean {
    for (const { controls } of this.holds.values()) if (controls.includes(name)) return true;
    return false;
  }

  /** Has a press hold its controls, in this context and in any later one. Says whether a handler consumed it. */
  hold(press: Press, context: ControlContext): boolean {
    const match = (given: ControlContext) => this.controls.match(press, given);
    return this.set(press.code, { controls: match(context), match });
  }

  /** Changes what a code holds, or with nothing lets it go. Says whether a handler consumed that. */
  set(code: string, hold: Hold | undefined): boolean {
    const names = [...new Set([...(this.holds.get(code)?.controls ?? []), ...(hold?.controls ?? [])])];
    const before = names.map((name) => this.isPressed(name));
    if (hold) this.holds.set(code, hold);
    else this.holds.delete(code);
    const changed = names.filter((name, i) => this.isPressed(name) !== before[i]);
    return changed.filter((name) => this.announce(name, !!hold?.controls.includes(name))).length > 0;
  }

  /**
   * Follows the HUD taking the input or giving it back. A key that stays down through a menu holds its game control
   * again afterwards. It never starts a menu's control, which wants a press of its own.
   */
  switchTo(context: ControlContext): void {
    for (const [code, { controls, match }] of [...this.holds]) {
      const matched = match?.(context) ?? [];
      this.set(code, { match, controls: matched.filter((name) => context === 'game' || controls.includes(name)) });
    }
  }
}
