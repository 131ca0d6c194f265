// Constructing widgets for a guest. A subclass of the guest's is a real subclass here, whose methods call in.

import { asGame } from '../../core/ownership.js';
import { quote } from '../../core/warn.js';
import { afterConstructing, hookableNames } from '../../modding/hookable.js';
import type { Instance } from '../../modding/instance.js';
import { defineField } from '../../modding/intercept.js';
import type { Widget } from '../../widgets/base/widget.js';
import { checkMayStandIn, isOverridable, standIn } from './access.js';
import { mayTakeFocus } from './calls/screens.js';
import type { Fn, Sandbox } from './contracts.js';
import { denied } from './errors.js';
import { guestFields } from './extras.js';
import { classNamed, isWidget, mark, membersOf, type Class } from './kinds.js';
import { LIMITS } from './limits.js';
import { WIDGETS } from './members.js';
import { checkOptions, checkOwnWidgets, lengthOf } from './values.js';

/** A custom element can never be undefined, so each shape of subclass is made once, for all runs of all mods. */
const subclasses = new Map<string, Class>();
const shapesByMod = new Map<string, Set<string>>();

/** For the prototype of each such class: that of its base, and the methods that it overrides or adds. */
const shapes = new WeakMap<object, { readonly base: object; readonly methods: readonly string[] }>();
const sandboxes = new WeakMap<object, Sandbox>();
/** The sandbox that is constructing a widget. Its methods can be called before the constructor has returned. */
let constructing: Sandbox | undefined;

/** The prototype to call a method on, if the guest's call of it can only be that of `super`. */
export function baseFor(target: object, name: string): object | undefined {
  const shape = shapes.get(Object.getPrototypeOf(target) as object);
  return shape?.methods.includes(name) ? shape.base : undefined;
}

const isFreeName = (holder: object, name: string) =>
  /^[a-z][\w$]*$/i.test(name) && !(name in holder) && !/^(then|toJSON|roots)$/.test(name);

function defineSubclass(kind: string, methods: string[]): Class {
  const Base = classNamed(kind)!;
  const base = Base.prototype as object;
  const type = class extends Base {};
  for (const name of methods) {
    const member = membersOf(kind).get(name);
    function method(this: Widget, ...args: unknown[]): unknown {
      const sandbox = (sandboxes.get(this) ?? constructing)!;
      const next: Fn = () => asGame(() => Reflect.get(base, name, this) as Fn | undefined)?.apply(this, args);
      const run = () => sandbox.ask(!member, 'invoke', this, name, ...args);
      if (member?.rule !== 'lifecycle')
        return standIn(sandbox, { target: this, name, args, next }, () =>
          member ? checkOwnWidgets(sandbox, run()) : run(),
        );
      next();
      return void run();
    }
    Object.defineProperty(type.prototype, name, { value: method, writable: true, configurable: true });
  }
  shapes.set(type.prototype as object, { base, methods });
  return Object.defineProperty(type, 'name', { value: kind });
}

function classFor(sandbox: Sandbox, kind: string, given: string[]): Class {
  const Base = classNamed(kind)!;
  if (given.includes('render')) throw denied('page', 'A widget with render(), or with static properties or styles,');
  // The rest stay the guest's own business.
  const methods = given.filter((name) => {
    const member = membersOf(kind).get(name);
    if (!member) return isFreeName(Base.prototype as object, name);
    if (member.rule === 'lifecycle') return true;
    if (!member.isMethod || member.rule === 'page' || !isOverridable(member)) return false;
    checkMayStandIn(sandbox, undefined, member);
    return true;
  });
  if (!methods.length) return Base;
  const key = `${kind} ${methods.sort()}`;
  const used = shapesByMod.get(sandbox.id) ?? new Set();
  shapesByMod.set(sandbox.id, used);
  if (!used.has(key) && used.size >= LIMITS.subclasses)
    sandbox.stop(`it has over ${LIMITS.subclasses} classes of widgets`);
  used.add(key);
  if (!subclasses.has(key)) subclasses.set(key, defineSubclass(kind, methods));
  return subclasses.get(key)!;
}

/** `reserve` is told the class first, so that the guest can be handed the widget while it is being constructed. */
export function construct(
  sandbox: Sandbox,
  kind: string,
  methods: string[],
  given: unknown,
  reserve: (type: Class) => void,
): object {
  if (kind === 'EventProcessor') return sandbox.adopt(mark(new (classNamed(kind)!)(), kind));
  const permission = Object.hasOwn(WIDGETS, kind) && classNamed(kind) ? WIDGETS[kind]!.new : 'page';
  if (permission) sandbox.need(permission, `Constructing a ${kind}`);
  const type = classFor(sandbox, kind, methods);
  const options = checkOptions(sandbox, kind, given);
  const outer = constructing;
  let widget: Widget;
  reserve(type);
  constructing = sandbox;
  try {
    widget = new type(options) as Widget;
  } finally {
    constructing = outer;
  }
  sandboxes.set(widget, sandbox);
  sandbox.touch(widget);
  sandbox.quota.addWidget(widget);
  for (const [name, value] of Object.entries(options ?? {}))
    if (/^(text|option|own)$/.test(membersOf(kind).get(name)?.rule ?? ''))
      sandbox.quota.setText(widget, name, lengthOf(value));
  if (shapes.has(type.prototype as object)) reportWraps(sandbox, widget);
  // With `forceEdit` a field takes the keyboard by itself.
  if (kind === 'TextEdit') {
    const setFocus = asGame(() => widget.setFocus);
    defineField(widget, 'setFocus', () => mayTakeFocus(sandbox, widget) && setFocus.call(widget));
  }
  return widget;
}

/** Tells the guest whenever one of its own methods gains or loses wraps, so that its own calls go through those. */
function reportWraps(sandbox: Sandbox, widget: Widget): void {
  const chains: NonNullable<Instance['chains']> = (widget._node.instance.chains ??= new Map());
  const report = (name: PropertyKey) =>
    baseFor(widget, name as string) && !widget.killed && sandbox.ask(false, 'route', widget, name, chains.has(name));
  for (const name of chains.keys()) report(name);
  for (const method of ['set', 'delete'] as const) {
    const change = Map.prototype[method] as Fn;
    defineField(
      chains,
      method,
      (name: PropertyKey, chain: unknown) => (change.call(chains, name, chain), report(name)),
    );
  }
}

/** The mod that made each hookable name from inside a sandbox. */
const nameOwners = new Map<string, string>();

/** A mod cannot take another's name, or the hooks that are meant for that class would run on its own. */
export function claimName({ id }: Pick<Sandbox, 'id'>, name: string): void {
  const isOwn = nameOwners.get(name) === id || name.startsWith(`${id}/`);
  if (hookableNames.has(name) && (!isOwn || /^(widgets|screens)\//.test(name)))
    throw new Error(`The name ${quote(name)} is hookable already.`);
  if (!nameOwners.has(name) && [...nameOwners.values()].filter((owner) => owner === id).length >= LIMITS.subclasses)
    throw new RangeError(`A mod can make at most ${LIMITS.subclasses} classes hookable.`);
  nameOwners.set(name, id);
  hookableNames.add(name);
}

/** Runs the hooks of a class that the guest has made hookable. They get at the guest's fields through accessors. */
export function runHooks(sandbox: Sandbox, target: object, name: string, fields: string[], args: unknown[]): void {
  if (nameOwners.get(name) !== sandbox.id || (isWidget(target) && !sandbox.owns(target)))
    throw denied('page', `Raising ${quote(name)}`);
  if (isWidget(target)) {
    const added = fields.filter((field) => isFreeName(target, field));
    guestFields.set(target, [...(guestFields.get(target) ?? []), ...added]);
    for (const field of added) {
      const get = () => sandbox.ask(true, 'get', target, field);
      const set = (value: unknown) => void sandbox.ask(true, 'set', target, field, value);
      Object.defineProperty(target, field, { get, set, configurable: true });
    }
  }
  afterConstructing(target, { prototype: Object.prototype }, [name], args);
}
