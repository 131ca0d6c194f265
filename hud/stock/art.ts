/** A 32 × 32 drawing with an ink outline, as a data URL. */
const drawing = (shapes: string) =>
  `data:image/svg+xml,${encodeURIComponent(
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32" width="32" height="32" fill="none" stroke="#1c120a" stroke-width="1.7" stroke-linecap="round" stroke-linejoin="round">${shapes}</svg>`,
  )}`;

export const art = {
  heart: drawing(
    '<path fill="#ffe9dc" d="M16 28C8 22 3.5 17.5 3.5 11.8a6.7 6.7 0 0 1 12.5-3.3 6.7 6.7 0 0 1 12.5 3.3c0 5.7-4.5 10.2-12.5 16.2z"/><path stroke="#e5907f" d="M24.7 12.5c-.3 3-2.5 5.8-6 8.8"/>',
  ),
  stomach: drawing(
    '<path fill="#fff0cf" d="M11.5 3h4.5c0 3 .6 4.6 2.5 4.3 5.5-2.3 10.5 2 10.2 8.5-.3 7-5.7 11.7-12.2 11.2-3-.2-4.7-1.7-6.2-2.8-1.5-1-2.6.3-2.5 4.3H3.5c-.8-7 2.5-10 6.5-9.3 3.5.6 5.5-1.7 4.7-5.7-.4-2-3.2-3.5-3.2-10.5z"/><path stroke="#dba85c" d="M24.8 15.5c-.2 4-3 7-6.8 7.6"/>',
  ),
  brain: drawing(
    '<path fill="#ffe6e0" d="M16 6.5c-1.5-3.5-7.5-2.7-8 1.7-3.5.5-4.8 4-3.3 6.5-2.7 2.5-1.7 7 1.6 7.7.5 5.5 7.7 6.8 9.7 3 2 3.8 9.2 2.5 9.7-3 3.3-.7 4.3-5.2 1.6-7.7 1.5-2.5.2-6-3.3-6.5-.5-4.4-6.5-5.2-8-1.7zv19"/><path stroke-width="1.3" d="M8 8.2c0 2 1.3 3.2 3.3 3.3M4.7 14.7c1.5 1.5 4 1.7 6 .8M9.5 22c0-1.7 1.2-2.7 3-2.7M24 8.2c0 2-1.3 3.2-3.3 3.3M27.3 14.7c-1.5 1.5-4 1.7-6 .8M22.5 22c0-1.7-1.2-2.7-3-2.7"/>',
  ),
  drop: drawing(
    '<path fill="#e3f4ff" d="M16 3c4 6 9 11 9 17a9 9 0 0 1-18 0c0-6 5-11 9-17z"/><path stroke="#7db6e0" d="M21.3 20a5.3 5.3 0 0 1-4.5 5.2"/>',
  ),
  hands: drawing(
    '<path stroke="#8a7a66" d="M11 17V7.5a1.7 1.7 0 0 1 3.5 0V14 5.5a1.7 1.7 0 0 1 3.5 0V14 7a1.7 1.7 0 0 1 3.5 0v8-4.5a1.7 1.7 0 0 1 3.5 0V20c0 5-3 8-7.5 8-4 0-6-2-8-5l-3.5-5c-1-2 1.5-3.5 3-1.5l2 2.5z"/>',
  ),
  body: drawing('<path stroke="#8a7a66" d="M11.5 5 3 10l3 6 3.5-1.5V27h13V14.5L26 16l3-6-8.5-5c-1.5 4-7.5 4-9 0z"/>'),
  head: drawing(
    '<path stroke="#8a7a66" d="M8 19c0-14 3-11 8-11s8-3 8 11c3 0 5 1 5 2.5C29 24 23 25 16 25S3 24 3 21.5C3 20 5 19 8 19c4 2 12 2 16 0"/>',
  ),
  menu: drawing(
    '<g fill="#fff6df"><rect x="4" y="5" width="24" height="5" rx="2.5"/><rect x="4" y="13.5" width="24" height="5" rx="2.5"/><rect x="4" y="22" width="24" height="5" rx="2.5"/></g>',
  ),
  puzzle: drawing(
    '<path fill="#dfc796" d="M4 9h6c-3-8 10-8 7 0h6v6c8-3 8 10 0 7v6h-6c3-8-10-8-7 0H4v-6c8 3 8-10 0-7z"/>',
  ),
};
