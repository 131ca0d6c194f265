// The CSS that the game and its mods add to one HUD. It reaches no other HUD, and nothing else on the page.
//
// Most widgets are in the HUD's shadow root, which keeps a sheet to itself. Those written in HTML are in the page, so the
// page gets a copy too, nested in a rule for this HUD. Nesting alone does not hold a rule in: a stray brace ends it, and
// `body:has(&)` turns it around. So the copy is confined once the browser has parsed it.

import { insertRanked, pull, type Rank } from '../../core/rank.js';
import { stamp, type Handle } from '../../core/ownership.js';
import { register } from '../../core/registration.js';
import { overrides, type Root } from '../../widgets/base/sheets.js';
import type { Stage } from '../../widgets/stage/stage.js';
import { globalRules } from '../features.js';

let huds = 0;

export class AddedStyles {
  readonly #added: { rank: Rank; css: string }[] = [];
  readonly #id = String(++huds);
  #applied: [Root, CSSStyleSheet][] = [];
  #hadGlobals = false;

  constructor(private readonly stage: Stage) {}

  add(css: string): Handle {
    const entry = { rank: stamp(), css };
    return register(() => {
      insertRanked(this.#added, entry);
      this.apply();
      return () => {
        pull(this.#added, entry);
        this.apply();
      };
    });
  }

  /** Call it too when the HUD enters or leaves a document. */
  apply(): void {
    const { stage } = this;
    const host = stage.root;
    for (const [root, sheet] of this.#applied.splice(0)) {
      root.adoptedStyleSheets = root.adoptedStyleSheets.filter((other) => other !== sheet);
    }
    const texts = host.isConnected ? this.#added.map(({ css }) => css) : [];
    if (texts.length) host.dataset.hud = this.#id;
    else delete host.dataset.hud;

    const hasGlobals = texts.some((css) => /@(font-face|keyframes)/i.test(css));
    if (hasGlobals && !globalRules.code) stage.use(globalRules, () => this.apply());
    const lifted =
      hasGlobals || this.#hadGlobals ? globalRules.code?.liftGlobalRules(stage, texts, this.#id) : undefined;
    this.#hadGlobals = hasGlobals;
    const page = host.getRootNode() as Root;
    if (lifted?.fonts) this.#adopt(document, lifted.fonts);
    if (lifted?.keyframes) this.#adopt(page, lifted.keyframes);
    const hud = `[data-hud="${this.#id}"]`;
    for (const css of texts) {
      this.#adopt(host.shadowRoot!, lifted?.forShadow(css) ?? css);
      const copy = this.#adopt(page, `:where(${hud}){${lifted?.forPage(css) ?? css}}`);
      while (copy.cssRules.length > 1) copy.deleteRule(1);
      confine(copy.cssRules[0] as CSSStyleRule, `:where(${hud},${hud} *)`);
    }
    lifted?.loadFonts();
  }

  #adopt(root: Root, css: string): CSSStyleSheet {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(css);
    overrides.add(sheet);
    root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
    this.#applied.push([root, sheet]);
    return sheet;
  }
}

/** Makes every rule in a group apply only to elements that match `inside`. */
function confine(group: CSSStyleRule, inside: string): void {
  for (let index = group.cssRules?.length ?? 0; index--;) {
    const rule = group.cssRules[index] as CSSStyleRule;
    const selector = rule.selectorText && narrow(rule.selectorText, inside);
    if (selector) rule.selectorText = selector;
    // `@scope` can name any element, and a selector that the browser would not take has stayed as it was.
    if ('start' in rule || (selector && !rule.selectorText.includes('[data-hud='))) group.deleteRule(index);
    else confine(rule, inside);
  }
}

/** Adds a condition on the element that each selector of a list picks. It has to go before any pseudo-element. */
function narrow(list: string, condition: string): string {
  let [depth, isDone] = [0, false];
  return list.replace(/\\.|"(\\.|[^"])*"|[(),]|::|$/gs, (token) => {
    depth += Number(token === '(') - Number(token === ')');
    if (depth || ![',', '::', ''].includes(token)) return token;
    const added = isDone ? '' : condition;
    isDone = token === '::';
    return added + token;
  });
}
