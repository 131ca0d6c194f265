import { css, type PropertyValues } from '@lit/reactive-element';
import { html, render } from 'lit';
import type { Label } from '../../core/strings.js';
import { setAttribute } from '../base/dom.js';
import { inline } from '../base/geometry.js';
import { prop, type Props } from '../base/prop.js';
import { accent, edge, ink, radius, shade } from '../base/theme.js';
import { Text } from '../display/text.js';
import { templates } from '../features.js';
import { Pressable, type PressableOptions } from './pressable.js';

templates.provide({ html, render });

export interface FieldOptions<Value> extends PressableOptions, Props<Field<Value>, 'text' | 'value' | 'onChange'> {}

declare global {
  interface HTMLElementEventMap {
    /** The player changed a control. The detail is its new value. */
    'hud-change': CustomEvent<unknown>;
  }
}

/** A control with a value, and a caption to the left of it. */
export abstract class Field<Value> extends Pressable {
  static override tag = 'hud-field';
  /** @internal */
  static override rules = css`
    .hud-field {
      display: flex;
      align-items: center;
      justify-content: space-between;
      gap: 12px;
      min-height: 42px;
      padding: 3px 6px;
      border-radius: ${radius};
      outline-offset: -2px !important;
    }
    .hud-field:not(.hud-flowed) {
      width: max-content;
    }
    .hud-field:not([aria-disabled]):hover {
      background: color-mix(in srgb, ${accent} 22%, transparent);
    }
    .hud-field > .hud-text {
      flex: 0 1 auto;
      width: auto;
    }
    .hud-control {
      display: flex;
      flex: none;
      align-items: center;
      justify-content: center;
      box-sizing: border-box;
      min-height: 34px;
      border: 2px solid ${edge};
      border-radius: ${radius};
      font-size: 16px;
      color: ${ink};
      background: ${shade};
    }
    .hud-reading {
      display: -webkit-box;
      -webkit-box-orient: vertical;
      -webkit-line-clamp: 3;
      flex: 1;
      overflow: hidden;
      overflow-wrap: anywhere;
      line-height: 1.15;
      text-align: center;
      unicode-bidi: plaintext;
    }
    .hud-mirrored:dir(rtl) {
      scale: -1 1;
    }
  `;

  /** The caption. */
  @prop('', {
    changed: ({ caption, text }: Field<Value>) => caption && Object.assign(caption, { text, shown: !!text }),
  })
  text!: Label;
  /** Called when the player changes the value. */
  @prop(undefined, { type: false }) onChange?: (value: Value) => void;
  abstract value: Value;

  readonly caption: Text;

  constructor(options?: FieldOptions<Value>) {
    super(options);
    const { text } = this;
    this.caption = this.addChild(
      inline(new Text({ name: 'caption', text, shown: !!text, size: 17, wrap: true, align: 'left' })),
    );
  }

  /** Takes a value as the player's choice, and tells `onChange` if it is new. */
  choose(value: Value): void {
    if (value === this.value || !this.isEnabled()) return;
    this.value = value;
    this._sound('change');
    this._emit('hud-change', value);
    this.onChange?.(value);
  }

  /** @internal */
  override get _name(): Label | undefined {
    return this.label ?? this.text;
  }

  /** @internal 1 for the control that steps the value on, -1 for the one that steps it back, and 0 for any other. */
  _wayOf(control: string): number {
    return (control === 'focusRight' ? 1 : control === 'focusLeft' ? -1 : 0) * (this._stage?.isRtl ? -1 : 1);
  }

  /** @internal Returns a function that says how far along a part a pointer is, from 0 to 1 in the reading direction. */
  _along(selector: string): (event: PointerEvent) => number {
    const stage = this._stage!;
    const { left, right } = stage.boundsOf(this.querySelector(selector) ?? this);
    const [start, end] = stage.isRtl ? [right, left] : [left, right];
    return ({ clientX, clientY }) => (stage.toHud(clientX, clientY).x - start) / (end - start);
  }

  /** @internal The role and the value, for screen readers. */
  abstract _aria(): Record<string, string | number>;

  /** Markup goes before child widgets, but the caption is read first. */
  protected override firstUpdated(): void {
    super.firstUpdated();
    this.prepend(this.caption);
  }

  protected override update(changed: PropertyValues): void {
    for (const [name, value] of Object.entries(this._aria()))
      setAttribute(this, name === 'role' ? name : `aria-${name}`, value);
    super.update(changed);
  }
}
