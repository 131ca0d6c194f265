import { builtIn, type AnyProtocol, type Rpc } from './protocol.js';
import type { NetvarGroup } from './vars/netvar.js';

/** What a side declares, as the handshake sends it: a description under each name. */
export type Descriptions = Readonly<Record<string, string>>;

/** Some protocols, with their groups and RPCs in an order that any side with the same ones arrives at. */
export class Declarations {
  readonly groups: readonly NetvarGroup[];
  readonly rpcs: readonly Rpc[];
  readonly descriptions: Descriptions;

  constructor(protocols: readonly AnyProtocol[]) {
    const all = [...new Set([builtIn, ...protocols])];
    const namespaces = all.map(({ namespace }) => namespace);
    const twice = namespaces.find((namespace, index) => namespaces.indexOf(namespace) !== index);
    if (twice) throw new Error(`Two protocols have the namespace "${twice}".`);
    const sorted = <T extends { name: string }>(part: keyof AnyProtocol) =>
      all.flatMap((protocol) => Object.values(protocol[part]) as T[]).sort((a, b) => (a.name < b.name ? -1 : 1));
    this.groups = sorted('netvars');
    this.rpcs = [...sorted<Rpc>('toServer'), ...sorted<Rpc>('toClient')];
    this.descriptions = Object.fromEntries([
      ...all.map(({ namespace, version }) => [`protocol ${namespace}`, `version ${version}`]),
      ...this.groups.map(({ name }) => [`group ${name}`, 'declared']),
      ...this.groups.flatMap((group) =>
        group._fields.map(({ name, kind, isPrivate }) => [
          `netvar ${group.name}.${name}`,
          isPrivate ? `private ${kind}` : kind,
        ]),
      ),
      ...this.rpcs.map(({ name, direction, spec }) => [
        `RPC ${name} (${direction})`,
        `${spec.args?.length ?? 0} argument(s)${spec.reply ? ' and a reply' : ''}`,
      ]),
    ]);
  }

  /** Each way in which the server's declarations differ from these. */
  differencesFrom(server: Descriptions): string[] {
    const names = new Set([...Object.keys(server), ...Object.keys(this.descriptions)]);
    return [...names].flatMap((name) => {
      const [there, here] = [server[name], this.descriptions[name]];
      return there === here ? [] : `the ${name} is ${there ?? 'missing'} on the server and ${here ?? 'missing'} here`;
    });
  }
}
