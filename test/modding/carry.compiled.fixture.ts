// The test runner compiles this file as `hudsmith build` would. Each function gets a `write` to call once `gate` is
// open.

async function* counting(gate) {
  yield 1;
  await gate;
  yield 2;
}

export const WAYS = {
  await: async (gate, write) => {
    await gate;
    write();
  },
  'an await in an expression': async (gate, write) => [await null, write(await gate)],
  'an async function that it calls': async (gate, write) => {
    await (async () => void (await gate))();
    write();
  },
  catch: async (gate, write) => {
    try {
      await gate.then(() => Promise.reject(new Error('caught')));
    } catch {
      write();
    }
  },
  then: (gate, write) => void gate.then(write),
  'Promise.all': async (gate, write) => {
    await Promise.all([gate, null].map(async (each) => await each));
    write();
  },
  'for await': async (gate, write) => {
    for await (const count of counting(gate)) if (count === 2) write();
  },
  'an async generator': (gate, write) => {
    void (async function* () {
      await gate;
      yield write();
    })().next();
  },
  'a method': (gate, write) =>
    new (class {
      async run() {
        await gate;
        write();
      }
    })().run(),
  setTimeout: (gate, write) => {
    const poll = () => (gate.isOpen ? write() : window.setTimeout(poll));
    setTimeout(poll);
  },
  setInterval: (gate, write) => {
    const id = setInterval(() => gate.isOpen && (clearInterval(id), write()));
  },
  requestAnimationFrame: (gate, write) => {
    const poll = () => (gate.isOpen ? queueMicrotask(write) : requestAnimationFrame(poll));
    poll();
  },
};

function fail() {
  throw new Error('late');
}

export const THROWS = {
  'after an await that nobody waits for': () => {
    void (async () => {
      await null;
      throw new Error('late');
    })();
  },
  'in a timer': () => void setTimeout(() => fail()),
  'in a then': () => {
    Promise.resolve().then(() => fail());
  },
};

export async function tidy(gate, log) {
  try {
    await gate;
    log.push('went on');
  } catch {
    log.push('caught');
  } finally {
    log.push('tidied');
  }
}

/** The same results with and without a mod: the rewriting must not change what code means. */
export async function ordinary() {
  const log = [];
  outer: for await (const row of [[1, 2], Promise.resolve([3, 4])]) {
    for await (const cell of row) {
      if (cell === 2) continue outer;
      log.push(cell);
    }
  }
  async function* inner() {
    log.push(yield 'a');
    return await 'b';
  }
  async function* relay() {
    log.push(yield* inner());
  }
  const steps = relay();
  log.push((await steps.next()).value);
  await steps.next('sent');
  const own = { setTimeout: (value) => value * 2, then: undefined };
  log.push(own.setTimeout(4), (await (async () => ({ a: await 1 }))()).a, await Promise.reject(5).catch((n) => n + 1));
  return log;
}
