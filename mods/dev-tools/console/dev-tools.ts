import type { HudRoot, ModContext } from 'hudsmith';
import type { Client } from 'hudsmith/net';
import type { DevToolsAdapter, Setting } from '../commands/adapter.js';
import { Commander } from '../commands/commander.js';
import type { Command, Status } from '../commands/commands.js';
import { Labels } from '../labels.js';
import { PlayerTools } from './player.js';
import { methodsOf, submodulesOf, type Submodule } from './submodule.js';
import { WorldTools } from './world.js';

type Methods<Type> = {
  [Key in keyof Type as Type[Key] extends (...args: never[]) => unknown ? Key : never]: Type[Key];
};

/** The methods that are lifted onto `DevTools`. Add those of your own submodules by declaration merging. */
export interface LiftedMethods
  extends
    Methods<WorldTools & WorldTools['savedata']>,
    Methods<
      PlayerTools &
        PlayerTools['console'] &
        PlayerTools['crafting'] &
        PlayerTools['inventory'] &
        PlayerTools['map'] &
        PlayerTools['vision']
    > {}

declare module './submodule.js' {
  interface ConsoleClasses {
    core: DevToolsCore;
  }
}

/** The console object. A lifted method is there only while its submodule is. */
export type DevToolsConsole = DevToolsCore & Partial<LiftedMethods>;

/** The console object, before its submodules' methods are lifted onto it. */
export class DevToolsCore {
  world: WorldTools | undefined = undefined;
  player: PlayerTools | undefined = undefined;
  readonly hud: HudRoot;
  readonly net: Client | undefined;
  readonly labels: Labels;

  readonly #commander: Commander;
  readonly #viewsBefore = new Map<Setting<unknown>, unknown>();
  #submodules = new Map<Submodule, string>();
  #lifted: string[] = [];
  #clashes: string[] = [];
  #playerId: number | undefined;

  constructor(
    mod: ModContext,
    readonly adapter: DevToolsAdapter,
  ) {
    const { hud, net } = ({ hud: this.hud, net: this.net } = mod);
    this.#commander = new Commander(hud, net, adapter.world);
    this.labels = hud.addChild(new Labels(this));
    this.labels.moveToBack();

    const follow = () => this.#follow();
    if (net) {
      net.onTick(follow);
      net.watchState(follow);
    } else {
      mod.watch(({ world, player }) => `${hasKeys(world)} ${hasKeys(player)}`, follow);
      follow();
    }
    mod.listenForEvent('hud-mod-change', () => this.#lift());
    mod.onUnload(() => {
      this.world = this.player = undefined;
      this.#lift();
      for (const [setting, value] of this.#viewsBefore) setting.set(value);
    });
  }

  get isAdmin(): boolean {
    return this.#commander.isAdmin;
  }

  /** Whether the world runs in this page. */
  get isMasterSim(): boolean {
    return !this.net || 'authority' in this.net;
  }

  /** What the world supports, and how its settings stand. */
  get status(): Status {
    return this.#commander.status;
  }

  /** True while a command is on its way. */
  get isBusy(): boolean {
    return this.#commander.isBusy;
  }

  /** Each method that could not be lifted because its name is taken. */
  get clashes(): readonly string[] {
    return this.#clashes;
  }

  /** Asks the server for a fresh `status`. */
  refresh(): Promise<void> {
    return this.#commander.refresh();
  }

  /** Changes the world, and says whether that was done. If it was not, a toast says why. */
  run(command: Command): Promise<boolean> {
    return this.#commander.run(command);
  }

  /** A part of the adapter. It throws if the game has none. */
  need<Name extends keyof DevToolsAdapter>(name: Name): NonNullable<DevToolsAdapter[Name]> {
    const part = this.adapter[name];
    if (!part) throw new Error(`This game does not support "${name}".`);
    return (typeof part === 'function' ? part.bind(this.adapter) : part) as NonNullable<DevToolsAdapter[Name]>;
  }

  /** Changes a setting of this player's own, until Dev Tools is switched off. */
  changeView<Value>(setting: Setting<Value>, value: Value): void {
    if (!this.#viewsBefore.has(setting)) this.#viewsBefore.set(setting, setting.get());
    setting.set(value);
  }

  #follow(): void {
    const { net, hud, world, player } = this;
    const isAssured = !!this.adapter.world;
    const hasWorld = net ? net.state.status === 'connected' : isAssured || hasKeys(hud.state.world);
    const playerId = net
      ? hasWorld
        ? net.player?.id
        : undefined
      : isAssured || hasKeys(hud.state.player)
        ? 0
        : undefined;
    this.world = hasWorld ? (world ?? new WorldTools(this)) : undefined;
    if (playerId !== this.#playerId) this.player = playerId === undefined ? undefined : new PlayerTools(this);
    this.#playerId = playerId;
    if (world === this.world && player === this.player) return;
    this.#lift();
    void this.refresh();
  }

  #lift(): void {
    const submodules = submodulesOf(this);
    // A submodule that a mod has covered comes back when that mod goes, so only those with no holder left are ended.
    for (const [submodule, path] of this.#submodules) {
      const root = path.split('.')[0] as 'world' | 'player';
      if (!this[root] || !this.#submodules.has(this[root])) this.hud.mods.retire(submodule);
    }
    this.#submodules = submodules;

    for (const name of this.#lifted) Reflect.deleteProperty(this, name);
    const holders = new Map<string, string>();
    const clashes: string[] = [];
    for (const [submodule, path] of submodules) {
      for (const [name, method] of methodsOf(submodule)) {
        if (name in this) clashes.push(`${path}.${name} clashes with ${holders.get(name) ?? 'DevTools'}.${name}`);
        else if (Reflect.set(this, name, method)) holders.set(name, path);
      }
    }
    this.#lifted = [...holders.keys()];
    for (const clash of clashes) if (!this.#clashes.includes(clash)) console.warn(`Dev Tools: ${clash}, which stays.`);
    this.#clashes = clashes;
  }
}

const hasKeys = (value: object) => Object.keys(value).length > 0;
