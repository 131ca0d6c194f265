type Original = (this: unknown, ...args: unknown[]) => unknown;

/** Watches the page for timers and listeners. The returned function stops watching, and names those still there. */
export function spyOnPage(): () => string[] {
  const timers = new Map<unknown, string>();
  const listeners: { target: unknown; type: unknown; listener: unknown; signal: AbortSignal | undefined }[] = [];
  const restores: (() => void)[] = [];
  const [globals, nodes] = [new Set(Object.keys(window)), new Set(document.querySelectorAll('body > *, head > *'))];

  function spy(
    holder: object,
    name: string,
    replace: (original: Original, self: unknown, args: unknown[]) => unknown,
  ): void {
    const original = Reflect.get(holder, name) as Original;
    Reflect.set(holder, name, function (this: unknown, ...args: unknown[]) {
      return replace(original, this ?? window, args);
    });
    restores.push(() => Reflect.set(holder, name, original));
  }

  for (const [start, stop] of [
    ['setInterval', 'clearInterval'],
    ['setTimeout', 'clearTimeout'],
    ['requestAnimationFrame', 'cancelAnimationFrame'],
  ] as const) {
    // Intervals and timeouts share their numbers, and can be cleared by either function.
    const keyOf = (id: unknown) => (start === 'requestAnimationFrame' ? `frame ${id}` : id);
    spy(window, start, (original, self, [fn, ...rest]) => {
      const call = (...args: unknown[]) => (
        start === 'setInterval' || timers.delete(keyOf(id)),
        (fn as Original)(...args)
      );
      const id = original.call(self, call, ...rest);
      timers.set(keyOf(id), `a ${start} that is still running`);
      return id;
    });
    spy(window, stop, (original, self, [id]) => (timers.delete(keyOf(id)), original.call(self, id)));
  }

  const find = (target: unknown, [type, listener]: unknown[]) =>
    listeners.findIndex((other) => other.target === target && other.type === type && other.listener === listener);
  spy(EventTarget.prototype, 'addEventListener', (original, target, args) => {
    const [type, listener, options] = args as [unknown, unknown, AddEventListenerOptions | undefined];
    const isShared = target === window || target === document || target === document.body;
    if (isShared && !options?.once && find(target, args) < 0)
      listeners.push({ target, type, listener, signal: options?.signal });
    return original.apply(target, args);
  });
  spy(EventTarget.prototype, 'removeEventListener', (original, target, args) => {
    if (find(target, args) >= 0) listeners.splice(find(target, args), 1);
    return original.apply(target, args);
  });

  return () => {
    for (const restore of restores.splice(0)) restore();
    return [
      ...new Set(timers.values()),
      ...listeners.flatMap(({ type, signal }) => (signal?.aborted ? [] : `a "${String(type)}" listener on the page`)),
      ...Object.keys(window).flatMap((name) => (globals.has(name) ? [] : `the global ${name}`)),
      ...[...document.querySelectorAll('body > *, head > *')].flatMap((node) =>
        nodes.has(node) ? [] : `a <${node.localName}> in the page`,
      ),
    ];
  };
}
