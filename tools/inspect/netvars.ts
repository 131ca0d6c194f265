import type { Entity } from '../../core/entities/entity.js';
import type {} from '../../net/vars/netvar.js';

/** The values of an entity's netvars, by their full names. A client lacks other players' private ones. */
export function getNetvars(entity: Entity): Record<string, unknown> {
  const blocks = [...(entity._netvars?.values() ?? [])].filter((block) => block.isReal);
  const { player } = entity.sim as { player?: Entity };
  const seesAll = entity.sim.isMasterSim || entity === player;
  return Object.fromEntries(
    blocks.flatMap(({ group, vars }) =>
      group._fields.flatMap(({ name, kind, isPrivate }, index) =>
        kind === 'event' || (isPrivate && !seesAll) ? [] : [[`${group.name}.${name}`, vars[index]!.value()]],
      ),
    ),
  );
}
