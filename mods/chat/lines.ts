import type { Log } from 'hudsmith';
import { hash } from 'hudsmith/net';
import type { Line } from './protocol.js';

/** Colors for names: those that read on parchment, and those that read on a dark plate. */
export const DARK_NAMES = ['#8f2a1c', '#24508f', '#2f6323', '#6b3587', '#7a4a00', '#14625f'];
export const LIGHT_NAMES = ['#ffb0a0', '#a9ccff', '#b4e89c', '#e0b8ff', '#ffd27a', '#8fe6df'];

/**
 * The markup of a line, and its values. What players wrote goes only in the values, which are never parsed. The name is
 * set apart, so that one in a right-to-left script does not change places with the text.
 */
export function markupOf({ userId, name, text }: Line, colors: readonly string[]): Required<Parameters<Log['add']>> {
  if (!userId) return ['[i]{text}[/i]', { text }];
  const color = colors[hash(userId) % colors.length];
  return [
    `[color=${color}][b]{name}:[/b][/color] {text}`,
    { name: `\u2068${name}\u2069`, text: `\u2068${text}\u2069` },
  ];
}
