// Checks of what a mod gives to a widget, by the rule of the member that takes it.

import { quote } from '../../core/warn.js';
import type { Widget } from '../../widgets/base/widget.js';
import { isLive } from './codec.js';
import type { Fn, Sandbox } from './contracts.js';
import { checkValue, withOwnFonts } from './css.js';
import { denied } from './errors.js';
import { isWidget, kindOf, membersOf, type Member } from './kinds.js';
import { LIMITS } from './limits.js';
import { PICTURE_KEY, refusal } from './urls.js';
import { isPlain, MAX_DEPTH } from './wire.js';

/**
 * Copies data, with `visit` for each text and function in it. An object of the guest's is read once here, so that it
 * cannot answer differently when it is used.
 */
export function copyData(value: unknown, visit: (leaf: unknown, key: string) => unknown): unknown {
  let count = 0;
  const copy = (part: unknown, key: string, depth: number): unknown => {
    if (depth > MAX_DEPTH || ++count > LIMITS.handles) throw new RangeError('This value is too large for a widget.');
    if (typeof part !== 'object' || !part)
      return typeof part === 'string' || typeof part === 'function' ? visit(part, key) : part;
    if (Array.isArray(part)) return Array.from(part, (each) => copy(each, key, depth + 1));
    if (!isLive(part) && (kindOf(part) || !isPlain(part))) return visit(part, key);
    return Object.fromEntries(Object.entries(part).map(([name, each]) => [name, copy(each, name, depth + 1)]));
  };
  return copy(value, '', 0);
}

/** Plain data and the HUD's own objects may go anywhere. Any other object, such as an error, could be read as text. */
function onlyKnown(leaf: unknown): unknown {
  if (typeof leaf === 'object' && !kindOf(leaf!)) throw new TypeError('A widget takes plain data here.');
  return leaf;
}

const checkPicture = (sandbox: Sandbox, url: string, key: string) =>
  key === 'atlas'
    ? sandbox.urls.checkAtlas(url, sandbox.hud.state)
    : sandbox.urls.checkPicture(url, undefined, sandbox.hud.state);

const asLook = (sandbox: Sandbox, value: unknown): unknown =>
  copyData(value, (leaf, key) => {
    if (typeof leaf === 'string' && key === 'icon') checkPicture(sandbox, leaf, key);
    else if (typeof leaf === 'string') checkValue(leaf);
    return onlyKnown(leaf);
  });

/** What a browser would take for an address, or CSS for a picture. */
const ADDRESS = /^[\0- ]*((https?|wss?|ftp|file):|(blob|grid|data):\S|[\\/]{2})|\.\.[\\/]|(url|image-set)\(/i;

/** A path such as `/logout?now`, and not a chat command such as `/roll`. */
const isPath = (text: string) => /^[\\/]\S+$/.test(text) && /[\\/?.]/.test(text.slice(1));

const isAddress = (text: string) => ADDRESS.test(text) || isPath(text.trim());

/**
 * Data for code that is not sandboxed, such as the game's state or its list. Nobody knows where that puts it, so it may
 * hold no address of the mod's choosing.
 */
export const asData = (sandbox: Sandbox, value: unknown, takesFunctions = false): unknown =>
  copyData(value, (leaf, key) => {
    if (typeof leaf === 'function') return takesFunctions ? leaf : undefined;
    if (typeof leaf !== 'string') return leaf;
    if (PICTURE_KEY.test(key) || isAddress(leaf.replace(/[\t\r\n]/g, ''))) checkPicture(sandbox, leaf, key);
    else if (/color$/i.test(key)) checkValue(leaf);
    return leaf;
  });

export function lengthOf(value: unknown): number {
  if (typeof value === 'string') return value.length;
  let length = 0;
  if (typeof value === 'object' && value && !kindOf(value))
    for (const part of Object.values(value)) length += lengthOf(part);
  return length;
}

const asText = (value: unknown) => (typeof value === 'string' ? value : copyData(value, onlyKnown));

/** Whether the mod has added a named control. */
export const ownsControl = ({ hud, id }: Sandbox, name: unknown): boolean =>
  hud.input.getAllBindings().some((control) => control.name === name && control.modId === id);

function checkControl(sandbox: Sandbox, name: unknown): unknown {
  const modId = sandbox.hud.input.getAllBindings().find((control) => control.name === name)?.modId;
  if (modId === sandbox.id) return name;
  sandbox.need('actions', `Giving a widget the control ${quote(name)}, which this mod has not added,`);
  for (const permission of sandbox.lacks(modId)) sandbox.need(permission, `Using a control of the mod "${modId}"`);
  return name;
}

/** Throws unless the mod may move or remove a widget. */
export function checkMovable(sandbox: Sandbox, widget: unknown): void {
  if (!isWidget(widget)) return;
  checkChangeable(sandbox, widget, 'Moving or removing');
  if ('_focusDefault' in widget && !sandbox.owns(widget)) throw denied('page', "Moving or removing another's screen");
  sandbox.touch(widget);
}

export function checkChangeable(sandbox: Sandbox, widget: Widget, what: string): void {
  const { warden } = sandbox;
  if (warden.isHolder(widget) || (!sandbox.owns(widget) && warden.isProtected(widget)))
    throw denied('page', `${what} a ${kindOf(widget)} that is protected, or holds a protected widget,`);
}

/** The HUD takes over a widget that a callback returns, and may kill it. So that must be the mod's own. */
export function checkOwnWidgets<T>(sandbox: Sandbox, result: T): T {
  if (isWidget(result) && !sandbox.owns(result)) throw denied('page', "Returning another's widget to the HUD");
  return result;
}

/** A value for a property, or for the option of that name. */
export function checkProperty(sandbox: Sandbox, { name, rule, path }: Member, value: unknown, isOwn: boolean): unknown {
  if (value === undefined || typeof value === 'number' || typeof value === 'boolean') return value;
  switch (rule) {
    case 'text':
    case 'option':
      return asText(value);
    case 'url':
      return copyData(value, (leaf) => {
        if (typeof leaf !== 'string') throw refusal(String(typeof leaf));
        return (checkPicture(sandbox, leaf, name), leaf);
      });
    case 'control':
      // It only listens, and a menu's controls tell nothing of the game.
      if (path === 'RichText.control' && /^(accept|cancel)$/.test(value as string) && typeof value === 'string')
        return value;
      return copyData(value, (leaf) => checkControl(sandbox, leaf));
    case 'data':
      // What the player drags may be dropped on the game's widgets.
      if (isOwn && name === 'dragData') asData(sandbox, value);
      return isOwn ? value : asData(sandbox, value);
    case 'own':
    case 'action':
      return typeof value === 'function' ? value : asText(value);
  }
  if (name === 'bind' && !isOwn && typeof value === 'function')
    return (state: unknown) => asData(sandbox, (value as Fn)(state));
  const look = asLook(sandbox, value);
  return path === 'Text.font' && typeof look === 'string' ? withOwnFonts(sandbox.id, look) : look;
}

/** The options of a constructor. What its class does not take is left out, as a subclass's own options are. */
export function checkOptions(sandbox: Sandbox, kind: string, given: unknown): unknown {
  if (typeof given !== 'object' || !given) return given;
  const options: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(given)) {
    const member = membersOf(kind).get(name);
    if (name === 'protected' && value) throw denied('page', 'Setting "protected"');
    if (name === 'children' || (name === 'items' && kind === 'RadialMenu')) {
      const parts = [value ?? []].flat();
      if (name === 'children') for (const child of parts) checkMovable(sandbox, child);
      options[name] = name === 'children' ? parts : parts.map((item) => checkItem(sandbox, item));
    } else if (name === 'itemSlot') options[name] = asLook(sandbox, value);
    else if (member && !member.isMethod && member.rule !== 'read' && member.rule !== 'page')
      options[name] = checkProperty(sandbox, member, value, true);
  }
  return options;
}

const checkItem = (sandbox: Sandbox, item: unknown) => ({
  ...(checkOptions(sandbox, 'ActionSlot', item) as object),
  text: asText(Reflect.get(Object(item), 'text')),
});

const isLabel = (value: unknown) => typeof value !== 'object' || 'fallback' in Object(value);

type Check = (sandbox: Sandbox, args: unknown[], isOwn: boolean) => unknown[];

const item =
  (kind: string): Check =>
  (sandbox, [text, onClick, options]) => [
    asText(text),
    asLook(sandbox, onClick),
    isLabel(options) ? asText(options) : checkOptions(sandbox, kind, options),
  ];

const data: Check = (sandbox, args, isOwn) => (isOwn ? args : args.map((arg) => asData(sandbox, arg)));
const child: Check = (sandbox, [widget]) => (checkMovable(sandbox, widget), [widget]);

/** The methods whose arguments their rule does not say enough of. */
const ARGUMENTS: Readonly<Record<string, Check>> = {
  'Widget.addChild': child,
  'Widget.removeChild': child,
  'Widget.onBind': data,
  'Text.setFont': (sandbox, [font]) => [
    typeof font === 'string' ? withOwnFonts(sandbox.id, asLook(sandbox, font) as string) : undefined,
  ],
  'Image.setTexture': (sandbox, [source = '', region]) => {
    if (typeof source !== 'string') throw new TypeError('setTexture takes a URL.');
    checkPicture(sandbox, source, region === undefined ? 'src' : 'atlas');
    return [source, asText(region)];
  },
  'Log.add': (sandbox, [line, values]) => (checkMovable(sandbox, line), [asText(line), asText(values)]),
  'Tabs.addTab': (sandbox, [text, page]) => (checkMovable(sandbox, page), [asText(text), page]),
  'Menu.addItem': item('Button'),
  'RadialMenu.addItem': item('ActionSlot'),
  'MarkerLayer.add': (sandbox, [options], isOwn) => {
    const checked = checkOptions(sandbox, 'Marker', options) as { at?: unknown };
    return [isOwn ? checked : { ...checked, at: asData(sandbox, checked.at) }];
  },
  'DayClock.setWorld': (sandbox, [world]) => [asData(sandbox, world)],
  'SeasonClock.setWorld': (sandbox, [world]) => [asData(sandbox, world)],
  'HudRoot.setState': (sandbox, [patch]) => [asData(sandbox, patch)],
  'HudRoot.poll': (sandbox, [read, seconds]) => [() => asData(sandbox, (read as Fn)()), asLook(sandbox, seconds)],
};

export function checkArguments(sandbox: Sandbox, { path, rule }: Member, args: unknown[], isOwn: boolean): unknown[] {
  if (Object.hasOwn(ARGUMENTS, path)) return ARGUMENTS[path]!(sandbox, args, isOwn);
  if (rule === 'look') return args.map((arg) => (typeof arg === 'number' ? arg : asLook(sandbox, arg)));
  if (rule === 'text') return args.map((arg, i) => (i ? asLook(sandbox, arg) : asText(arg)));
  return rule === 'action' || rule === 'input' || rule === 'rawKey' ? data(sandbox, args, isOwn) : args;
}
