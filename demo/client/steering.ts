// Turns the player's input into RPCs.

import type { Checkbox, StockHud } from 'hudsmith';
import type { Entity, Position } from 'hudsmith/core';
import type { Client } from 'hudsmith/net';
import { EQUIPMENT, netvars, REACH, toServer, WORLD_RADIUS } from '../shared/protocol.js';
import { canCraft, stacksOf } from './hud.js';
import { strings } from './strings.js';

declare module 'hudsmith' {
  interface WorldTypes {
    entity: Entity;
  }
}

const WAYS = { up: ['KeyW', 'Up'], down: ['KeyS', 'Down'], left: ['KeyA', 'Left'], right: ['KeyD', 'Right'] };

/** Returns the function to call each frame. */
export function setUpSteering(hud: StockHud, net: Client, forage: Checkbox): () => void {
  const { input } = hud;
  let goal: Entity | Position | undefined;
  let sent = '';
  const ripeNear = (player: Entity, radius: number) =>
    net.findEntities(player.getPosition()!, radius, { all: ['ripe'] });

  for (const [way, [key, name]] of Object.entries(WAYS)) {
    input.addControl(way, { label: strings[way as 'up'], bindings: [key!, `Arrow${name}`, `PadLeftStick${name}`] });
  }
  input.addControl('gather', { label: strings.gather, bindings: ['Space', 'PadA'] });
  input.addControlHandler('gather', (down) => {
    if (down && net.player) [goal, forage.value] = [ripeNear(net.player, 8)[0], false];
    return true;
  });
  input.addControl('enter', { label: strings.enter, bindings: ['KeyE', 'PadX'] });
  input.addControlHandler('enter', (down) => {
    if (down && net.player)
      [goal, forage.value] = [
        net.findEntities(net.player.getPosition()!, 4 * WORLD_RADIUS, { all: ['portal'] })[0],
        false,
      ];
    return true;
  });
  input.addPointerButtonHandler((button, down) => {
    if (button === 0 && down && !hud.focused)
      [goal, forage.value] = [input.getWorldEntityUnderPointer() ?? input.getWorldPosition(), false];
  });
  net.watchState(() => ([sent, goal] = ['', undefined]));

  /** What the character does when left to itself. */
  hud.doPeriodicTask(0.7, () => {
    const { player } = net;
    if (!player || !forage.value || goal) return;
    const stacks = stacksOf(player);
    const slotOf = (kind: string) => stacks.findIndex((stack) => stack?.kind === kind);
    const isHungry = netvars.stats.of(player).hunger.value() < 90;
    const hasAxe = !!stacks[EQUIPMENT.hands];
    if (isHungry && slotOf('berries') >= 0) net.send(toServer.use, slotOf('berries'));
    if (!hasAxe && slotOf('axe') >= 0) net.send(toServer.use, slotOf('axe'));
    else if (!hasAxe && canCraft(player, 'axe')) net.send(toServer.craft, 'axe');
    const isWanted = ({ prefab }: Entity) => (isHungry ? prefab === 'bush' : hasAxe || prefab !== 'tree');
    if (stacks.slice(0, EQUIPMENT.hands).filter((stack) => !stack).length > 1)
      goal = ripeNear(player, 40).find(isWanted);
  });

  return () => {
    const { player } = net;
    if (!player) return;
    const axis = (plus: string, minus: string) => input.getControlValue(plus) - input.getControlValue(minus);
    let [x, y] = [axis('right', 'left'), axis('down', 'up')];
    if (x || y) [goal, forage.value] = [undefined, false];

    const target = goal && 'id' in goal ? goal : undefined;
    const [here, there] = [player.getPosition()!, target ? target.getPosition() : (goal as Position | undefined)];
    if (
      there &&
      player.distanceTo(there) > (target ? REACH : 0.5) &&
      Math.max(Math.abs(there.x), Math.abs(there.y)) <= WORLD_RADIUS
    ) {
      [x, y] = [(there.x - here.x) * 9, (there.y - here.y) * 9];
    } else if (goal) {
      if (target) net.send(target.hasTag('portal') ? toServer.enter : toServer.gather, target);
      goal = undefined;
    }

    // Rounded, so that a steady heading is sent once.
    [x, y] = [x, y].map((part) => Math.round((part / Math.max(1, Math.hypot(x, y))) * 20) / 20) as [number, number];
    if (sent === `${x} ${y}` || !net.send(toServer.walk, x, y)) return;
    sent = `${x} ${y}`;
    // The character sets off at once. The server's own word replaces this guess when it arrives.
    const { dx, dy } = netvars.walker.of(player);
    dx.setLocal(x);
    dy.setLocal(y);
  };
}
