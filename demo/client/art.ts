/** An ink-outlined drawing, as a data URL. */
function drawing(width: number, height: number, shapes: string): string {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}" fill="none" stroke="#1c120a" stroke-width="2" stroke-linecap="round" stroke-linejoin="round">${shapes}</svg>`;
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}

const berry = (x: number, y: number, r: number) =>
  `<circle cx="${x}" cy="${y}" r="${r}" fill="#d2342c"/><circle cx="${x - r / 3}" cy="${y - r / 3}" r="${r / 4}" fill="#ffd9cf" stroke="none"/>`;

const flame =
  '<path fill="#f47b2a" d="M25 2c1 8 12 12 12 23 0 7-6 11-13 11s-13-4-13-11c0-5 3-8 5-11l3 5c3-4 2-11 6-17z"/><path fill="#ffdd6b" stroke="none" d="M24 19c2 4 6 6 6 10 0 7-12 7-12 0 0-4 4-6 6-10z"/>';

const logs = '<path fill="#8a5a2b" d="m4 38 3-6 36 8-2 6z"/><path fill="#a87038" d="m44 38-3-6-36 8 2 6z"/>';

export const icons = {
  berries: drawing(
    48,
    48,
    `<path fill="#5d9a45" d="M24 17C22 8 28 3 38 4c-1 9-6 13-14 13z"/>${berry(16, 24, 9)}${berry(32, 25, 9)}${berry(23, 35, 9)}`,
  ),
  log: drawing(
    48,
    48,
    '<path fill="#9a6534" d="M10 22 33 9c9-2 14 12 8 16L19 39z"/><circle cx="14" cy="31" r="10" fill="#eccb93"/><circle cx="14" cy="31" r="4.5" stroke-width="1.3"/><path stroke-width="1.3" d="m26 21 9-5m-6 12 7-4"/>',
  ),
  grass: drawing(
    48,
    48,
    '<path fill="#cdb84e" d="m14 44 6-16L7 9l13 10 1-16 6 15 13-12-10 22 5 16-7-3-4 4-4-4z"/><path fill="#8a5a2b" d="M18 27h13v6H18z"/>',
  ),
  flint: drawing(
    48,
    48,
    '<path fill="#8f979f" d="M8 34 17 12 35 5l5 19-12 18z"/><path fill="#c2c9cf" d="m17 12 7 13L35 5z"/><path stroke-width="1.3" d="M8 34 24 25l4 17"/>',
  ),
  axe: drawing(
    48,
    48,
    '<path fill="#a87038" d="M7 41 32 6l5 3-25 35z"/><path fill="#aab3bb" d="m23 9 5-5 9 7c3 1 6 1 8 0 1 8-4 15-11 17 0-3-1-6-3-8z"/>',
  ),
  campfire: drawing(48, 48, logs + flame),
  hat: drawing(
    48,
    48,
    '<path fill="#dcc063" d="M12 27c0-22 24-22 24 0 7 1 10 3 10 6 0 8-44 8-44 0 0-3 3-5 10-6z"/><path fill="#b5402f" d="M12 23c7 3 17 3 24 0v5c-7 4-17 4-24 0z"/>',
  ),
};

/** Things that stand in the world, with their feet at the bottom middle. They are drawn in the season's colors. */
export const sprites = {
  tree: (leaf: string, cap: string) =>
    drawing(
      110,
      170,
      `<path fill="#6f4524" d="m48 130-3 36c7 3 14 3 21 0l-4-36z"/><path fill="${leaf}" d="M55 62c14 32 30 54 52 68l-20 2 2 10-20-5-14 10-13-10-21 5 2-10-20-2c22-14 38-36 52-68z"/><path fill="${leaf}" d="M55 28c10 28 24 50 42 66l-18 1 1 9-16-6-9 9-10-9-15 6 1-9-18-1c18-16 32-38 42-66z"/><path fill="${cap}" d="M56 3c6 22 15 40 29 55l-14 1v8l-11-6-5 8-6-8-10 6v-8l-14-1C39 43 48 25 56 3z"/><path stroke-opacity=".4" stroke-width="1.5" d="m46 44-4 9m22-11 4 10M40 80l-6 9m38-10 6 10m-46 29-6 8m52-9 7 9m-30-11v12"/>`,
    ),
  stump: () =>
    drawing(
      44,
      32,
      '<path fill="#6f4524" d="m9 9-5 18c11 5 25 5 36 0L35 9z"/><ellipse cx="22" cy="9" rx="13" ry="6" fill="#eccb93"/><ellipse cx="22" cy="9" rx="6" ry="2.5" stroke-width="1"/>',
    ),
  bush: (leaf: string, ripe: boolean) =>
    drawing(
      76,
      58,
      `<path fill="${leaf}" d="M14 54C0 50 0 33 11 29 8 15 21 8 30 13 36 0 56 3 57 16c13-1 18 12 12 19 8 8 2 19-8 19-14 3-33 3-47 0z"/>${ripe ? berry(22, 30, 5) + berry(43, 20, 5) + berry(55, 38, 5) + berry(35, 42, 5) : ''}`,
    ),
  tuft: (ripe: boolean) =>
    drawing(
      48,
      54,
      `<path fill="#cdb84e" d="${ripe ? 'M17 52C15 38 10 28 3 18c8 4 12 10 15 15-2-10-2-19 0-30 4 8 6 17 7 26 2-9 6-16 12-21-3 9-5 17-5 26 3-5 8-9 13-11-7 9-12 17-14 29z' : 'm17 52-3-11 6 4 3-7 4 7 6-4-2 11z'}"/>`,
    ),
  rock: (ripe: boolean) =>
    !ripe
      ? drawing(64, 16, '<path fill="#8f979f" d="m12 14 4-8 9 2 2 6zm24 0 5-11 9 4 2 7z"/>')
      : drawing(
          64,
          46,
          '<path fill="#8f979f" d="M3 38 11 15 30 3l20 8 11 26-14 6H18z"/><path fill="#b9c0c6" d="m11 15 19-12 20 8-16 11z"/><path stroke-width="1.3" d="m34 22 3 20M11 15l9 14"/>',
        ),
  stalagmite: (ripe: boolean) =>
    drawing(
      70,
      ripe ? 104 : 30,
      ripe
        ? '<path fill="#7b7490" d="M4 98 14 56l8 12L34 3l13 58 7-14 12 51c-18 5-44 5-62 0z"/><path fill="#a39cb8" stroke="none" d="m34 12 8 48-7 34-8-26z"/><path stroke-width="1.3" d="m22 68 2 20m23-27 1 24"/>'
        : '<path fill="#7b7490" d="m6 25 7-15 10 5 9-11 12 9 11-3 9 15c-18 4-40 4-58 0z"/>',
    ),
  sinkhole: (isOpen: boolean) =>
    drawing(
      140,
      76,
      `<path fill="#6f5a3a" d="M4 42 16 16 52 5l44 2 30 13 10 24-18 22-48 7-50-9z"/><ellipse cx="70" cy="41" rx="50" ry="23" fill="#120c14"/>${isOpen ? '<path stroke="#c79a55" stroke-width="4" d="m60 8-2 46M80 8l2 46M60 17h20M59 29h22M59 41h22"/>' : '<path fill="#a87038" d="m18 24 104 24-4 12L14 36z"/><path fill="#8a5a2b" d="m16 50 102-28 4 12L20 62z"/>'}`,
    ),
  stairs: (isOpen: boolean) =>
    drawing(
      130,
      150,
      `<path fill="#5f5873" d="M3 146 12 56 40 10l50-6 28 46 9 96z"/><path fill="${isOpen ? '#ffe9a8' : '#120c14'}" d="M34 146V66c0-42 62-42 62 0v80z"/><path fill="#b9b2c9" d="M44 92h42v18H44zm-6 18h54v18H38zm-8 18h70v19H30z"/>`,
    ),
  fire: () => icons.campfire,
  walker: (shirt: string) =>
    drawing(
      52,
      74,
      `<path fill="${shirt}" d="M18 46 11 62l5 2 2-5v12h16V59l2 5 5-2-7-16z"/><path fill="#fbe3c4" d="M9 26c0-22 34-22 34 0 0 14-7 22-17 22S9 40 9 26z"/><path fill="#4a2c17" d="M8 30C1 16 10 8 16 8l1-6 6 4 7-4 2 5c10-1 18 8 12 21-2-5-4-8-8-10-7 5-16 5-23 3-3 2-4 5-5 9z"/><circle cx="24" cy="31" r="1.7" fill="#1c120a"/><circle cx="36" cy="31" r="1.7" fill="#1c120a"/><path stroke-width="1.5" d="M27 39q3 2 6 0"/>`,
    ),
};
