// Calls of one mod's code by the game or by another mod: a function of its API, or a method of a class that it wrote.
//
// Such a call has two parties. The *author* wrote the code, so a throw is blamed on it and kept from the caller. The
// *client* asked for it, so what the call changes goes when the client does: a row that mod `a` added through `lib`
// must not outlast `a`. It must not outlast `lib` either. A turn of this kind is a *service*.

import { gate, lasting } from '../core/gate.js';
import { authorOf, blame, currentSetUp, currentTurn, Scope, type Turn } from '../core/ownership.js';
import { gameClasses } from './hookable.js';
import { findInstance, type Instance } from './instance.js';
import { builtIns, type Method } from './intercept.js';

/** For each author, the scope that it shares with each of its clients. */
const sharedScopes = new WeakMap<Scope, WeakMap<Scope, Scope>>();

/** A scope that is the client's, except that it also closes with the author. */
function sharedScope(author: Scope, client: Scope): Scope {
  // A set-up keeps its own scope, for the sake of its rank. It is run again once the author has gone.
  if (client === currentSetUp()) return (client.dependOn(() => author.closed), client);
  const scopes = sharedScopes.get(author) ?? new WeakMap<Scope, Scope>();
  sharedScopes.set(author, scopes);
  let shared = scopes.get(client);
  if (!shared) {
    scopes.set(client, (shared = new Scope(client.owner, client.rank, client.host, client)));
    author.adopt(shared);
    client.adopt(shared);
  }
  return shared;
}

/**
 * The turn in which the author's code runs for whoever is running now. What it does for the game is the author's own.
 */
export function serviceTurn(author: Scope): Turn {
  const { scope } = currentTurn();
  const client = scope?.owner && scope.owner !== author.owner ? scope : undefined;
  return { scope: client ? sharedScope(author, client) : author, service: { author, client } };
}

/** For the hooks of each HUD or world, the mod that has handed out each class through its API. */
const exporters = new WeakMap<object, WeakMap<object, Scope>>();

export function noteExportedClass(prototype: object, author: Scope): void {
  const classes = exporters.get(author.host!) ?? new WeakMap<object, Scope>();
  exporters.set(author.host!, classes);
  // What the class extends is the author's too, unless it is known to be somebody else's.
  for (
    let link = prototype;
    link && !builtIns.has(link) && !gameClasses.has(link);
    link = Object.getPrototypeOf(link) as object
  ) {
    const known = classes.get(link);
    if (!known || known.closed) classes.set(link, author);
  }
}

function extendsKnownClass({ points }: Instance): boolean {
  const { prototype } = (points[0]?.type ?? Object) as { prototype: object };
  return builtIns.has(prototype) || gameClasses.has(prototype);
}

/**
 * Calls a method or an accessor of a class that is not Hudsmith's. Nothing says who wrote a class, so its author is
 * taken to be the mod that exported it, or else the mod that constructed the object, unless the game has constructed
 * one too.
 */
export function callMember(prototype: object, member: Method, target: unknown, args: unknown[]): unknown {
  const instance = typeof target === 'object' && target ? findInstance(target) : undefined;
  const maker = instance?.maker?.owner && instance.maker;
  const exporter = exporters.get((instance?.host ?? maker?.host)!)?.get(prototype);
  const author = exporter ?? (gameClasses.has(prototype) ? undefined : maker);
  const turn = currentTurn();
  // A mod may catch its own throws. A setter's turn is the maker's too, but anybody may have set the property.
  if (!author || (authorOf(turn)?.owner === author.owner && !turn.derived)) return member.apply(target, args);

  const isForOtherMod = turn.scope?.owner && turn.scope.owner !== author.owner;
  // The game cannot know a class that is wholly a mod's. The caller is a person at the console, and wants the throw.
  if (!exporter && !turn.scope && !extendsKnownClass(instance!)) return member.apply(target, args);
  // The game's own object of a mod's class must go on working, so what its methods do stays the caller's.
  const own = turn.derived || !maker ? turn : isForOtherMod ? serviceTurn(lasting(author)!) : { scope: author };
  return gate(
    own,
    () => member.apply(target, args),
    (error) => blame(author, error),
  );
}
