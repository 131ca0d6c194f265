/** Records something that was adjusted or dropped, as a sentence. */
export type Note = (message: string) => void;

/**
 * What a terminal or an editor would act on, or hide: controls, line separators and the marks that turn text around.
 */
const UNSAFE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff]/gu;

/** A text on one line, with each such character spelled as an escape. */
export const printable = (text: string): string =>
  text.replace(UNSAFE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);

export const plural = (count: number, one: string, many = `${one}s`): string =>
  `${count.toLocaleString('en')} ${count === 1 ? one : many}`;
