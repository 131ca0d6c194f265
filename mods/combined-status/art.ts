const drawing = (shapes: string) =>
  `data:image/svg+xml,${encodeURIComponent(
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32" width="32" height="32" stroke="#1c120a" stroke-width="1.7" stroke-linecap="round" stroke-linejoin="round">${shapes}</svg>`,
  )}`;

export const art = {
  icon: drawing(
    '<circle cx="16" cy="14" r="12" fill="#e2c487"/><circle cx="16" cy="14" r="8.5" fill="#c8382e"/><rect x="6" y="20" width="20" height="10" rx="3" fill="#33251b"/><path stroke="#fff6df" d="M11 25h2m2 0h2m2 0h2"/>',
  ),
  player: drawing('<circle cx="16" cy="9" r="7" fill="#fff6df"/><path fill="#fff6df" d="M3 31c0-18 26-18 26 0z"/>'),
  world: drawing(
    '<circle cx="16" cy="16" r="15" fill="#6fb3e8"/><path fill="#8fd069" stroke="none" d="M6 7c4-4 10-4 11-1s-5 4-4 7 6 2 6 7-3 8-5 8-1-6-3-8-9-5-5-13zm17 1c3 1 6 6 6 10-4 1-9-7-6-10z"/>',
  ),
  cold: drawing(
    '<path fill="none" stroke="#a8dcff" stroke-width="3" d="M16 2v28M4 9l24 14M28 9 4 23M12 4l4 4 4-4M12 28l4-4 4 4"/>',
  ),
  hot: drawing(
    '<path fill="#ff8a4a" d="M17 1c1 7 11 11 11 20a12 10 0 0 1-24 0c0-5 3-8 5-10l2 5c3-4 2-10 6-15z"/><path fill="#ffe07a" stroke="none" d="M16 17c2 3 5 5 5 8a5 4 0 0 1-10 0c0-3 3-5 5-8z"/>',
  ),
  horns: drawing(
    '<path fill="#fff6df" d="M9 14C3 12 2 6 4 1c1 5 4 7 9 8zm14 0c6-2 7-8 5-13-1 5-4 7-9 8z"/><path fill="#e0604c" d="M16 31c-7-3-10-8-10-13a10 10 0 0 1 20 0c0 5-3 10-10 13z"/><path stroke-width="2.5" d="m10 17 4 2m8-2-4 2"/>',
  ),
  log: drawing(
    '<path fill="#b9824a" d="m7 15 15-9c6-2 10 8 5 11l-14 9z"/><circle cx="10" cy="20.5" r="6.5" fill="#ffe7b8"/><circle cx="10" cy="20.5" r="2.7" fill="none" stroke-width="1.2"/><path stroke-width="1.2" d="m18 15 6-3.5"/>',
  ),
  /** A ring in a season's color. */
  season: (color: string) =>
    drawing(`<circle cx="16" cy="16" r="12" fill="${color}" stroke="#fff6df" stroke-width="3"/>`),
};
