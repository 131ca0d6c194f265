// Hooks, styles, strings and storage.

import { gate } from '../../../core/gate.js';
import { isRecord } from '../../../core/merge.js';
import { asSetUp, currentScope, type Handle } from '../../../core/ownership.js';
import { register } from '../../../core/registration.js';
import type { Strings, StringTable } from '../../../core/strings.js';
import { quote } from '../../../core/warn.js';
import type { ModStorage } from '../../../modding/mod.js';
import type { Widget } from '../../../widgets/base/widget.js';
import { isLive } from '../codec.js';
import type { Fn, Sandbox } from '../contracts.js';
import { cleanSheet } from '../css.js';
import { denied } from '../errors.js';
import { isWidget, kindOf } from '../kinds.js';
import { LIMITS } from '../limits.js';
import { checkChangeable, checkMovable, copyData, lengthOf } from '../values.js';
import { counted } from './registrations.js';

/** Runs a hook on an object, unless the mod must not see that. */
function runHook(sandbox: Sandbox, hook: Fn, target: object, args: unknown[]): unknown {
  if (kindOf(target) === 'Entity') sandbox.need('world', 'Hooking an entity');
  // Any other object of the page's has no members that are known to be safe.
  if (!isWidget(target)) return kindOf(target) === 'Entity' || isLive(target) ? hook(target, ...args) : undefined;
  const { warden } = sandbox;
  const { stage, maker, instance } = target._node;
  // A field's options may hold its text.
  const run = () =>
    sandbox.owns(target) || !warden.isProtected(target)
      ? (sandbox.touch(target, true),
        hook(target, ...(kindOf(target) === 'TextEdit' && !sandbox.owns(target) ? [] : args)))
      : undefined;
  if (stage || warden.isSandboxed(maker?.owner)) return run();
  // Until it is in the HUD, nobody can say whether it will be inside a protected widget.
  const scope = currentScope();
  let hasRun = false;
  const start = () => {
    if (!hasRun) gate({ scope }, () => ((hasRun = true), asSetUp(run)));
    return () => {};
  };
  return void register(start, [scope, instance.life]);
}

function addStyles(sandbox: Sandbox, _: unknown, css: unknown): Handle {
  const text = String(css);
  const size = sandbox.quota.count('styles', undefined, text.length);
  return counted(sandbox, undefined, 'registrations', () => {
    const handle = sandbox.hud.addStyles(cleanSheet(text, sandbox.id, sandbox.urls));
    sandbox.addedStyles();
    return { remove: () => (size.remove(), handle.remove()) };
  });
}

/** An element has a `remove` too, which must not be called by this way round. */
function removeHandler(_: Sandbox, __: unknown, handle: unknown): void {
  if (kindOf(Object(handle)) === 'Handle') (handle as Handle).remove();
}

const SAFE_ATTRIBUTE = /^(role|aria-(?!owns|controls|activedescendant|\w+by$)[a-z]+)$/;

function checkAttribute(name: unknown): string {
  if (typeof name !== 'string' || !SAFE_ATTRIBUTE.test(name)) throw denied('page', `The attribute ${quote(name)}`);
  return name;
}

export const contextCalls = {
  'ModContext.addClassPostConstruct': (sandbox: Sandbox, _: unknown, type: never, hook: Fn) =>
    counted(sandbox, undefined, 'registrations', () => {
      const guarded = (target: object, ...args: unknown[]) => runHook(sandbox, hook, target, args);
      return sandbox.mod.addClassPostConstruct(type, (typeof hook === 'function' ? guarded : hook) as never);
    }),

  /** In the page this runs as the game, whose writes are never undone. Here it runs in the scope that is closing. */
  'ModContext.onUnload'(sandbox: Sandbox, _: unknown, fn: Fn) {
    const scope = currentScope();
    return counted(sandbox, undefined, 'registrations', () =>
      sandbox.mod.onUnload(() => void gate({ scope }, () => fn())),
    );
  },

  'ModContext.addStyles': addStyles,
  'HudRoot.addStyles': addStyles,

  'Strings.add'(sandbox: Sandbox, strings: Strings, locale: string, given: unknown) {
    const table = copyData(given, (leaf) => leaf) as StringTable;
    if (lengthOf(table) > LIMITS.text) sandbox.stop(`it added a string table of over ${LIMITS.text} characters`);
    const { warden } = sandbox;
    const getOwnPropertyDescriptor = (_: StringTable, key: string) =>
      warden.isMuted ? undefined : Object.getOwnPropertyDescriptor(table, key);
    return counted(sandbox, undefined, 'registrations', () =>
      strings.add(locale, isRecord(table) ? new Proxy<StringTable>(table, { getOwnPropertyDescriptor }) : table),
    );
  },

  'ModStorage.set'(sandbox: Sandbox, storage: ModStorage, key: unknown, value: unknown) {
    try {
      storage.set(
        String(key),
        copyData(value, (leaf) => (isWidget(leaf) ? undefined : leaf)),
      );
    } catch (error) {
      if (/would hold over/.test(String(error))) sandbox.stop('it stored over a million characters');
      throw error;
    }
  },

  'Input.removeHandler': removeHandler,
  'EventProcessor.removeHandler': removeHandler,

  'Marker.remove'(sandbox: Sandbox, marker: Handle) {
    if (!sandbox.owns(marker)) throw denied('page', "Removing another's marker, which could not be undone,");
    marker.remove();
  },

  'Widget.requestUpdate': (_: Sandbox, widget: Widget) => widget.requestUpdate(),
  'Widget.setAttribute': (_: Sandbox, widget: Widget, name: unknown, value: unknown) =>
    widget.setAttribute(checkAttribute(name), String(value).slice(0, 1000)),
  'Widget.removeAttribute': (_: Sandbox, widget: Widget, name: unknown) => widget.removeAttribute(checkAttribute(name)),

  'Widget.kill': (sandbox: Sandbox, widget: Widget) => (checkMovable(sandbox, widget), widget.kill()),
  'Widget.remove': (sandbox: Sandbox, widget: Widget) => (
    checkMovable(sandbox, widget),
    void widget.getParent()?.removeChild(widget)
  ),
  'Widget.killAllChildren'(sandbox: Sandbox, widget: Widget) {
    checkChangeable(sandbox, widget, 'Emptying');
    for (const child of widget.getChildren()) checkMovable(sandbox, child);
    widget.killAllChildren();
  },
};
