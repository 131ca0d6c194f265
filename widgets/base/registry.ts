import type { CSSResult } from 'lit';
import { warnOnce } from '../../core/warn.js';
import { hookableName } from '../../modding/hookable.js';

interface WidgetClass extends CustomElementConstructor {
  readonly tag?: string;
  readonly rules?: CSSResult;
}

/** How the instances of one class are styled. */
export interface Look {
  /** One CSS class for each tag in its ancestry, such as `hud-widget hud-badge`. */
  readonly classes: string[];
  readonly className: string;
  /** The same names, without the prefix. */
  readonly part: string;
  readonly sheets: CSSResult[];
}

const looks = new WeakMap<object, Look>();
const COPY = Symbol.for('hudsmith.copy');
let untagged = 0;

/** Registers a widget class as a custom element, once. A class without a tag of its own is given one. */
export function defineWidget(type: WidgetClass): Look {
  let look = looks.get(type);
  if (look) return look;
  const copy = ((globalThis as { [COPY]?: object })[COPY] ??= looks);
  if (copy !== looks) {
    warnOnce('A second copy of Hudsmith is on this page. Mods built on one cannot hook the other; bundle only one.');
  }

  const lineage: WidgetClass[] = [];
  for (let link = type; 'tag' in link; link = Object.getPrototypeOf(link) as WidgetClass) lineage.unshift(link);
  const classes = lineage.flatMap((link) => (Object.hasOwn(link, 'tag') && link.tag ? [link.tag] : []));
  const sheets = lineage.flatMap((link) => (Object.hasOwn(link, 'rules') && link.rules ? [link.rules] : []));
  looks.set(
    type,
    (look = {
      classes,
      className: classes.join(' '),
      part: classes.map((tag) => tag.replace(/^hud-/, '')).join(' '),
      sheets,
    }),
  );

  if (!customElements.getName(type)) {
    const declared = hookableName(type) ? lineage.at(-2)! : type;
    let tag = Object.hasOwn(declared, 'tag') && type.tag;
    while (!tag || customElements.get(tag)) tag = `${type.tag}-${++untagged}`;
    customElements.define(tag, type);
  }
  return look;
}
