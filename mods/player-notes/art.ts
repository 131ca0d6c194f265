const drawing = (shapes: string) =>
  `data:image/svg+xml,${encodeURIComponent(
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32" width="32" height="32" stroke="#1c120a" stroke-width="1.7" stroke-linecap="round" stroke-linejoin="round">${shapes}</svg>`,
  )}`;

const STAR = 'd="m16 3 3.8 8.4 9.2 1-6.8 6.2 1.8 9-8-4.5-8 4.5 1.8-9L3 12.4l9.2-1z"';

export const art = {
  note: drawing(
    '<path fill="#fff6df" d="M5 2h16l6 6v22H5z"/><path fill="#dfc796" d="M21 2v6h6z"/><path d="M10 13h12m-12 5h12m-12 5h7"/>',
  ),
  star: drawing(`<path fill="#f6c445" ${STAR}/>`),
  noStar: drawing(`<path fill="none" stroke="#8a7a66" ${STAR}/>`),
  bin: drawing('<path fill="none" stroke="#8a7a66" d="M6 8h20M12 8V4h8v4M8 8l2 20h12l2-20m-10 5v10m4-10v10"/>'),
};
