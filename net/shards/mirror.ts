import type { Clock } from '../../core/clock.js';
import type { Entity } from '../../core/entities/entity.js';
import { startTask } from '../../core/scheduler.js';
import type { Handle } from '../../core/ownership.js';
import { untilClosed } from '../../core/registration.js';
import { asJson, pack, unpack } from '../values.js';
import type { ShardLink } from './link.js';
import { toShard } from './protocol.js';

const EVERY_SECONDS = 1;

/** A save has already complained of whatever cannot be carried. */
const json = asJson(() => {});

const componentOf = (world: Entity, key: string) => world._components.get(key)?.component;

/** Loads what the master's world sends into the component of the same key here. */
export function followMirrors(world: Entity, { exchange }: ShardLink): void {
  exchange.handle(toShard.mirror, (_: string, key: string, text: string) =>
    componentOf(world, key)?.onLoad?.(unpack(JSON.parse(text), true) as never),
  );
}

/** On the master, sends what a component of the world saves: each second, and to a shard as it connects. */
export function startMirror(world: Entity, { exchange, plan, life }: ShardLink, clock: Clock, key: string): Handle {
  const component = componentOf(world, key);
  if (!component?.onSave || !component.onLoad)
    throw new TypeError(`To be mirrored, "${key}" must be a component of the world with onSave and onLoad.`);
  if (plan.self.id !== plan.masterId || !plan.otherIds.length) return { remove() {} };
  const send = (to = plan.otherIds) =>
    exchange.send(to, toShard.mirror, [key, JSON.stringify(pack(component.onSave!() ?? null, json, key))]);
  const handles = [
    startTask(() => clock, send, EVERY_SECONDS, EVERY_SECONDS, [life]),
    world.listenForEvent('shardconnected', (id) => send([id])),
  ];
  return untilClosed(() => handles.forEach((handle) => handle.remove()));
}
