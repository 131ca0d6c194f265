// The part of a HUD's added CSS that has to be in the page.
//
// Most widgets are in the HUD's shadow root, which keeps a sheet to itself. Those written in HTML are in the page, so
// the page gets a copy too, nested in a rule for this HUD. Nesting alone does not hold a rule in: a stray brace ends
// it, and `body:has(&)` turns it around. So the copy is confined once the browser has parsed it.

import type { Root } from '../../widgets/base/sheets.js';
import type { Stage } from '../../widgets/stage/stage.js';
import { liftGlobalRules } from './global-rules.js';

/** Adopts some CSS texts in a HUD's shadow root and in the page around it. `id` is its `data-hud`. */
export function adoptEverywhere(
  stage: Stage,
  texts: string[],
  id: string,
  adopt: (root: Root, css: string) => CSSStyleSheet,
): void {
  const [page, hud] = [stage.root.getRootNode() as Root, `[data-hud="${id}"]`];
  const lifted = liftGlobalRules(stage, texts, id);
  if (lifted.fonts) adopt(document, lifted.fonts);
  if (lifted.keyframes) adopt(page, lifted.keyframes);
  for (const css of texts) {
    adopt(stage.root.shadowRoot!, lifted.forShadow(css));
    const copy = adopt(page, `:where(${hud}){${lifted.forPage(css)}}`);
    while (copy.cssRules.length > 1) copy.deleteRule(1);
    confine(copy.cssRules[0] as CSSStyleRule, `:where(${hud},${hud} *)`);
  }
  lifted.loadFonts();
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
export function narrow(list: string, condition: string): string {
  let [depth, isDone] = [0, false];
  return list.replace(/\\.|"(\\.|[^"])*"|[(),]|::|$/gs, (token) => {
    depth += Number(token === '(') - Number(token === ')');
    if (depth || ![',', '::', ''].includes(token)) return token;
    const added = isDone ? '' : condition;
    isDone = token === '::';
    return added + token;
  });
}
