/** Calls `step` in each of some animation frames, with a number that goes on counting from call to call. */
export function frameRunner() {
  let frame = 0;
  return async (count: number, step: (frame: number) => void) => {
    for (let i = 0; i < count; i++)
      await new Promise<void>((done) => requestAnimationFrame(() => (step(++frame), done())));
  };
}

export const main = () => document.querySelector('main')!;

export const addStyle = (css: string) =>
  document.head.append(Object.assign(document.createElement('style'), { textContent: css }));
