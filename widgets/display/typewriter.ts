/** A run of text or a picture, with the place in the whole at which it starts. */
type Run = { readonly start: number } & (
  { readonly letters: string[]; readonly shown: Text; readonly rest: HTMLElement } | { readonly picture: HTMLElement }
);

/**
 * Shows the start of some text. The rest is there but unseen, so that no word jumps to the next line as it is typed.
 */
export class Typewriter {
  /** How many letters and pictures there are. A letter is what a reader sees as one, such as a flag. */
  readonly length: number = 0;
  readonly #runs: Run[] = [];
  #count = Infinity;

  constructor(parts: readonly (Text | HTMLElement)[]) {
    const segmenter = new Intl.Segmenter();
    for (const part of parts) {
      const start = this.length;
      if (part instanceof HTMLElement) {
        this.#runs.push({ start, picture: part });
        this.length++;
        continue;
      }
      const letters = [...segmenter.segment(part.data)].map(({ segment }) => segment);
      const rest = document.createElement('span');
      rest.style.visibility = 'hidden';
      part.after(rest);
      this.#runs.push({ start, letters, shown: part, rest });
      this.length += letters.length;
    }
  }

  show(count: number): void {
    const [low, high] = [Math.min(count, this.#count), Math.max(count, this.#count)];
    this.#count = count;
    for (const run of this.#runs) {
      if ('picture' in run) run.picture.style.visibility = count > run.start ? '' : 'hidden';
      else if (run.start < high && run.start + run.letters.length > low) {
        const split = Math.max(0, count - run.start);
        run.shown.data = run.letters.slice(0, split).join('');
        run.rest.textContent = run.letters.slice(split).join('');
      }
    }
  }
}
