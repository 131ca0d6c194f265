// The markup of `RichText`: tags in square brackets, and placeholders in braces.
//
// Reading it never fails. A tag that is unknown, has a bad value, is not closed or is past a limit is plain text,
// exactly as it was typed. A placeholder's value is put in afterwards, so nothing in a value is ever taken for a tag.

/** A piece of text, a tag with what it holds, or a picture. */
export type Piece = string | Tag;

interface Tag {
  readonly name: string;
  readonly value: string;
  readonly children: Piece[];
}

/** Says whether a tag is known and its value is good. */
export type TagCheck = (name: string, value: string | undefined) => boolean;

const MAX_DEPTH = 32;
const MAX_PICTURES = 200;

const PICTURES = ['icon', 'glyph'];

export function parseMarkup(text: string, isGood: TagCheck, valueOf: (name: string) => string | undefined): Piece[] {
  const fill = (plain: string) => plain.replace(/\{(\w+)\}/g, (typed, name: string) => valueOf(name) ?? typed);
  const open: (Tag & { typed: string })[] = [{ name: '', value: '', typed: '', children: [] }];
  const add = (...pieces: Piece[]) => open.at(-1)!.children.push(...pieces);
  const giveUp = () => {
    const { typed, children } = open.pop()!;
    add(fill(typed), ...children);
  };

  let pictures = 0;
  text.split(/(\[\/?[a-z]+(?:=[^[\]]{1,200})?\])/).forEach((typed, i) => {
    const [, slash, name = '', value] = (i % 2 && /^\[(\/?)(\w+)(?:=(.+))?\]$/s.exec(typed)) || [];
    const depth = slash && value === undefined ? open.findLastIndex((tag) => tag.name === name) : -1;
    const isPicture = PICTURES.includes(name);
    if (depth > 0) {
      while (open.length > depth + 1) giveUp();
      add(open.pop()!);
    } else if (
      !name ||
      slash ||
      !isGood(name, value) ||
      (isPicture ? ++pictures > MAX_PICTURES : open.length > MAX_DEPTH)
    ) {
      if (typed) add(fill(typed));
    } else if (isPicture) add({ name, value: value!, children: [] });
    else open.push({ name, value: value ?? '', typed, children: [] });
  });
  while (open.length > 1) giveUp();
  return open[0]!.children;
}
