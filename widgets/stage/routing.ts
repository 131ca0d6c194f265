import type { EventProcessor } from '../../core/events.js';
import { enter } from '../../core/gate.js';
import type { BindingStore } from '../../input/controls.js';
import { isTextField } from '../../input/device.js';
import type { InputHost } from '../../input/input.js';
import type { Press } from '../../input/press.js';
import { round } from '../base/dom.js';
import { nodeAround, nodeOf, type NodeWidget, type TreeNode } from '../base/node.js';
import type { Frame } from '../base/units.js';
import { dragging } from '../features.js';
import { activeElement } from './navigation.js';
import type { Steering, SteeringHost } from './steering.js';

/** What routing works on. */
export interface RoutingHost extends SteeringHost, Frame {
  readonly steering: Steering;
  readonly defaultActions: EventProcessor<{ control: [controls: readonly string[]] }>;
  release: { readonly event: PointerEvent; readonly heldMs: number } | undefined;
}

const MOVES = {
  focusUp: 'up',
  focusDown: 'down',
  focusLeft: 'left',
  focusRight: 'right',
  focusNext: 'next',
  focusPrevious: 'previous',
} as const;

const isMove = (control: string): control is keyof typeof MOVES => Object.hasOwn(MOVES, control);

/** Offers something to a widget and then to each ancestor, until one returns true. */
function bubble(start: TreeNode | undefined, offer: (widget: NodeWidget) => unknown): boolean {
  for (let node = start; node; node = node.parent) {
    const { widget } = node;
    if (widget.isEnabled() && enter(node.maker, () => offer(widget)) === true) return true;
  }
  return false;
}

/** The widget tree's side of the input: which widgets are offered a press, and what the HUD does with the rest. */
export function routeInput(stage: RoutingHost, bindings: BindingStore): InputHost {
  /** The widget under each press that is still held, so that its release goes to the same one. */
  const pressed = new Map<string, { node: TreeNode; dragged: boolean; since: number }>();
  const isOurs = (node: TreeNode | undefined) => stage.root._node.contains(node);

  function offerPointer({ code, down }: Press, event: PointerEvent | undefined): boolean {
    const button = Number(code.slice(5));
    const send = (node: TreeNode) => {
      const { x, y } = stage.input.getScreenPosition();
      return bubble(
        node,
        (widget) => widget.onPointerButton(button, down, x, y) === true || widget.onMouseButton(button, down, x, y),
      );
    };
    if (down) {
      const node = nodeAround(event!.composedPath()[0]);
      if (!node || !isOurs(node)) {
        stage.steering.leave();
        return false;
      }
      const press = { node, dragged: false, since: event!.timeStamp };
      pressed.set(`${code} ${event!.pointerId}`, press);
      if (button === 0) dragging.code?.trackDrag(node, event!, () => (press.dragged = true));
      return send(node);
    }
    // With no event the page has lost track of the pointers, and every press of that button ends.
    const ending = [...pressed].filter(([id]) => (event ? id === `${code} ${event.pointerId}` : id.startsWith(code)));
    const takers = ending.filter(([id, { node, dragged, since }]) => {
      pressed.delete(id);
      const isRelease = event && event.type !== 'pointercancel' && !dragged;
      stage.release = isRelease ? { event, heldMs: event.timeStamp - since } : undefined;
      return send(node);
    });
    stage.release = undefined;
    return takers.length > 0;
  }

  function offerKey(press: Press, controls: readonly string[], typing: boolean): boolean {
    const { code, down, repeat, device } = press;
    const { steering, focus } = stage;
    // The page can hide or show the HUD without a word.
    steering.announce();
    const active = steering.isEngaged ? activeElement() : null;
    const screen = steering.screen?._node;
    let start = isOurs(nodeAround(active)) ? nodeAround(active) : focus.node;
    if (screen && !screen.contains(start)) start = screen;

    // Markup's own fields and buttons keep their keys, apart from those that lead away.
    const isNative = !!active && !nodeOf(active) && start?.widget._focusTarget !== active;
    const leadsAway = (control: string) => ['cancel', 'focusNext', 'focusPrevious'].includes(control);
    const offered = controls.filter(
      (control) =>
        (!repeat || isMove(control)) && (!typing || (leadsAway(control) && !/^(Key|Digit|Backspace|Space)/.test(code))),
    );
    const isTaken = bubble(start, (widget) => {
      if ((!typing || widget._node === start) && widget.onRawKey(code, down, press) === true) return true;
      return offered.some((control) => widget.onControl(control, down) === true);
    });
    if (isTaken || !down || !steering.isEngaged) return isTaken;

    const move = offered.find(isMove);
    // Outside a screen, Tab is the browser's, so that it can lead out of the HUD.
    if (move && (screen || code !== 'Tab')) steering.move(MOVES[move]);
    else if (offered.includes('cancel') && !screen) steering.leave();
    else if (offered.includes('accept') && isNative && device === 'gamepad' && !isTextField(active))
      (active as HTMLElement).click();
    else return false;
    return true;
  }

  return {
    element: stage.root,
    bindings,
    toHud: (x, y) => stage.toHud(x, y),
    toPixels(clientX, clientY) {
      const { x, y } = stage.toHud(clientX, clientY);
      return { x: round((stage.width / 2 + x) * stage.scale), y: round((stage.height / 2 - y) * stage.scale) };
    },
    isEngaged: () => stage.steering.isEngaged,
    offer: (press, controls, event, typing) =>
      press.device === 'pointer'
        ? offerPointer(press, event as PointerEvent | undefined)
        : stage.warden?.offer(press, controls) || offerKey(press, controls, typing),
    fallBack({ down, repeat }, controls) {
      if (!down || repeat || !controls.length || !stage.steering.isInView) return false;
      if (!controls.includes('focusHud') || stage.frontEnd.activeScreen) {
        return stage.defaultActions.offerEvent('control', controls);
      }
      if (stage.steering.isEngaged) stage.steering.leave();
      else stage.steering.move('next');
      return true;
    },
  };
}
