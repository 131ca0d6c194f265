import type { Mod } from '../../modding/mod.js';
import { Declarations } from '../declarations.js';
import type { AnyProtocol } from '../protocol.js';
import type { Offer } from '../wire.js';

/**
 * The declarations that a client shares with a server. It throws, naming each mismatch, if they cannot play together.
 */
export function agree(offer: Offer, protocols: readonly AnyProtocol[], mods: readonly Mod[]): Declarations {
  const find = (id: string) => mods.find(({ info }) => info.id === id);
  const missing = offer.mods.flatMap(({ id, version }) => {
    const here = find(id)?.info.version;
    return here === version
      ? []
      : `the server needs the mod "${id}" ${version}, and ${here ? `${here} is here` : 'it is missing here'}`;
  });
  const declarations = new Declarations([...protocols, ...offer.mods.flatMap(({ id }) => find(id)?.protocol ?? [])]);
  const problems = missing.length ? missing : declarations.differencesFrom(offer.declarations);
  if (!problems.length) return declarations;
  throw new Error(
    `This game does not match the server: ${problems.slice(0, 5).join('; ')}${problems.length > 5 ? '; and more' : ''}. If the game has been updated, reload the page.`,
  );
}
