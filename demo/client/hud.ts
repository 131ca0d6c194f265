// Feeds the HUD from the netvars, and adds the game's own panels to it.

import {
  Button,
  Checkbox,
  Column,
  Dialog,
  Image,
  ImageButton,
  Panel,
  Row,
  Spinner,
  Text,
  type Item,
  type ItemSlot,
  type StockHud,
} from 'hudsmith';
import type { Entity } from 'hudsmith/core';
import type { Client } from 'hudsmith/net';
import { calendarAt, type Calendar } from '../shared/calendar.js';
import {
  BAG_SLOTS,
  EQUIPMENT,
  HELD,
  KINDS,
  netvars,
  PACES,
  RECIPES,
  toClient,
  toServer,
  WORN_ON,
  type Kind,
  type Recipe,
} from '../shared/protocol.js';
import { icons } from './art.js';
import { strings } from './strings.js';

type Stack = Item & { readonly kind: Exclude<Kind, ''> };

export function stacksOf(player: Entity): (Omit<Stack, 'name'> | null)[] {
  const { kinds, amounts } = netvars.bag.of(player);
  return kinds.value().map((index, slot) => {
    const [kind, amount] = [KINDS[index], amounts.value()[slot]!];
    return kind
      ? { kind, prefab: kind, icon: icons[kind], ...(WORN_ON[kind] ? { durability: amount / 100 } : { count: amount }) }
      : null;
  });
}

export function canCraft(player: Entity, recipe: Recipe): boolean {
  const owned = (kind: string) =>
    stacksOf(player).reduce((sum, stack) => sum + (stack?.kind === kind ? stack.count! : 0), 0);
  return (
    player.hasTag('freecrafting') || Object.entries(RECIPES[recipe]).every(([kind, count]) => owned(kind) >= count)
  );
}

export function calendarOf(net: Client): Calendar {
  const { seconds, weather } = netvars.calendar.of(net.world);
  return calendarAt(seconds.value(), weather.value(), net.shard?.tags.includes('cave'));
}

function feed(hud: StockHud, net: Client): void {
  net.feed(hud, (player, world) => {
    const { health, hunger, sanity, moisture, temperature } = netvars.stats.of(player);
    const items = stacksOf(player).map((stack) => stack && { ...stack, name: hud.localize(strings[stack.kind]) });
    return {
      player: {
        health: { current: health.value(), max: 150 },
        hunger: { current: hunger.value(), max: 150 },
        sanity: { current: sanity.value(), max: 200 },
        moisture: moisture.value() ? { current: moisture.value(), max: 100 } : null,
        temperature: temperature.value(),
        inventory: items.slice(0, BAG_SLOTS),
        equipped: { hands: items[EQUIPMENT.hands], head: items[EQUIPMENT.head] },
        held: items[HELD] ?? null,
      },
      world: { ...calendarOf(net), pace: netvars.calendar.of(world).pace.value() },
    };
  });
}

function addCrafting(hud: StockHud, net: Client): void {
  const menu = hud.controls.roots.left.addChild(new Column({ name: 'crafting' }));
  for (const recipe of Object.keys(RECIPES) as Recipe[]) {
    const onClick = () => void (net.player && canCraft(net.player, recipe) && net.send(toServer.craft, recipe));
    const button = menu.addChild(
      new ImageButton({ src: icons[recipe], label: strings[recipe], framed: true, width: 58, height: 58, onClick }),
    );
    net.onTick(() => {
      const cost = Object.entries(RECIPES[recipe]).map(([kind, count]) =>
        hud.localize(strings.ingredient({ name: strings[kind as 'log'], count })),
      );
      button.tooltip = strings.recipe({ name: strings[recipe], cost: cost.join(', ') });
      button.image.opacity = net.player && canCraft(net.player, recipe) ? 1 : 0.35;
    });
  }
}

/** Pressing a slot picks its item up. It then shows above the bar, to be used or put down elsewhere. */
function addHeldItem(hud: StockHud, net: Client): void {
  const icon = new Image({ width: 40, height: 40 });
  const use = new Button({ onClick: () => net.send(toServer.use, HELD) });
  const row = new Row({ wrap: false, children: [icon, new Text({ text: strings.holding, size: 16 }), use] });
  const panel = hud.controls.roots.bottom.addChild(new Panel({ name: 'held', padding: 10, children: [row] }));
  panel.watch(
    (state) => state.player.held,
    (held) => {
      panel.vacant = !held;
      Object.assign(icon, { src: held?.icon, label: held?.name });
      Object.assign(use, {
        shown: held?.kind === 'berries' || !!held?.durability,
        text: held?.durability ? strings.equip : strings.eat,
      });
    },
  );
  const swap = (slot: ItemSlot) => {
    const index = typeof slot === 'number' ? slot : EQUIPMENT[slot as 'hands'];
    if (index !== undefined) net.send(toServer.swap, index);
  };
  hud.addEventListener('hud-item-press', ({ detail }) => swap(detail.slot));
  // A drag is three swaps: pick the item up, exchange it, and put back whatever that leaves in the hand.
  hud.controls.inventory.onMove = ({ from, to }) => to === undefined || [from, to, from].forEach(swap);
}

/** Returns the switch that lets the character forage without the player. */
export function setUpHud(hud: StockHud, net: Client): Checkbox {
  feed(hud, net);
  addCrafting(hud, net);
  addHeldItem(hud, net);
  net.handle(toClient.tell, (news) => hud.notify(strings[news], { seconds: 3 }));
  net.handlePopup(toClient.fainted, (answer) => {
    const buttons = [
      { text: strings.wakeHere, onClick: () => answer('here') },
      { text: strings.wakeAtStart, onClick: () => answer('start') },
    ];
    return hud.frontEnd.pushScreen(new Dialog({ heading: strings.fainted, text: strings.whereToWake, buttons }));
  });

  const options = PACES.map((value) => ({ value, label: value ? strings.times({ pace: value }) : strings.stopped }));
  const pace = new Spinner<(typeof PACES)[number]>({
    label: strings.pace,
    options,
    onChange: (value) => net.send(toServer.setPace, value),
  });
  pace.watch(
    (state) => state.world.pace,
    (value) => (pace.value = (value ?? 1) as 1),
  );
  const forage = new Checkbox({ text: strings.forage, value: true });
  hud.controls.roots['top-left'].addChild(new Panel({ name: 'demo', padding: 8, gap: 0, children: [pace, forage] }));
  return forage;
}
