// DOM events, as much of them as a sandboxed mod may hear.

import type { Handle } from '../../../core/ownership.js';
import { isTextField } from '../../../input/device.js';
import { nodeAround } from '../../../widgets/base/node.js';
import { widgetOf, type Widget } from '../../../widgets/base/widget.js';
import type { Fn, Sandbox } from '../contracts.js';
import { denied } from '../errors.js';
import { isWidget, kindOf } from '../kinds.js';
import { counted } from './registrations.js';

const POINTER = /^((pointer|mouse)(down|up|move|enter|leave|over|out|cancel)|wheel|contextmenu|dblclick)$/;
const KEY = /^key(down|up)$/;

/** The fields that an event is copied with. */
const FIELDS = `type button buttons clientX clientY deltaX deltaY pointerType code key repeat
  altKey ctrlKey metaKey shiftKey`.split(/\s+/);

function checkType(sandbox: Sandbox, type: string, source: object): void {
  // The events that a game or the HUD makes up are those with a dash or a colon in their names.
  if (/[-:]/.test(type) || type === 'click' || kindOf(source) === 'Token') return;
  if (!POINTER.test(type) && !KEY.test(type)) throw denied('page', `Listening for "${type}"`);
  if (KEY.test(type) || !sandbox.owns(source)) sandbox.need('keys', `Listening for "${type}"`);
}

/** Gives the mod a copy of an event, unless that comes from a protected widget or from another's text field. */
const relay = (sandbox: Sandbox, fn: Fn) => (event: Event) => {
  const [origin] = event.composedPath();
  const target = widgetOf(nodeAround(origin));
  const isOwn = !!target && sandbox.owns(target);
  const isField = isTextField(origin) || (target && kindOf(target) === 'TextEdit');
  if (!isOwn && (isField || (target && sandbox.warden.isProtected(target)))) return;
  const copy = Object.fromEntries(FIELDS.flatMap((name) => (name in event ? [[name, Reflect.get(event, name)]] : [])));
  const only = (name: 'preventDefault' | 'stopPropagation') => sandbox.lend(() => void (isOwn && event[name]()));
  fn({
    ...copy,
    target,
    currentTarget: event.currentTarget,
    detail: event instanceof CustomEvent ? (event.detail as unknown) : undefined,
    preventDefault: only('preventDefault'),
    stopPropagation: only('stopPropagation'),
  });
};

function listenForEvent(
  sandbox: Sandbox,
  target: Pick<Widget, 'listenForEvent'>,
  type: unknown,
  fn: Fn,
  source?: object,
): Handle {
  const isTwin = source instanceof EventTarget && kindOf(source) === 'Token';
  if (source && !isTwin && !isWidget(source)) throw denied('page', 'Listening to that object');
  checkType(sandbox, String(type), source ?? sandbox.hud);
  const listener = isTwin ? () => void fn() : relay(sandbox, fn);
  return counted(sandbox, target, 'registrations', () =>
    target.listenForEvent(String(type), listener, source as EventTarget),
  );
}

const added = new WeakMap<Fn, WeakMap<Widget, Map<string, Handle>>>();

function handlesOf(widget: Widget, fn: Fn): Map<string, Handle> {
  if (typeof fn !== 'function') throw new TypeError('In the sandbox, a listener must be a function.');
  const byWidget = added.get(fn) ?? added.set(fn, new WeakMap()).get(fn)!;
  return byWidget.get(widget) ?? byWidget.set(widget, new Map()).get(widget)!;
}

function removeEventListener(_: Sandbox, widget: Widget, type: unknown, fn: Fn): void {
  handlesOf(widget, fn).get(String(type))?.remove();
}

export const eventCalls = {
  'Widget.listenForEvent': listenForEvent,
  'ModContext.listenForEvent': listenForEvent,
  'Widget.removeEventListener': removeEventListener,
  'Widget.addEventListener'(sandbox: Sandbox, widget: Widget, given: unknown, fn: Fn, options?: { once?: unknown }) {
    const type = String(given);
    checkType(sandbox, type, widget);
    removeEventListener(sandbox, widget, type, fn);
    const handle = counted(sandbox, widget, 'registrations', () => {
      const listener = relay(sandbox, (event) => (options?.once && handle.remove(), fn.call(widget, event)));
      widget.addEventListener(type, listener);
      return { remove: () => widget.removeEventListener(type, listener) };
    });
    handlesOf(widget, fn).set(type, handle);
  },
};
