import { deepEqual } from '../../core/merge.js';
import { quote } from '../../core/warn.js';
import type { AuthorityContract } from '../authority/contracts.js';
import type { Saves } from '../authority/saves.js';
import { RpcError } from '../rpc/handlers.js';
import { plainJson } from '../values.js';
import type { ShardLink } from './link.js';
import { toShard } from './protocol.js';

const NAMES = ['settings', 'flags', 'admins'] as const;
type TableName = (typeof NAMES)[number];

/** A value, and the shard that set it. */
type Entry = readonly [value: unknown, shardId: string];
type Contents = Partial<Record<TableName, [key: string, Entry][]>>;

const KEY = 'cluster:tables';
const MAX_KEY_LENGTH = 200;
const MAX_VALUE_BYTES = 16 * 1024;
/** Of all tables together, so that they fit in one message. */
const MAX_BYTES = 768 * 1024;

const bytesOf = (text: string) => new TextEncoder().encode(text).length;

/** Values that are the same on every shard. The master decides each change, and every shard saves a copy. */
export class Tables {
  readonly #tables = { settings: new Map(), flags: new Map(), admins: new Map() } as Record<
    TableName,
    Map<string, Entry>
  >;

  constructor(
    private readonly server: AuthorityContract,
    private readonly saves: Saves,
    private readonly link: ShardLink,
    /** The game's settings. On a secondary they stand only until the master's come. */
    private readonly defaults: Readonly<Record<string, unknown>>,
    private readonly onChange: Record<TableName, (key: string, value: unknown, shardId: string) => void>,
  ) {
    const { exchange, plan } = link;
    plainJson(defaults, '"settings"');
    const sendAll = (to: string) => exchange.send([to], toShard.tables, [JSON.stringify(this.#contents(true))]);
    exchange.handle(toShard.put, (from: string, table: TableName, key: string, json: string) =>
      this.#decide(table, key, JSON.parse(json), from),
    );
    exchange.handle(toShard.entry, (_: string, table: TableName, key: string, json: string) =>
      this.#set(table, key, JSON.parse(json)),
    );
    exchange.handle(toShard.tables, (_: string, json: string) => this.#replace(JSON.parse(json)));
    exchange.handle(toShard.resync, (from: string) => (from !== plan.self.id && sendAll(from), null));
    if (plan.self.id === plan.masterId) server.world.listenForEvent('shardconnected', sendAll);
  }

  load(): void {
    const saved = this.saves.get<Contents>(KEY) ?? {};
    for (const name of NAMES) this.#tables[name] = new Map(saved[name]);
  }

  get(table: TableName, key: string): unknown {
    return structuredClone(this.#entry(table, key)?.[0]);
  }

  getAll(table: TableName): Record<string, unknown> {
    return Object.fromEntries(this.#contents(true)[table]!.map(([key]) => [key, this.get(table, key)]));
  }

  /** Asks the master for a change, which on the master is made at once. Undefined and null delete. */
  put(table: TableName, key: string, value: unknown): void {
    if (typeof key !== 'string' || !key || key.length > MAX_KEY_LENGTH)
      throw new TypeError(`A name in the ${table} is 1 to ${MAX_KEY_LENGTH} characters, not ${quote(key)}.`);
    const json = plainJson(value, `"${key}" in the ${table}`);
    if (bytesOf(json) > MAX_VALUE_BYTES)
      throw new RangeError(`"${key}" in the ${table} takes up to 16 kB of JSON, not ${quote(value)}.`);
    const { exchange, plan } = this.link;
    if (plan.self.id === plan.masterId) this.#decide(table, key, JSON.parse(json), plan.masterId);
    else exchange.send([plan.masterId], toShard.put, [table, key, json]);
  }

  #decide(table: TableName, key: string, value: unknown, shardId: string): void {
    const { exchange, plan } = this.link;
    const entry: Entry = [value, shardId];
    if (value !== null && bytesOf(JSON.stringify([this.#contents(true), key, entry])) > MAX_BYTES)
      throw new RpcError(`"${key}" was not set: the settings, flags and admins would be over 768 kB.`);
    // A setting that is deleted goes back to the game's, which only the master knows for sure.
    const sent = value === null && table === 'settings' ? (this.#default(key) ?? entry) : entry;
    exchange.send(plan.otherIds, toShard.entry, [table, key, JSON.stringify(sent)]);
    this.#set(table, key, entry);
  }

  #set(table: TableName, key: string, entry: Entry): void {
    const before = this.get(table, key);
    if (deepEqual(this.#tables[table].get(key)?.[0] ?? null, entry[0])) return;
    if (entry[0] === null) this.#tables[table].delete(key);
    else this.#tables[table].set(key, entry);
    this.saves.set(KEY, this.#contents(false));
    this.server._saveSoon();
    if (!deepEqual(before, this.get(table, key))) this.onChange[table](key, this.get(table, key), entry[1]);
  }

  #replace(contents: Contents): void {
    for (const name of NAMES) {
      const wanted = new Map(contents[name]);
      for (const key of new Set([...this.#tables[name].keys(), ...wanted.keys()]))
        this.#set(name, key, wanted.get(key) ?? [null, this.link.plan.masterId]);
    }
  }

  #default(key: string): Entry | undefined {
    return Object.hasOwn(this.defaults, key) ? [this.defaults[key], this.link.plan.masterId] : undefined;
  }

  #entry(table: TableName, key: string): Entry | undefined {
    return this.#tables[table].get(key) ?? (table === 'settings' ? this.#default(key) : undefined);
  }

  #contents(withDefaults: boolean): Contents {
    const keysOf = (name: TableName) => [
      ...new Set([
        ...(withDefaults && name === 'settings' ? Object.keys(this.defaults) : []),
        ...this.#tables[name].keys(),
      ]),
    ];
    return Object.fromEntries(NAMES.map((name) => [name, keysOf(name).map((key) => [key, this.#entry(name, key)])]));
  }
}
