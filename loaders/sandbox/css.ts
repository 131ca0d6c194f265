// The CSS of a sandboxed mod: in its style sheets, and in the values that it gives to widgets.
//
// CSS can load files, read attributes through its selectors, and reach any widget. So functions, properties and the
// parts of selectors each have an allow-list, and every rule is narrowed to leave out what the warden has marked. The
// browser parses the sheet first, and what is checked and used is the browser's own spelling of it.

import { quote } from '../../core/warn.js';
import { narrow } from '../../hud/root/page-styles.js';
import { denied } from './errors.js';
import { refusal, type Urls } from './urls.js';

const FUNCTIONS =
  /^(|var|env|calc|min|max|clamp|round|mod|abs|a?(sin|cos|tan)|rgba?|hsla?|hwb|(ok)?(lab|lch)|color|color-mix|light-dark|(repeating-)?(linear|radial|conic)-gradient|(translate|scale|rotate|skew|matrix)(x|y|z|3d)?|perspective|blur|brightness|contrast|drop-shadow|grayscale|hue-rotate|invert|opacity|saturate|sepia|cubic-bezier|steps|linear|repeat|minmax|fit-content|inset|circle|ellipse|polygon|format)$/i;

const PROPERTIES =
  /^(--|(-webkit-)?(align|animation|backdrop-filter|background|border|box|clip-path|column-gap|filter|flex|font|grid|inset|justify|line|margin|mask|max|min|outline|overflow|padding|place|row-gap|stroke|text|transform|transition|white-space|word)(-|$))|^(aspect-ratio|bottom|color|content|cursor|display|fill|height|image-rendering|left|letter-spacing|mix-blend-mode|opacity|order|paint-order|pointer-events|position|right|rotate|scale|top|translate|vertical-align|visibility|width|z-index)$/;

const STATES =
  /::(before|after|placeholder)\b|:(hover|active|focus(-visible|-within)?|(first|last|only)-child|empty|disabled)\b(?![-(])|:(nth-child|dir)\([\w+ -]+\)|\[(hidden|aria-disabled|(part|role)~?="[\w -]+")\]/g;
const COMPOUND = String.raw`(?:\*|[\w-]+)?(?:[.#][\w-]+)*`;
const LOGIC = new RegExp(String.raw`:(not|is|where)\(${COMPOUND}(, ${COMPOUND})*\)`, 'g');

/** The root holds protected widgets, so what a theme sets there goes on its other children. */
const ROOT = /^(:host|:root|&|\.?hud-root)$/;
const BENEATH_HOLDERS = ':where([data-hud-holder]) > *';

const UNGUARDED =
  ':where(.hud-widget, .hud-widget *):not(:where([data-hud-holder], [data-hud-protected], [data-hud-protected] *))';

const URL_TOKEN = /url\(\s*(?:"([^"\\]*)"|'([^'\\]*)'|([^\s"'()\\]*))\s*\)/gi;
const GENERIC_FONTS = /^(serif|sans-serif|monospace|cursive|fantasy|system-ui|ui-[\w-]+|inherit|initial|unset|revert)$/;

/** Throws if a text could load anything as a CSS value, or end a declaration. */
export function checkValue(value: string): void {
  if (/[;{}\\]/.test(value)) throw denied('page', `The CSS value ${quote(value)}`);
  checkFunctions(value);
}

function checkFunctions(css: string): void {
  for (const [, name] of css.includes('(') ? css.matchAll(/([\w-]{0,40})\(/g) : [])
    if (!FUNCTIONS.test(name!)) throw denied('page', `Using ${name}() in the CSS value ${quote(css)}`);
}

/** The name in the page of a mod's font. With its plain name, the font could redraw a protected widget's letters. */
export const ownFamily = (id: string, family: string): string => `${id} ${family.trim().replace(/["']/g, '')}`;

/** Puts the mod's own font of each name before any other of that name. */
export const withOwnFonts = (id: string, families: string): string =>
  families.includes('(') || !families
    ? families
    : families
        .split(',')
        .flatMap((family) => (GENERIC_FONTS.test(family.trim()) ? family : [`"${ownFamily(id, family)}"`, family]))
        .join();

class Cleaner {
  constructor(
    private readonly id: string,
    private readonly urls: Urls,
  ) {}

  rules(list: CSSRuleList | undefined): string {
    return [...(list ?? [])].map((rule) => this.#rule(rule)).join('\n');
  }

  #rule(rule: CSSRule): string {
    if (rule instanceof CSSStyleRule)
      return `${selectorOf(rule)}{${this.#declarations(rule.style)}${this.rules(rule.cssRules)}}`;
    if (rule instanceof CSSMediaRule) return `@media ${condition(rule)}{${this.rules(rule.cssRules)}}`;
    if (rule instanceof CSSSupportsRule) return `@supports ${condition(rule)}{${this.rules(rule.cssRules)}}`;
    if (rule instanceof CSSKeyframeRule) return `${rule.keyText}{${this.#declarations(rule.style)}}`;
    if (rule instanceof CSSKeyframesRule && /^(?!hud-)[\w-]+$/i.test(rule.name))
      return `@keyframes ${rule.name}{${this.rules(rule.cssRules)}}`;
    if (rule instanceof CSSFontFaceRule) return `@font-face{${this.#fontFace(rule.style)}}`;
    // The declarations that follow a nested rule.
    if (rule.constructor.name === 'CSSNestedDeclarations') return this.#declarations((rule as CSSStyleRule).style);
    throw denied('page', `The CSS rule ${quote(rule.cssText)}`);
  }

  #declarations(style: CSSStyleDeclaration): string {
    for (const name of [...style]) {
      const value = style.getPropertyValue(name);
      // An element with no box of its own could not be kept clear of a protected widget.
      const hasNoBox = name === 'display' && /contents|\(|inherit/.test(value);
      if (!PROPERTIES.test(name) || hasNoBox) throw denied('page', `The CSS declaration ${quote(`${name}: ${value}`)}`);
      if (name === 'font-family' || /^--.*font$/.test(name))
        style.setProperty(name, withOwnFonts(this.id, value) || 'inherit');
    }
    return this.#checked(style.cssText);
  }

  #fontFace(style: CSSStyleDeclaration): string {
    const valueOf = (name: string) => style.getPropertyValue(name);
    const rest = ['src', 'font-style', 'font-weight', 'font-stretch', 'unicode-range'].filter(valueOf);
    const family = `font-family:"${ownFamily(this.id, valueOf('font-family'))}";`;
    return this.#checked(family + rest.map((name) => `${name}:${valueOf(name)};`).join(''));
  }

  /** Quotes and brackets in a URL are encoded, so that nothing can hide in what only looks like one. */
  #checked(declarations: string): string {
    const css = declarations.replace(URL_TOKEN, (_, ...parts: string[]) => {
      const url = parts[0] ?? parts[1] ?? parts[2]!;
      if (!this.urls.isLocal(url)) throw refusal(url);
      return `url("${url.replace(/["'(){} \t\r\n]/g, (sign) => `%${sign.charCodeAt(0).toString(16).padStart(2, '0')}`)}")`;
    });
    const rest = css.replace(URL_TOKEN, '');
    if (/[{}\\]|\/\*/.test(rest)) throw denied('page', `A brace, a backslash or a comment in ${quote(rest)}`);
    checkFunctions(rest);
    // The warden's own declarations are important ones, and must win.
    return css.replace(/\s*!important/g, '');
  }
}

function condition({ conditionText }: CSSConditionRule): string {
  if (/[^\w\s():,.<>=/%-]/.test(conditionText)) throw denied('page', `The condition ${quote(conditionText)}`);
  return conditionText;
}

function selectorOf({ selectorText, parentRule }: CSSStyleRule): string {
  if (ROOT.test(selectorText) && !(parentRule instanceof CSSStyleRule)) return narrow(BENEATH_HOLDERS, UNGUARDED);
  // An `&` anywhere but at the start could ask about the page around the HUD.
  const plain = selectorText
    .replace(STATES, '')
    .replace(LOGIC, '')
    .replace(/(^|, )&/g, '');
  if (/[^\w\s.#*,>+~-]/.test(plain)) throw denied('page', `The selector ${quote(selectorText)}`);
  return narrow(selectorText, UNGUARDED);
}

/** A mod's style sheet as the HUD may have it. It throws on anything that it would have to leave out. */
export function cleanSheet(css: string, id: string, urls: Urls): string {
  if (/@import/i.test(css)) throw denied('page', '@import');
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  return new Cleaner(id, urls).rules(sheet.cssRules);
}
