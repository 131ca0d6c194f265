// The members that a widget has beyond those of Hudsmith's classes, because the game or a mod wrote its class.

import { asGame } from '../../core/ownership.js';
import { builtIns } from '../../modding/intercept.js';
import type { Widget } from '../../widgets/base/widget.js';
import type { Sandbox } from './contracts.js';
import { isWidget, kindOf, membersOf, type Member } from './kinds.js';

/** For each widget that a sandboxed mod has made hookable: the fields that its guest keeps. */
export const guestFields = new WeakMap<object, readonly string[]>();

/**
 * A field that holds a widget can always be read, since `getChildren` would lead there too. A class opens more with
 * `static moddable`. The methods that another mod wrote are open to a mod that has all of that one's permissions.
 */
export function extrasOf(sandbox: Sandbox, widget: Widget): Map<string, Member> {
  const extras = new Map<string, Member>();
  const known = membersOf(kindOf(widget)!);
  const valueOf = (name: string): unknown => Object.getOwnPropertyDescriptor(widget, name)?.value;
  const add = (name: string, rule: Member['rule'], isMethod: boolean) =>
    known.has(name) || name[0] === '_' || extras.set(name, { path: name, name, rule, isMethod });

  for (const name of Object.keys(widget))
    if (isWidget(valueOf(name)) && name !== 'renderRoot') add(name, 'read', false);
  const author = widget._node.maker?.owner?.id;
  const isOpen = !!author && !sandbox.lacks(author).length;
  if (isOpen) for (const name of guestFields.get(widget) ?? []) add(name, 'look', false);
  for (
    let link = Object.getPrototypeOf(widget) as object;
    !builtIns.has(link);
    link = Object.getPrototypeOf(link) as object
  ) {
    const isMethod = (name: string) => asGame(() => typeof Reflect.get(widget, name) === 'function');
    const { moddable = [] } = link.constructor as { moddable?: readonly string[] };
    for (const name of moddable) add(name, 'look', isMethod(name));
    for (const name of isOpen ? Object.getOwnPropertyNames(link) : [])
      if (!(name in HTMLElement.prototype) && isMethod(name)) add(name, 'look', true);
  }
  return extras;
}
