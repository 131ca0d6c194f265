// Counts what a mod has made in the page, where the limit on its own memory does not reach.

import { currentScope, type Handle } from '../../core/ownership.js';
import { untilClosed } from '../../core/registration.js';
import type { Widget } from '../../widgets/base/widget.js';
import { LIMITS } from './limits.js';

type Counted = 'timers' | 'registrations' | 'styles';

const NAMES = { timers: 'timers', registrations: 'hooks, watchers and listeners', styles: 'characters of CSS' };
const NOISE_WINDOW_MS = 10_000;

export class Quota {
  readonly #counts = { timers: 0, registrations: 0, styles: 0 };
  readonly #widgets = new Set<Widget>();
  readonly #texts = new Map<object, Map<string, number>>();
  #text = 0;
  #noises = { count: 0, since: 0 };
  /** The size of `#widgets` at which those in the HUD are next counted. */
  #recountAt: number = LIMITS.widgets;

  constructor(private readonly stop: (reason: string) => never) {}

  /** Counts something until the handle is removed, the current scope closes, or the widget is killed. */
  count(kind: Counted, widget?: Widget, amount = 1): Handle {
    if ((this.#counts[kind] += amount) > LIMITS[kind]) this.stop(`it has over ${LIMITS[kind]} ${NAMES[kind]}`);
    return untilClosed(() => (this.#counts[kind] -= amount), [currentScope(), widget?._node.instance.life]);
  }

  /** Counts a new widget, with the parts that it has made for itself. */
  addWidget(widget: Widget): void {
    for (const node of widget._node.walk()) {
      const part = node.widget as Widget;
      if (node.maker?.owner !== widget._node.maker?.owner || this.#widgets.has(part)) continue;
      this.#widgets.add(part);
      node.instance.life.add({ remove: () => this.#widgets.delete(part) });
    }
    if (this.#widgets.size > LIMITS.livingWidgets)
      this.stop(`it has over ${LIMITS.livingWidgets} widgets that are not killed`);
    if (this.#widgets.size > this.#recountAt) this.recountWidgets();
  }

  /** Call it after the mod has put widgets in the HUD. */
  recountWidgets(): void {
    if (this.#widgets.size <= LIMITS.widgets) return;
    let count = 0;
    for (const { _node: node } of this.#widgets) if (node.stage) count++;
    if (count > LIMITS.widgets) this.stop(`it has over ${LIMITS.widgets} widgets in the HUD`);
    this.#recountAt = this.#widgets.size + 100;
  }

  /** Notes how much text one member of a widget now shows. */
  setText(widget: Widget, name: string, length: number): void {
    if (widget.killed || (!length && !this.#texts.has(widget))) return;
    const lengths = this.#texts.get(widget) ?? this.#trackText(widget);
    this.#text += length - (lengths.get(name) ?? 0);
    lengths.set(name, length);
    if (this.#text > LIMITS.text) this.stop(`it shows over ${LIMITS.text} characters`);
  }

  makeNoise(): void {
    const now = performance.now();
    if (now - this.#noises.since > NOISE_WINDOW_MS) this.#noises = { count: 0, since: now };
    if (++this.#noises.count > LIMITS.noises)
      this.stop(`it made over ${LIMITS.noises} messages, sounds and requests in ten seconds`);
  }

  #trackText(widget: Widget): Map<string, number> {
    const lengths = new Map<string, number>();
    this.#texts.set(widget, lengths);
    const remove = () => this.#texts.delete(widget) && lengths.forEach((length) => (this.#text -= length));
    widget._node.instance.life.add({ remove });
    return lengths;
  }
}
