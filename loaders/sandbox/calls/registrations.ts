// Registrations that a sandboxed mod makes as any mod does, except that they are counted.

import type { Handle } from '../../../core/ownership.js';
import type { Fn, Sandbox } from '../contracts.js';
import { isWidget, mark } from '../kinds.js';

/** Counts what `start` registers. That is given what ends the count, for a registration that ends by itself. */
export function counted(
  sandbox: Sandbox,
  target: unknown,
  kind: 'timers' | 'registrations',
  start: (end: () => void) => Handle,
): Handle {
  const count = sandbox.quota.count(kind, isWidget(target) ? target : undefined);
  try {
    const handle = start(count.remove);
    return mark({ remove: () => (count.remove(), handle.remove()) }, 'Handle');
  } catch (error) {
    count.remove();
    throw error;
  }
}

type Target = Record<string, (...args: unknown[]) => Handle>;

const each = (paths: string, make: (name: string) => (sandbox: Sandbox, target: Target, ...args: never[]) => unknown) =>
  Object.fromEntries(paths.split(/\s+/).map((path) => [path, make(path.split('.')[1]!)]));

export const registrationCalls = {
  ...each(
    `Widget.watch ModContext.watch ModContext.addPrefabPostInit ModContext.addPlayerPostInit ModContext.addSimPostInit
    Input.addDeviceHandler Input.addResizeHandler Input.addBindingsHandler Input.addKeyHandler Input.addKeyDownHandler
    Input.addKeyUpHandler Input.addGeneralHandler Input.addPointerMoveHandler Input.addPointerButtonHandler
    Input.setWorldPicker Client.watchState Client.onTick Entity.listenForEvent Netvar.watch Netvar.listen
    EventProcessor.addEventHandler`,
    (name) =>
      (sandbox, target, ...args) =>
        counted(sandbox, target, 'registrations', () => target[name]!(...args)),
  ),
  ...each(
    'Widget.doPeriodicTask ModContext.doPeriodicTask Entity.doPeriodicTask',
    (name) =>
      (sandbox, target, ...args) =>
        counted(sandbox, target, 'timers', () => target[name]!(...args)),
  ),
  ...each(
    'Widget.doTaskInTime ModContext.doTaskInTime Entity.doTaskInTime',
    (name) => (sandbox, target, seconds: unknown, fn: Fn) =>
      counted(sandbox, target, 'timers', (end) =>
        target[name]!(seconds, typeof fn === 'function' ? () => (end(), fn()) : fn),
      ),
  ),
};
