// Registrations: things that stay in force until their handle is removed or their scope closes.
//
// No code in Hudsmith pairs an "add" with a "remove" by hand. A handler, a task or a style sheet says once how it is
// switched on and off, and the scopes that it joins decide when. By default that is the scope of whoever is running, so
// what a mod registers ends with the mod. A task on a widget joins the widget's life too, and ends with either.

import { currentScope, type Handle, type Scope } from './ownership.js';

/**
 * Registers something that runs. `start` switches it on and returns what switches it off. It is on while all of
 * its scopes are awake, and ends when one of them closes or the handle is removed.
 */
export function register(start: () => () => void, scopes: (Scope | undefined)[] = [currentScope()]): Handle {
  let stop: (() => void) | undefined;
  let removed = false;
  const exits: (() => void)[] = [];
  const sync = () => {
    const on = !removed && scopes.every((scope) => !scope || scope.awake);
    if (on) stop ??= start();
    // `start` may itself have removed the registration.
    if (on && !removed) return;
    const stopping = stop;
    stop = undefined;
    stopping?.();
  };
  const remove = () => {
    removed = true;
    for (const exit of exits.splice(0)) exit();
    sync();
  };
  for (const scope of scopes) if (scope && !removed) exits.push(scope.add({ remove, sync }));
  sync();
  return { remove };
}

/** Registers a change that needs no pausing. It calls `undo` when the handle is removed or one of the scopes closes. */
export function untilClosed(undo: () => void, scopes: (Scope | undefined)[] = [currentScope()]): Handle {
  let removed = false;
  const exits: (() => void)[] = [];
  const remove = () => {
    if (removed) return;
    removed = true;
    for (const exit of exits) exit();
    undo();
  };
  for (const scope of scopes) if (scope && !removed) exits.push(scope.add({ remove }));
  return { remove };
}
