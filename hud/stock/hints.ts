import { drawing } from '../drawing.js';

/** What goes in each of the stock equipment slots, as a faint picture. */
export const HINTS: Record<string, string> = {
  hands: drawing(
    '<path stroke="#8a7a66" d="M11 17V7.5a1.7 1.7 0 0 1 3.5 0V14 5.5a1.7 1.7 0 0 1 3.5 0V14 7a1.7 1.7 0 0 1 3.5 0v8-4.5a1.7 1.7 0 0 1 3.5 0V20c0 5-3 8-7.5 8-4 0-6-2-8-5l-3.5-5c-1-2 1.5-3.5 3-1.5l2 2.5z"/>',
  ),
  body: drawing('<path stroke="#8a7a66" d="M11.5 5 3 10l3 6 3.5-1.5V27h13V14.5L26 16l3-6-8.5-5c-1.5 4-7.5 4-9 0z"/>'),
  head: drawing(
    '<path stroke="#8a7a66" d="M8 19c0-14 3-11 8-11s8-3 8 11c3 0 5 1 5 2.5C29 24 23 25 16 25S3 24 3 21.5C3 20 5 19 8 19c4 2 12 2 16 0"/>',
  ),
};
