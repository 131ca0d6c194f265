// Named controls. A mod's own need no permission, so they are kept too few to spell out what the player types.

import { quote, warnOnce } from '../../../core/warn.js';
import type { ControlOptions } from '../../../input/controls.js';
import type { Input } from '../../../input/input.js';
import { isPadBinding } from '../../../input/press.js';
import type { Fn, Sandbox } from '../contracts.js';
import { denied } from '../errors.js';
import { copyData, ownsControl } from '../values.js';
import { counted } from './registrations.js';

/** Both are for a whole run, or a mod could try one key after another. */
const [MAX_CONTROLS, MAX_KEYS] = [8, 10];

const used = new WeakMap<Sandbox, { readonly names: Set<string>; readonly keys: Set<string> }>();

function addControl(sandbox: Sandbox, input: Input, name: string, given: unknown) {
  const options = copyData(given, (leaf) => leaf) as ControlOptions;
  if (typeof name !== 'string' || name === 'pause' || name === 'carry')
    throw denied('page', `Adding a control ${quote(name)}`);
  const { names, keys } = used.get(sandbox) ?? used.set(sandbox, { names: new Set(), keys: new Set() }).get(sandbox)!;
  const taken = input.getAllBindings().flatMap(({ modId, bindings }) => (modId === sandbox.id ? [] : bindings));
  // With Shift held, such a binding would win over the game's own for the same key.
  const bindings = [options?.bindings].flat().filter((binding) => {
    const isShadowing = /^Shift\+\w+$/.test(binding) && taken.includes(binding.slice('Shift+'.length));
    if (isShadowing) warnOnce(`The mod "${sandbox.id}" cannot bind ${binding}, since the game uses that key.`);
    return !isShadowing;
  });
  names.add(name);
  for (const binding of bindings) if (typeof binding === 'string' && !isPadBinding(binding)) keys.add(binding);
  if (names.size > MAX_CONTROLS || keys.size > MAX_KEYS)
    sandbox.need('keys', `Having over ${MAX_CONTROLS} controls, or over ${MAX_KEYS} keys for them,`);
  return counted(sandbox, undefined, 'registrations', () => input.addControl(name, { ...options, bindings }));
}

function checkHeard(sandbox: Sandbox, name: string): void {
  if (!ownsControl(sandbox, name))
    sandbox.need('keys', `Hearing the control ${quote(name)}, which this mod has not added,`);
}

export const inputCalls = {
  'Input.addControl': addControl,

  'Input.addControlHandler'(sandbox: Sandbox, input: Input, name: string, fn: Fn) {
    // The mod may add the control next, so a name that is unknown now is checked as it is heard.
    if (input._hasControl(name)) checkHeard(sandbox, name);
    const handler = (down: boolean) => {
      checkHeard(sandbox, name);
      const { modId, clashes } = input.getAllBindings().find((control) => control.name === name)!;
      if (modId === sandbox.id && down) sandbox.press.at = performance.now();
      const isShared = modId !== sandbox.id || Object.keys(clashes).length > 0;
      return fn(down) === true && (!isShared || sandbox.permissions.includes('keys'));
    };
    return counted(sandbox, undefined, 'registrations', () => input.addControlHandler(name, handler));
  },

  'Input.isControlPressed': (sandbox: Sandbox, input: Input, name: string) => (
    checkHeard(sandbox, name),
    input.isControlPressed(name)
  ),
  'Input.getControlValue': (sandbox: Sandbox, input: Input, name: string) => (
    checkHeard(sandbox, name),
    input.getControlValue(name)
  ),
};
