import type { Line } from './protocol.js';

/** The latest `count` lines of two lists, each once, in the order that every shard and client arrives at. */
export function merged(known: readonly Line[], news: readonly Line[], count: number): Line[] {
  const lines = [...new Map([...known, ...news].map((line) => [line.id, line])).values()];
  return lines.sort((a, b) => a.order - b.order || (a.id < b.id ? -1 : 1)).slice(Math.max(0, lines.length - count));
}
