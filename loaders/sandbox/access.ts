// Reading, writing, calling and wrapping the members of a handle, each under its rule in `members.ts`.

import { asGame, currentTurn } from '../../core/ownership.js';
import { quote } from '../../core/warn.js';
import { CALLS } from './calls/index.js';
import { mayTakeFocus } from './calls/screens.js';
import type { Fn, Frame, Sandbox } from './contracts.js';
import { denied } from './errors.js';
import { extrasOf } from './extras.js';
import { isWidget, kindOf, mark, membersOf, type Member } from './kinds.js';
import { asData, checkArguments, checkChangeable, checkProperty, lengthOf } from './values.js';
import { Same } from './wire.js';

type Use = 'Reading' | 'Setting' | 'Calling' | 'Wrapping';

const makerOf = (target: object) => (isWidget(target) ? target._node.maker?.owner?.id : undefined);

/** Finds a member, and throws unless the mod may use it at all. */
function admit(sandbox: Sandbox, target: object, name: string, use: Use): Member {
  const kind = kindOf(target) ?? '';
  const isOthers = isWidget(target) && !sandbox.owns(target);
  if (isOthers && sandbox.warden.isProtected(target)) throw denied('page', `${use} a protected widget's ${name}`);
  const member = membersOf(kind).get(name) ?? (isWidget(target) ? extrasOf(sandbox, target).get(name) : undefined);
  const rule = member?.rule ?? 'page';
  if (rule === 'read' || rule === 'look' || rule === 'text') return member!;
  const what = `${use} ${kind}.${name}`;
  const isField = isOthers && kind === 'TextEdit' && (rule === 'input' || rule === 'rawKey');
  if (rule === 'page' || rule === 'option' || rule === 'guest') throw denied('page', what);
  if ((rule === 'own' && isOthers) || isField) throw denied('page', `${what} of a widget that this mod did not make`);
  if (rule === 'keys' || rule === 'actions' || rule === 'world' || rule === 'rpc') sandbox.need(rule, what);
  if (rule === 'net' && !sandbox.permissions.includes('rpc')) sandbox.need('world', what);
  return member!;
}

/** Throws unless the mod may do what the player would, to a widget that is not its own. */
function checkMayAct(sandbox: Sandbox, target: object, what: string): void {
  sandbox.need('actions', `${what} of a widget that this mod did not make`);
  for (const permission of sandbox.lacks(makerOf(target)))
    sandbox.need(permission, `${what} of a widget of the mod "${makerOf(target)}"`);
}

function change(sandbox: Sandbox, target: object, use: Use, name: string): void {
  if (!isWidget(target)) return;
  checkChangeable(sandbox, target, `${use} ${name} of`);
  sandbox.touch(target);
}

const doesSomething = ({ rule }: Member) => rule === 'action' || rule === 'input' || rule === 'rawKey';

/** A member that a mod or the game has added. It is code of theirs, so what it is given counts as data for them. */
const isExtra = ({ path, name }: Member) => path === name;

export function read(sandbox: Sandbox, target: object, name: string): unknown {
  const member = admit(sandbox, target, name, 'Reading');
  if (member.isMethod) throw denied('page', `Reading the method ${member.path}`);
  const value: unknown = Reflect.get(target, name);
  if (name === 'storage' || (name === 'net' && value))
    return mark(value as object, name === 'net' ? 'Client' : 'ModStorage');
  if (typeof value !== 'function') return value;
  return sandbox.lend((...args) => invoke(sandbox, target, admit(sandbox, target, name, 'Calling'), args, value as Fn));
}

export function write(sandbox: Sandbox, target: object, name: string, given: unknown): void {
  const member = admit(sandbox, target, name, 'Setting');
  const { rule, path } = member;
  const isOwn = sandbox.owns(target);
  if (member.isMethod || (rule === 'action' && typeof given === 'function')) {
    checkMayStandIn(sandbox, target, member);
    if (typeof given !== 'function') throw new TypeError(`${path} takes a function, not ${quote(given)}.`);
    change(sandbox, target, 'Setting', name);
    if (!isOwn && !member.isMethod && /^(row|keyOf|sort|onItem)$/.test(name))
      checkMayAct(sandbox, target, `Setting ${path}`);
    return void Reflect.set(target, name, (...args: unknown[]) => {
      const { replacement } = currentTurn();
      const next: Fn =
        replacement?.key === name ? (...others) => replacement.next(...(others.length ? others : args)) : () => {};
      return standIn(sandbox, { target, name, args, next }, () => (given as Fn).apply(target, args));
    });
  }
  if (!['look', 'text', 'url', 'data', 'action', 'control', 'own'].includes(rule))
    throw denied('page', `Setting ${path}`);
  if (!isOwn && (rule === 'data' || rule === 'control')) checkMayAct(sandbox, target, `Setting ${path}`);
  change(sandbox, target, 'Setting', name);
  const value = isExtra(member) ? asData(sandbox, given) : checkProperty(sandbox, member, given, isOwn);
  if (isWidget(target) && (rule === 'text' || rule === 'own')) sandbox.quota.setText(target, name, lengthOf(value));
  Reflect.set(target, name, value);
}

/** With `base`, it is the call of a subclass's `super`. */
export function call(sandbox: Sandbox, target: object, name: string, args: unknown[], base?: object): unknown {
  const member = admit(sandbox, target, name, 'Calling');
  if (member.rule === 'lifecycle') return undefined;
  if (!member.isMethod) throw new TypeError(`${member.path} is not a method.`);
  const special = CALLS[member.path];
  const result = special
    ? special(sandbox, target as never, ...(args as never[]))
    : invoke(
        sandbox,
        target,
        member,
        args,
        (base ? asGame(() => Reflect.get(base, name, target)) : Reflect.get(target, name)) as Fn,
      );
  const isHandle = typeof result === 'object' && result && Object.hasOwn(result, 'remove') && !kindOf(result);
  return isHandle && !isExtra(member) && name !== 'get' ? mark(result, 'Handle') : result;
}

function invoke(sandbox: Sandbox, target: object, member: Member, given: unknown[], fn: Fn): unknown {
  const { rule, name, path } = member;
  const isOwn = sandbox.owns(target);
  if (doesSomething(member) && !isOwn) {
    // A replacement passes the call on by calling what it replaced.
    const frame = sandbox.frames.findLast((each) => each.target === target && each.name === name);
    if (frame) return next(sandbox, frame.id, given);
    checkMayAct(sandbox, target, `Calling ${path}`);
  }
  // These take the keyboard, or open a screen, when they are pressed. The player may do that, and a subclass pass it
  // on.
  const isPassedOn = sandbox.frames.some((each) => each.target === target && each.name === name);
  const takesFocus = doesSomething(member) && member.isMethod && /^(KeyBind|Dropdown|TextEdit)$/.test(kindOf(target)!);
  if (takesFocus && !isPassedOn && !mayTakeFocus(sandbox, target as never)) return undefined;
  // A radial menu presses whichever slots it has been given.
  if (doesSomething(member) && isOwn && kindOf(target) === 'RadialMenu')
    for (const slot of Reflect.get(target, 'items') as object[])
      if (!sandbox.owns(slot)) checkMayAct(sandbox, slot, `Calling ${path}`);
  if (rule === 'add' && isWidget(target)) {
    if (target === sandbox.hud.frontEnd) throw denied('page', 'Adding to the front end, other than with pushScreen,');
    sandbox.touch(target, true);
  } else if (rule !== 'read' && rule !== 'actions') change(sandbox, target, 'Calling', name);
  const args = isExtra(member)
    ? given.map((arg) => asData(sandbox, arg, true))
    : checkArguments(sandbox, member, given, isOwn);
  const result = fn.apply(target, args);
  noteResult(sandbox, target, member, args, result);
  return result;
}

/** Counts what a call has made. */
function noteResult(
  sandbox: Sandbox,
  target: object,
  { rule, name, path }: Member,
  args: unknown[],
  result: unknown,
): void {
  const { quota } = sandbox;
  const made = isWidget(result) && sandbox.owns(result) && rule !== 'read' ? result : undefined;
  if (made) {
    sandbox.touch(made);
    quota.addWidget(made);
  }
  if (rule === 'add' && made?._node.children.length) quota.recountWidgets();
  if (isWidget(target) && (rule === 'text' || rule === 'own' || name === 'addItem'))
    quota.setText(made ?? target, name === 'setTooltip' ? 'tooltip' : 'text', lengthOf(args));
  if (path === 'MarkerLayer.add') {
    const marker = sandbox.adopt(result as { remove(): void });
    const [{ remove }, counted] = [marker, quota.count('registrations', target as never)];
    marker.remove = () => (counted.remove(), remove());
  }
}

/**
 * The page's own code acts on what these answer, and on where they put a widget. A mod may not answer in their place.
 */
const isTrusted = ({ rule, name }: Member) =>
  (rule === 'read' || rule === 'add') && !/^(getPercent|getString|localize)$/.test(name);

export const isOverridable = (member: Member): boolean =>
  !(member.path in CALLS) && member.rule !== 'lifecycle' && !isTrusted(member);

export function checkMayStandIn(sandbox: Sandbox, target: object | undefined, member: Member): void {
  const { rule, path } = member;
  if (!isOverridable(member) || (target && !isWidget(target) && !sandbox.owns(target)))
    throw denied('page', `Wrapping ${path}`);
  if (rule === 'rawKey' || (rule === 'input' && target && !sandbox.owns(target)))
    sandbox.need('keys', `Hearing ${path}`);
}

let lastFrame = 0;

/** Runs a function of the mod's in the place of a method. */
export function standIn(sandbox: Sandbox, call: Omit<Frame, 'id' | 'calls'>, run: (id: number) => unknown): unknown {
  const { target } = call;
  const isOthers = isWidget(target) && !sandbox.owns(target);
  if (!sandbox.isRunning || (isOthers && sandbox.warden.isProtected(target))) return call.next();
  const frame: Frame = { ...call, id: ++lastFrame, calls: 0 };
  let result: unknown;
  sandbox.frames.push(frame);
  try {
    result = run(frame.id);
  } catch (error) {
    // What was thrown beneath has been through the guest as a copy. The chain knows it only as itself.
    throw frame.thrown instanceof Error && frame.thrown.message === (error as Error).message ? frame.thrown : error;
  } finally {
    sandbox.frames.pop();
  }
  // A mod can watch the methods of a holder, but not change what they do.
  if (!sandbox.isRunning || (isOthers && sandbox.warden.isHolder(target)))
    return frame.calls ? frame.result : call.next();
  if (result instanceof Same) return frame.result;
  return isOthers && !(result instanceof Promise) ? asData(sandbox, result) : result;
}

/** The `next` of a call that has not returned. */
export function next(sandbox: Sandbox, id: number, given: unknown[]): unknown {
  const frame = sandbox.frames.find((each) => each.id === id);
  if (!frame) throw new Error('In the sandbox, "next" works only during the call that it wraps.');
  const { target, name } = frame;
  const isOwn = sandbox.owns(target);
  let args = given.map((arg) => (arg instanceof Same ? frame.args[arg.index] : arg));
  const isChanged =
    args.length > 0 && (args.length !== frame.args.length || args.some((arg, i) => arg !== frame.args[i]));
  if (kindOf(target) && (isChanged || frame.calls)) {
    const member = admit(sandbox, target, name, 'Calling');
    if (!isOwn && doesSomething(member)) checkMayAct(sandbox, target, `Repeating or changing a call of ${member.path}`);
    if (member.rule !== 'read') change(sandbox, target, 'Calling', name);
    if (isChanged)
      args = isExtra(member)
        ? args.map((arg) => asData(sandbox, arg, true))
        : checkArguments(sandbox, member, args, isOwn);
  } else if (isChanged) args = args.map((arg) => asData(sandbox, arg, true));
  frame.calls++;
  try {
    return (frame.result = frame.next(...args));
  } catch (error) {
    throw (frame.thrown = error);
  }
}

/** `mod.wrap`. A target with no kind is an object of another mod's API. */
export function wrap(sandbox: Sandbox, target: object, name: string, wrapper: Fn): unknown {
  if (kindOf(target)) {
    const isKnown = membersOf(kindOf(target)!).has(name) || name in target;
    if (!isKnown) throw new TypeError(`There is no method ${quote(name)} to wrap on ${kindOf(target)}.`);
    checkMayStandIn(sandbox, target, admit(sandbox, target, name, 'Wrapping'));
  } else if (name in Object.prototype || name[0] === '_') throw denied('page', `Wrapping ${quote(name)}`);
  if (isWidget(target)) sandbox.touch(target, true);
  const counted = sandbox.quota.count('registrations', isWidget(target) ? target : undefined);
  const link = (next: Fn, ...args: unknown[]) =>
    standIn(sandbox, { target, name, args, next }, (id) => wrapper(id, ...args));
  const handle = sandbox.mod.wrap(target as Record<string, Fn>, name, link);
  return mark({ remove: () => (counted.remove(), handle.remove()) }, 'Handle');
}
