/** A 32 × 32 drawing with an ink outline, as a data URL. */
export const drawing = (shapes: string): string =>
  `data:image/svg+xml,${encodeURIComponent(
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32" width="32" height="32" fill="none" stroke="#1c120a" stroke-width="1.7" stroke-linecap="round" stroke-linejoin="round">${shapes}</svg>`,
  )}`;
