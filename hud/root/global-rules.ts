// `@font-face` and `@keyframes` in CSS that is added to a HUD.
//
// Browsers ignore a font that is declared in a shadow root, and widgets written in HTML cannot see keyframes there. So
// both have to be put in the page, where their names could clash with the page's own or another HUD's. Keyframes get a
// name of this HUD's. A font keeps its name, so that it works in any markup, unless the page has a use for that name.

import type { Stage } from '../../widgets/stage/stage.js';

/** `hud.settled` waits this long for a font. */
const PATIENCE_MS = 2000;

/** How many of the page's elements are asked which font they name. */
const MAX_ELEMENTS = 5000;

/** For each HUD, the name in the page of each family that its CSS declares. */
const fontNames = new WeakMap<Stage, Map<string, string>>();

const unquote = (name: string) => name.trim().replace(/^(["'])(.*)\1$/, '$2');
const keyOf = (family: string) => unquote(family).toLowerCase();

/** The rules of a sheet, with those in conditions that hold now. */
function rulesIn(rules: CSSRuleList): CSSRule[] {
  return [...rules].flatMap((rule) => {
    const isOff =
      (rule instanceof CSSMediaRule && !matchMedia(rule.conditionText).matches) ||
      (rule instanceof CSSSupportsRule && !CSS.supports(rule.conditionText));
    return isOff ? [] : rule instanceof CSSGroupingRule ? rulesIn(rule.cssRules) : rule;
  });
}

/** Whether declaring a family in the page could change anything outside this HUD. */
function isTaken(family: string, hud: Element): boolean {
  const context = document.createElement('canvas').getContext('2d')!;
  const widthIn = (fonts: string) => ((context.font = `40px ${fonts}`), context.measureText('Hamburg0').width);
  const isNamedBy = (element: Element) =>
    !hud.contains(element) && getComputedStyle(element).fontFamily.split(',').map(keyOf).includes(family);
  return (
    [...(document.fonts as unknown as Set<FontFace>)].some((face) => keyOf(face.family) === family) ||
    ['serif', 'monospace'].some((fallback) => widthIn(`${JSON.stringify(family)},${fallback}`) !== widthIn(fallback)) ||
    [...document.querySelectorAll('*')].slice(0, MAX_ELEMENTS).some(isNamedBy)
  );
}

/** Replaces some names, wherever they stand whole in a value. Each may be quoted, and `fold` gives the key for one. */
function renameIn(value: string, names: Map<string, string>, fold: (name: string) => string): string {
  const plain = [...names.keys()].map((name) => name.replace(/[^\w\s-]/g, '\\$&')).join('|');
  if (!plain) return value;
  const pattern = new RegExp(`"[^"]*"|'[^']*'|(?<![\\w-])(?:${plain})(?![\\w-])`, 'gi');
  return value.replace(pattern, (found) => (names.has(fold(found)) ? JSON.stringify(names.get(fold(found))) : found));
}

/** Applies `rename` to the value of each declaration whose property matches. */
const inValues = (css: string, properties: string, rename: (value: string) => string) =>
  css.replace(
    new RegExp(`((?<![\\w-])(?:${properties})\\s*:)([^;{}]*)`, 'gi'),
    (_, start: string, value: string) => start + rename(value),
  );

/** Gives the rules that have to go in the page, and the means to make the rest of the CSS refer to them. */
export function liftGlobalRules(stage: Stage, texts: string[], id: string) {
  const rules = texts.flatMap((css) => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(css);
    return rulesIn(sheet.cssRules);
  });
  const faces = rules.filter((rule) => rule instanceof CSSFontFaceRule);
  const animations = rules.filter((rule) => rule instanceof CSSKeyframesRule);

  const familyOf = (face: CSSFontFaceRule) => face.style.getPropertyValue('font-family');
  const before = fontNames.get(stage);
  const names = new Map<string, string>();
  for (const family of faces.map((face) => keyOf(familyOf(face))))
    names.set(family, before?.get(family) ?? (isTaken(family, stage.root) ? `${family} hud ${id}` : family));
  fontNames.set(stage, names);
  const aliases = new Map([...names].filter(([family, name]) => family !== name));
  stage.fontFamily = (families) => renameIn(families, aliases, keyOf);
  const forShadow = (css: string) => inValues(css, 'font|font-family|--[\\w-]*font[\\w-]*', stage.fontFamily);
  const keyframes = new Map(animations.map(({ name }) => [name, `${name}-hud-${id}`]));

  return {
    fonts: faces.map((face) => forShadow(face.cssText)).join('\n'),
    keyframes: animations.map((rule) => Object.assign(rule, { name: keyframes.get(rule.name) }).cssText).join('\n'),
    forShadow,
    forPage: (css: string) =>
      inValues(forShadow(css), 'animation|animation-name', (value) => renameIn(value, keyframes, unquote)),
    /** Call it once the rules are in the page. It has the widgets measured again, now and when the fonts are there. */
    loadFonts(): void {
      if (names.size || before?.size) stage.relayout();
      const loads = [...names.values()].map((name) => document.fonts.load(`1em ${JSON.stringify(name)}`));
      if (loads.length)
        void stage.waitFor(
          Promise.allSettled(loads).then(() => stage.relayout()),
          PATIENCE_MS,
        );
    },
  };
}
