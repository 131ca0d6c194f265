// Two rewritings of the built modules that a game's minifier cannot make. Both keep every line where it is, so the
// source maps stay true.

/** Pads a replacement with the line breaks of what it replaces. */
const inPlaceOf = (old, text) => text + '\n'.repeat(old.split('\n').length - text.split('\n').length);

/** Closes up the white space of `css` templates. */
const compactCss = (code) =>
  code.replace(/\bcss `([^`]*)`/g, (template, rules) => {
    const compact = rules
      .replace(/\s+/g, ' ')
      .replace(/(?<!\$\{\w+)\} /g, '}')
      .replace(/ ?([{;,>]) |(:) /g, '$1$2')
      .replace(/;\}/g, '}')
      .replace(/\b0\./g, '.');
    return inPlaceOf(template, `css \`${compact.trim()}\``);
  });

const ON_MEMBER = /__decorate\(\[(\n(?: .*\n)+)\], ([\w$]+)\.prototype, "(\w+)", void 0\);/g;
const ON_MEMBERS = new RegExp(`${ON_MEMBER.source}(?:\\n${ON_MEMBER.source})*`, 'g');

/**
 * Calls each decorator directly, and those of one class's members in one loop. Ours come one at a time and need no
 * descriptor, so TypeScript's helper has nothing to add.
 */
const callDecorators = (code) =>
  code
    .replace(/^import \{ __decorate \} from .*;$/m, '')
    .replace(ON_MEMBERS, (calls, _, type) => {
      const decorators = calls.replace(ON_MEMBER, '$3: $1,');
      return `Object.entries({ ${decorators} }).map(([name, decorate]) => decorate(${type}.prototype, name));`;
    })
    .replace(/__decorate\(\[(\n.*?\n)\], ([\w$]+)\);/gs, '($1)($2);');

export const compact = {
  name: 'compact',
  renderChunk: (code) => ({ code: callDecorators(compactCss(code)), map: null }),
};
