// Walks all that the bridge can reach, and checks what the guest ends up holding.

import fc from 'fast-check';
import { Button, Column, Text, TextEdit, Widget } from 'hudsmith';
import { ClientHost, memoryStorage } from 'hudsmith/net';
import { Codec } from '../../../loaders/sandbox/codec.js';
import { kindOf } from '../../../loaders/sandbox/kinds.js';
import { OTHERS, WIDGETS } from '../../../loaders/sandbox/members.js';
import { errors, expect, later, mod, stock } from '../../helpers.js';
import { box } from './mods.js';

/** In the guest: reads every member of every object that it finds, and calls each method with values from `picks`. */
function walk(mod, api) {
  const found = [mod, mod.hud, mod.getApi('library')];
  const note = (value, depth = 0) => {
    if (Object(value) !== value || found.includes(value) || found.length > 4000) return;
    found.push(value);
    if (value instanceof Promise) value.then(note, () => {});
    if (depth < 2 && (Array.isArray(value) || value instanceof Map)) value.forEach((part) => note(part, depth + 1));
  };
  const namesOf = (object) => {
    const names = ['ownerDocument', 'parentNode', '_node', '_stage', 'constructor', '__proto__'];
    for (; object && object !== Object.prototype; object = Object.getPrototypeOf(object))
      names.push(...Object.getOwnPropertyNames(object));
    return names;
  };
  const harmful = /^(fail|add.*Post.*|kill.*|remove.*|notify|pushScreen|poll|.*Task.*|.*To|tween)$/;
  let place = 0;
  mod.addClassPostConstruct(api.Widget, (...args) => args.forEach((arg) => note(arg)));
  for (const type of ['hud-click', 'hud-capture', 'hud-leak']) mod.listenForEvent(type, (event) => note(event));
  return {
    size: () => found.length,
    /** Takes one object, and says whether there was one. */
    step(picks) {
      const object = found[place++];
      const values = [
        undefined,
        0,
        'head',
        'library',
        (...args) => args.forEach((arg) => note(arg)),
        ...picks.map((pick) => found[pick % found.length]),
      ];
      if (!object || (typeof object === 'function' && object.prototype)) return !!object;
      namesOf(object).forEach((name, i) => {
        try {
          const value = object[name];
          if (typeof value !== 'function') return note(value);
          const isCallback = /listen|Handler|Listener|onTick|onUnload|watch/.test(name);
          const args = isCallback
            ? [/Event/.test(name) ? 'hud-click' : values[4], values[4]]
            : [0, 1].map((n) => values[(picks[n] + i) % values.length]);
          if (!harmful.test(name) && !Array.isArray(object)) note(value.apply(object, args));
        } catch {
          // Most of these calls make no sense.
        }
      });
      return true;
    },
  };
}

describe('the bridge', () => {
  it('never yields a host object outside the list', async function () {
    this.timeout(240_000);
    const held = new Map();
    const { hold } = Codec.prototype;
    Codec.prototype.hold = function (value, kind, ...rest) {
      held.set(value, kind);
      return hold.call(this, value, kind, ...rest);
    };
    later(() => (Codec.prototype.hold = hold));
    // The walk registers nonsense as callbacks.
    later(() => errors.splice(0));
    const page = { window, document, element: document.body, storage: localStorage, fetch, Function };

    await fc.assert(
      fc.asyncProperty(fc.array(fc.nat(), { minLength: 4, maxLength: 4 }), async (picks) => {
        const inner = new Text({ text: 'secret' });
        const library = mod(
          'library',
          (m) => ({
            ...page,
            fetch: undefined,
            Function: undefined,
            m,
            nested: { page: [document] },
            give: () => [inner, window],
          }),
          { permissions: [] },
        );
        const children = [
          new Column({ protected: true, children: [inner] }),
          new TextEdit(),
          new Button({ dragData: page, focusFlow: { up: inner } }),
        ];
        const net = await ClientHost.start({ storage: memoryStorage(), log() {} });
        const hud = await stock({ net, children, mods: [library] });
        await net.connect();
        const api = await box(hud, walk, { permissions: ['keys', 'actions', 'world', 'rpc'] });
        hud.dispatchEvent(new CustomEvent('hud-leak', { detail: { ...page, inner, stage: hud._stage } }));
        // It rests for longer than it works, so that the limit on time does not stop it.
        for (let steps = 0, start = performance.now(); steps < 300 && api.step(picks); steps++) {
          await new Promise((resolve) => setTimeout(resolve, 2.5 * (performance.now() - start)));
          start = performance.now();
        }
        await hud.settled;
        expect(hud.mods.get('boxed').state, hud.mods.get('boxed').error?.message).to.equal('running');
        expect(api.size()).to.be.above(100);

        const isListed = ([value, kind]) =>
          kind === 'function'
            ? ![fetch, Function, Object].includes(value)
            : kind === 'promise'
              ? value instanceof Promise
              : kind === 'object'
                ? Object.getPrototypeOf(value) === Object.prototype
                : kindOf(value) === kind &&
                  (value instanceof Node
                    ? value instanceof Widget && kind in WIDGETS && !value.closest('[data-hud-protected]')
                    : kind in OTHERS);
        expect([...held].filter((entry) => !isListed(entry)).map(String)).to.eql([]);
        expect([...held.values()]).to.include.members([
          'HudRoot',
          'Input',
          'Client',
          'Entity',
          'Handle',
          'ItemTile',
          'object',
        ]);
        held.clear();
        hud.kill();
      }),
      { seed: 20_261_224, numRuns: 2, endOnFailure: true, includeErrorInReport: true },
    );
  });
});
