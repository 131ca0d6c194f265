import { warnOnce } from '../../../core/warn.js';
import { observeUnownedChanges } from '../../../modding/tracker.js';

/** How many calls are searched for the mod's code. It lies beneath Hudsmith's own, which nests a few deep. */
const STACK_DEPTH = 40;

/**
 * Warns each time that the previewed mod changes a widget while nothing says that it is running, as in a listener on
 * the window. The preview page changes widgets too, and is told apart by the call stack: a mod is loaded from a `blob:`
 * URL.
 */
export function warnOfUnownedChanges(): void {
  Error.stackTraceLimit = STACK_DEPTH;
  observeUnownedChanges((target, key) => {
    const place = /blob:\S+?:(\d+):\d+/.exec(new Error().stack ?? '');
    if (!place) return;
    const change = key === '_place' ? 'was added, moved or removed' : `had its "${String(key)}" set`;
    warnOnce(
      `a ${target.constructor.name} ${change} with no owner, at line ${place[1]} of the built mod. ` +
        'That will not be undone when the mod is switched off. Wrap the callback in mod.bind(…).',
    );
  });
}
