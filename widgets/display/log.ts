import { css, type PropertyValues } from '@lit/reactive-element';
import { asGame } from '../../core/ownership.js';
import { defineStrings, toLabel, type Label } from '../../core/strings.js';
import { builtIn } from '../../modding/hookable.js';
import { setAttribute } from '../base/dom.js';
import { numberFrom, wholeFrom } from '../base/limits.js';
import { prop, type Props } from '../base/prop.js';
import { faint } from '../base/theme.js';
import { Widget } from '../base/widget.js';
import { Column } from '../layout/column.js';
import type { FlowOptions } from '../layout/flow.js';
import { RichText } from './rich-text.js';
import { Text } from './text.js';

export interface LogOptions extends FlowOptions, Props<Log, 'maxLines' | 'seconds' | 'size' | 'icons' | 'label'> {}

const strings = defineStrings('log', { label: 'Messages' });

const FADE_SECONDS = 0.4;
const KEY_SCROLL = 40;

/**
 * Lines that come one after another, for chat and kill feeds. Screen readers say each new one. With a `height` it
 * scrolls, and stays at its newest line unless the player has scrolled back.
 *
 * @tag hud-log
 */
@builtIn('widgets/log')
export class Log extends Column {
  static override tag = 'hud-log';
  /** @internal */
  static override rules = css`
    .hud-log > .hud-wraps.hud-flowed {
      flex: none;
      max-width: 100%;
      overflow-wrap: anywhere;
    }
    .hud-log.hud-scrolls {
      overflow: hidden auto;
      overscroll-behavior: contain;
      scrollbar-color: ${faint} transparent;
      scrollbar-width: thin;
      pointer-events: auto;
      touch-action: pan-y;
    }
    .hud-log.hud-scrolls::before {
      content: '';
      margin-top: auto;
    }
  `;

  /** Past this many lines, up to 1,000, the oldest goes. */
  @prop(8, { expects: wholeFrom(1, 1000) }) maxLines!: number;
  /** How long a line stays before it fades. At 0 it stays. */
  @prop(0, { expects: numberFrom(0, 86_400) }) seconds!: number;
  /** The font size of new lines. */
  @prop(16, { expects: numberFrom(1, 200) }) size!: number;
  /** The pictures that `[icon=name]` can show in a line. */
  @prop(undefined, { type: Object }) icons?: Readonly<Record<string, string>>;
  /** Its name, for screen readers. */
  @prop() label?: Label;

  #lines: Widget[] = [];
  #isAtEnd = true;

  constructor(options?: LogOptions) {
    super({ gap: 2, align: 'start', justify: 'start', ...options });
    asGame(() => this.addEventListener('scroll', () => (this.#isAtEnd = this.#distanceToEnd < 4)));
  }

  /**
   * Adds a line and returns it. On its own a text is plain, whatever is in it. With `values` it is the markup of a
   * `RichText`, and what players wrote goes in those. A mod's line goes with the mod.
   */
  add(line: Label | Widget, values?: RichText['values']): Widget {
    const { size, icons, seconds } = this;
    const options = { text: toLabel(line), size, wrap: true, align: this.align === 'end' ? 'right' : 'left' } as const;
    const widget =
      line instanceof Widget ? line : values ? new RichText({ ...options, values, icons }) : new Text(options);
    this.#lines.push(this.addChild(widget));
    // A mod's children rank with the mod, but a line belongs at the end.
    widget.order = this.#lines.at(-2) ? this.#lines.at(-2)!.order + 1 : 0;
    if (seconds) widget.doTaskInTime(seconds, () => widget.fadeTo(1, 0, FADE_SECONDS, () => end(widget)));
    this.#trim(this.maxLines);
    return widget;
  }

  /** When a mod clears lines that are not its own, they come back as that mod goes. */
  clear(): void {
    for (const line of this.#lines) if (line.getParent() === this) line.kill();
  }

  override onControl(control: string, down: boolean): boolean {
    const before = this.scrollTop;
    if (down) this.scrollTop += control === 'focusUp' ? -KEY_SCROLL : control === 'focusDown' ? KEY_SCROLL : 0;
    return this.scrollTop !== before;
  }

  /** @internal */
  override get _clips(): boolean {
    return this.height !== undefined;
  }

  /** @internal */
  override get _measures(): boolean {
    return super._measures || this._clips;
  }

  /** @internal */
  override _measure(): (() => void) | undefined {
    if (this.#isAtEnd && this.#distanceToEnd >= 1) this.scrollTop = this.scrollHeight;
    return super._measures ? super._measure() : undefined;
  }

  protected override update(changed: PropertyValues): void {
    if (changed.has('maxLines')) this.#trim(this.maxLines);
    if (changed.has('height')) this.focusable = this.classList.toggle('hud-scrolls', this._clips);
    setAttribute(this, 'role', 'log');
    setAttribute(this, 'aria-label', this.localize(this.label ?? strings.label));
    super.update(changed);
  }

  get #distanceToEnd(): number {
    return this.scrollHeight - this.clientHeight - this.scrollTop;
  }

  #trim(most: number): void {
    this.#lines = this.#lines.filter((line) => !line.killed);
    for (const line of this.#lines.splice(0, Math.max(0, this.#lines.length - most))) end(line);
  }
}

/** A widget that a mod has only borrowed for a line goes back to where it was. */
function end({ _node: node }: Widget): void {
  const borrower = node.instance.writerOf('_place')?.owner;
  if (borrower && borrower !== node.maker?.owner) node.instance.slots!.get('_place')!.retract();
  else node.kill();
}
