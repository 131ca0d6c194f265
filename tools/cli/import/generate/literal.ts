import { printable } from '../../../../loaders/dst/format/notes.js';

/** Code to be written as it is. Never make one of a mod's text. */
export class Code {
  constructor(readonly text: string) {}
}

const WIDTH = 120;

const ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\t': '\\t', "'": "\\'", '\\': '\\\\' };

const stringLiteral = (text: string) =>
  `'${printable(text.replace(/[\n\t'\\]/g, (character) => ESCAPES[character]!))}'`;

const keyLiteral = (key: string) =>
  key === '__proto__' ? `[${stringLiteral(key)}]` : /^[a-z_]\w*$/i.test(key) ? key : stringLiteral(key);

/** Data as a TypeScript expression. An array or object that does not fit its line gets a line for each item. */
export function literal(value: unknown, indent = '', lead = 0): string {
  if (value instanceof Code) return value.text;
  if (typeof value === 'string') return stringLiteral(value);
  if (typeof value !== 'object' || !value) return String(value);
  const inner = `${indent}  `;
  const items = Object.entries(value).map(([key, item]) => {
    if (item instanceof Code && item.text === key) return key;
    const prefix = Array.isArray(value) ? '' : `${keyLiteral(key)}: `;
    return prefix + literal(item, inner, prefix.length);
  });
  const [open, close, pad] = Array.isArray(value) ? ['[', ']', ''] : ['{', '}', items.length ? ' ' : ''];
  const line = open + pad + items.join(', ') + pad + close;
  if (
    !items.length ||
    ((indent || Array.isArray(value)) && !line.includes('\n') && indent.length + lead + line.length < WIDTH)
  )
    return line;
  return `${open}\n${items.map((item) => `${inner}${item},\n`).join('')}${indent}${close}`;
}

/** A mod's text for a line comment, where it can neither end the line nor be taken for a tool's directive. */
export const commentText = (text: string): string => text.slice(0, 100).replace(/[^\p{L}\p{N}_ ./:-]/gu, '?');
