import { Template, type HudRoot } from 'hudsmith';
import { findConflicts, measureMods, type ModTimer } from 'hudsmith/inspect';
import { strings } from '../strings.js';
import { table } from '../table.js';
import { nameOf } from './details.js';

const SECONDS = 1;

/**
 * Each mod's time a frame and its latest error, and the properties that mods contend for. It measures while it lives.
 */
export class ModReport extends Template {
  readonly #timer: ModTimer;
  #frames = 0;

  constructor(private readonly root: HudRoot) {
    super({ name: 'mods', updating: true });
    this.#timer = measureMods(root);
    this.#show();
    this.doPeriodicTask(SECONDS, () => this.#show());
  }

  override onUpdate(): void {
    this.#frames++;
  }

  override onKill(): void {
    this.#timer.remove();
  }

  #show(): void {
    const { root } = this;
    const times = this.#timer.take();
    const mods = root.mods.list().map(({ info: { id }, state, error }) => {
      const cost = this.#frames
        ? root.localize(strings.cost({ ms: ((times.get(id) ?? 0) / this.#frames).toFixed(3) }))
        : '…';
      return [id, [state === 'running' ? cost : state, ...(error ? [error.message] : [])].join(' · ')] as const;
    });
    const conflicts = findConflicts(root).map(
      ({ widget, property, mods: ids }) => [`${nameOf(widget)}: ${property}`, ids.join(', ')] as const,
    );
    this.content = [
      table(root.localize(strings.mods), mods),
      conflicts.length ? table(root.localize(strings.conflicts), conflicts) : '',
    ];
    this.#frames = 0;
  }
}
