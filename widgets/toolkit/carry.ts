// Drag and drop between slots.
//
// A pointer drags. A keyboard or a gamepad cannot, so there the `carry` control picks up what the focused slot holds,
// the player moves the focus, and `accept` puts it down. Both are one *carry*: it has a source, a target that changes,
// and a ghost that shows what is on its way. Nothing is moved here. The target is told, and the game changes its state.

import { css } from '@lit/reactive-element';
import { enter } from '../../core/gate.js';
import { deepEqual } from '../../core/merge.js';
import { asGame, type Handle } from '../../core/ownership.js';
import { register } from '../../core/registration.js';
import { defineStrings } from '../../core/strings.js';
import { MODIFIERS, type Modifier } from '../../input/press.js';
import type { Drag } from '../base/contracts.js';
import { accent, edge } from '../base/theme.js';
import { nodeAround } from '../base/node.js';
import { adoptLook, type Root } from '../base/sheets.js';
import type { Point } from '../base/units.js';
import { Widget, widgetOf } from '../base/widget.js';
import { Image } from '../display/image.js';
import { Text } from '../display/text.js';
import { dragging } from '../features.js';
import { trackDrag } from '../stage/drag.js';
import type { Stage } from '../stage/stage.js';
import type { Slot } from './carry-contracts.js';

dragging.provide({ trackDrag });

const strings = defineStrings('carry', { control: 'Move an item', moving: 'Moving {name}' });

/** What follows the pointer or the focus. */
class Ghost extends Widget {
  static override tag = 'hud-ghost';
  /** @internal */
  static override rules = css`
    .hud-ghost {
      z-index: 3000000 !important;
      filter: drop-shadow(0 3px 2px #0008);
    }
    .hud-widget.hud-drop-target {
      box-shadow: 0 0 0 2px ${accent};
    }
    .hud-widget.hud-drop-over {
      box-shadow:
        0 0 0 3px ${accent},
        0 0 0 5px ${edge};
    }
    .hud-carried > .hud-widget {
      opacity: 0.35 !important;
    }
  `;

  constructor(from: Slot) {
    super({ clickable: false });
    const picture = from
      .getChildren()
      .find((child) => child instanceof Image && child.isVisible() && (child.src || child.region));
    const name = from.localize(from._name ?? from.tooltip) || from.textContent;
    const { left, right } = from.getWorldBounds();
    const { src, atlas, region } = (picture ?? {}) as Partial<Image>;
    const side = (right - left) * 0.85;
    this.addChild(
      picture
        ? new Image({ src, atlas, region, width: side, height: side, contain: true })
        : new Text({ text: name, size: side / 3 }),
    );
    this.role = 'status';
    this.ariaLabel = from.localize(strings.moving({ name }));
  }
}

class Carry {
  readonly #data: unknown;
  readonly #ghost: Ghost;
  readonly #targets: Slot[];
  readonly #running: Handle;
  #over: Slot | undefined;

  constructor(
    private readonly stage: Stage,
    readonly from: Slot,
  ) {
    const data = (this.#data = from.dragData);
    const takes = (slot: Slot) =>
      slot !== from &&
      slot.onDrop &&
      slot.isVisible() &&
      slot.isEnabled() &&
      (!slot.accepts || enter(slot._node.maker, () => slot.accepts!(data)));
    this.#targets = [...stage.root._node.walk()].map((node) => widgetOf(node) as Slot).filter(takes);
    this.#ghost = widgetOf(stage.frontEnd._node).addChild(new Ghost(from));
    carries.get(stage)?.end();
    carries.set(stage, this);
    this.#running = register(() => {
      this.#mark(true);
      return () => {
        this.#running.remove();
        this.#mark(false);
        this.#ghost.kill();
        carries.delete(stage);
      };
    }, [from._node.instance.life]);
  }

  get isOn(): boolean {
    return !this.#ghost.killed;
  }

  /** Puts the ghost at a point, over a widget or over the game. */
  hover(at: Point, widget: Widget | undefined): void {
    this.#over?.classList.remove('hud-drop-over');
    this.#over = this.#targets.find((target) => target._node.contains(widget?._node));
    this.#over?.classList.add('hud-drop-over');
    this.#ghost.setPosition(at);
  }

  /** Puts it down where it hovers. On a widget that does not take it, nothing happens. */
  drop(isOverGame: boolean, modifiers: Modifier[]): void {
    const [{ from }, to] = [this, this.#over];
    // The slot may hold something else by now, and the player did not mean to move that.
    const isValid =
      this.isOn && deepEqual(from.dragData, this.#data) && (to ? to.isEnabled() && to.isVisible() : isOverGame);
    this.end();
    if (!isValid) return;
    const drop = { data: this.#data, from, to, modifiers, device: this.stage.input.device };
    from._sound('drop');
    from._emit('hud-drop', drop);
    if (to) enter(to._node.maker, () => to.onDrop?.(drop));
  }

  end(): void {
    this.#running.remove();
  }

  #mark(isOn: boolean): void {
    this.from.classList.toggle('hud-carried', isOn);
    this.#over?.classList.remove('hud-drop-over');
    for (const target of this.#targets) {
      if (isOn) adoptLook(target.getRootNode() as Root, this.#ghost._node.look);
      target.classList.toggle('hud-drop-target', isOn);
    }
  }
}

const carries = new WeakMap<Stage, Carry>();
const sources = new WeakMap<Stage, { slots: Set<Slot>; control?: Handle | undefined }>();
const offers = new WeakMap<Slot, Handle>();

const canCarry = (slot: Slot) => slot.dragData !== undefined && slot.dragData !== null;

/** Call it when a slot's `dragData` or `onDrop` changes. A HUD has the `carry` control while any slot takes part. */
export function enroll(slot: Slot): void {
  if (!canCarry(slot) && !slot.onDrop) return (offers.get(slot)?.remove(), void offers.delete(slot));
  if (offers.has(slot)) return;
  const join = () => {
    const stage = slot._stage!;
    const known = sources.get(stage) ?? { slots: new Set() };
    sources.set(stage, known).get(stage)!.slots.add(slot);
    const options = { label: strings.control, bindings: ['KeyM', 'PadX'], context: 'menu' } as const;
    if (!stage.input._hasControl('carry')) known.control = asGame(() => stage.input.addControl('carry', options));
    return () => known.slots.delete(slot) && !known.slots.size && known.control?.remove();
  };
  offers.set(slot, register(join, [slot._node.instance.life]));
}

/** The drag of a slot by a pointer. */
export function startDrag(slot: Slot): Drag | undefined {
  if (!canCarry(slot)) return undefined;
  const stage = slot._stage!;
  let [carry, last, isOverGame]: [Carry?, PointerEvent?, boolean?] = [];
  return {
    move: (_, event) =>
      asGame(() => {
        carry ??= new Carry(stage, slot);
        const { clientX, clientY } = (last = event);
        const under = widgetOf(nodeAround(stage.root.shadowRoot!.elementFromPoint(clientX, clientY)));
        isOverGame = !under;
        if (carry.isOn) carry.hover(stage.toHud(clientX, clientY), under);
      }),
    end: (isCancelled) =>
      asGame(() => {
        if (isCancelled) carry?.end();
        else
          carry?.drop(
            !!isOverGame,
            MODIFIERS.filter((key) => last!.getModifierState(key) || isHeld(stage, key)),
          );
      }),
  };
}

const isHeld = ({ input }: Stage, key: Modifier) => input.isKeyDown(`${key}Left`) || input.isKeyDown(`${key}Right`);

/** Offers a control that has gone down on a focused button to the carrying, and says whether that took it. */
export function steer(slot: Slot, control: string): boolean {
  const stage = slot._stage!;
  const carry = carries.get(stage);
  if (carry && ['accept', 'carry', 'cancel'].includes(control)) {
    asGame(() =>
      control === 'cancel'
        ? carry.end()
        : carry.drop(
            false,
            MODIFIERS.filter((key) => isHeld(stage, key)),
          ),
    );
    return true;
  }
  if (control !== 'carry' || !canCarry(slot)) return false;
  asGame(() => {
    const started = new Carry(stage, slot);
    // The ghost goes with the focus, for as long as that stays in the HUD.
    const follow = (): void => {
      const focused = widgetOf(stage.focus.node);
      if (!started.isOn || !stage.steering.isEngaged) return (stop(), started.end());
      const box = focused?.getWorldBounds();
      if (box) started.hover({ x: (box.left + 3 * box.right) / 4, y: (3 * box.top + box.bottom) / 4 }, focused);
    };
    const moves = stage.focus.events.addEventHandler('change', follow);
    const stopFrames = stage.frames.everyFrame(() => (started.isOn && stage.steering.isEngaged) || follow());
    const stop = () => (moves.remove(), stopFrames());
    follow();
  });
  return true;
}
