// Who is at fault when a widget cannot be drawn.
//
// A write returns at once, and the widget is drawn later, in a frame of the game's. If a mod wrote a value that makes
// no sense, the throw comes from there, with nothing of the mod's on the call stack. The journal knows which values
// mods gave, so the cause is found by trial: all of those are lifted, and then put back one at a time.

import { blame } from '../core/ownership.js';
import type { Instance } from './instance.js';
import type { Layer, Slot } from './journal.js';

/**
 * Takes back each value from a mod, on any of `instances`, with which `retry` throws, and blames that mod. It returns
 * false, and changes nothing, if `retry` throws without them too.
 */
export function blameValues(instances: Instance[], retry: () => unknown): boolean {
  const slots = instances.flatMap((instance) => [...(instance.slots?.values() ?? [])] as Slot[]);
  // Places and flags are always sound, and trying without them would move and hide widgets.
  const suspects = slots.flatMap((slot) =>
    slot.layers.flatMap((layer) =>
      layer.scope?.owner && typeof layer.value !== 'boolean' && !String(slot.key).startsWith('_')
        ? { slot, layer }
        : [],
    ),
  );
  const lift = (slot: Slot, layer: Layer, lifted: boolean) => {
    layer.lifted = lifted;
    slot.apply();
  };
  const failure = () => {
    try {
      return void retry();
    } catch (error) {
      return { error };
    }
  };
  // While this file was loading, the same error may have come twice.
  if (!failure()) return true;
  if (!suspects.length) return false;

  for (const { slot, layer } of suspects) lift(slot, layer, true);
  const isOthersFault = !!failure();
  let found = false;
  for (const { slot, layer } of suspects) {
    lift(slot, layer, false);
    const failed = !isOthersFault && failure();
    if (!failed) continue;
    found = true;
    layer.leave!();
    blame(layer.scope, failed.error);
    failure();
  }
  return found;
}
