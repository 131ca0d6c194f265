import { svg } from '../scene.js';

const shape = (path: string, color = '#eaf6ff') => svg(32, `<path fill="${color}" d="${path}"/>`);

export const icons = {
  rifle: shape('M1 13h6l2-2h9v-1h4v1h2v2h7v2h-8v2h-5l1 6-3 1-2-7h-2l-2 5H7l1-5-7 2z'),
  pistol: shape('M5 9h22v6H17v4h-4l-1 6H6l2-10H5z'),
  grenade: shape('M13 4h7l5 6-1 8-2-7-3-2v2a8.5 8.5 0 1 1-6 0z'),
  knife: shape('M29 3c0 8-7 14-13 18l2 2-2 2-3-3-7 7-3-3 7-7-3-3 2-2 3 3z'),
  medkit: shape('M12 5h8v7h7v8h-7v7h-8v-7H5v-8h7z'),
  goal: shape('M16 2l12 14-12 14L4 16z', '#ffc94d'),
};

export const crosshair = svg(
  40,
  '<path stroke="#eaf6ff" stroke-width="2" d="M20 4v9M20 27v9M4 20h9M27 20h9M20 20v.1"/>',
);

export const streets = svg(
  200,
  `<path fill="#17242e" d="M0 0h200v200H0z"/>${Array.from({ length: 64 }, (_, i) => `<rect fill="#35505f" x="${(i % 8) * 25 + 4}" y="${(i >> 3) * 25 + 4}" width="${11 + ((i * 7) % 8)}" height="${10 + ((i * 5) % 9)}"/>`).join('')}`,
);
