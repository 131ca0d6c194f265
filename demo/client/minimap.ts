import { Panel, Template } from 'hudsmith';
import type { Position } from 'hudsmith/core';
import type { Client } from 'hudsmith/net';
import { SIGHT_RADIUS, WORLD_RADIUS } from '../shared/protocol.js';
import { strings } from './strings.js';

/** The map is this many cells across, of two units each. */
const CELLS = WORLD_RADIUS;
const CELL_PIXELS = 6;
const SIGHT = 6;

const COLORS: Record<string, string> = {
  tree: '#35552f',
  bush: '#a8452c',
  tuft: '#d8c878',
  rock: '#6f6f6f',
  stalagmite: '#8d86a0',
  glowbush: '#7fe3d0',
  sinkhole: '#1c120a',
  stairs: '#ffe9a8',
  fire: '#ff9a1e',
  player: '#fff',
};

type Landmark = Position & { readonly prefab: string };

const toCell = (coordinate: number) => (coordinate + WORLD_RADIUS) / 2;

/** The world from above, as far as the player has seen it. */
export class Minimap extends Panel {
  hasFog = true;

  readonly #maps = new Map<string | undefined, Uint8Array>();
  /** For each shard, what was last seen of each entity. The server sends only those that are near. */
  readonly #landmarks = new Map<string | undefined, Map<number, Landmark>>();
  readonly #canvas = document.createElement('canvas');

  constructor(private readonly net: Client) {
    super({ name: 'minimap', order: -1, padding: 7 });
    Object.assign(this.#canvas, { width: CELLS * CELL_PIXELS, height: CELLS * CELL_PIXELS, role: 'img' });
    this.#canvas.style.cssText = 'display:block;width:120px;height:120px;border-radius:6px';
    this.addChild(new Template({ content: this.#canvas }));
    this.doPeriodicTask(0.25, () => this.#draw(), 0);
  }

  /** Of the shard that the player is on. */
  get explored(): Uint8Array {
    const id = this.net.shard?.id;
    return this.#maps.get(id) ?? this.#maps.set(id, new Uint8Array(CELLS * CELLS)).get(id)!;
  }

  /** A change of language comes through here. */
  protected override updated(): void {
    this.#canvas.ariaLabel = this.localize(strings.map);
  }

  /** Notes what is in sight, forgets what should be and is not, and returns all that is known. */
  #survey(): Iterable<Landmark> {
    const { net } = this;
    const landmarks = this.#landmarks.get(net.shard?.id) ?? new Map<number, Landmark>();
    this.#landmarks.set(net.shard?.id, landmarks);
    for (const [id, seen] of landmarks)
      if (seen.prefab === 'player' || (net.player?.distanceTo(seen) ?? Infinity) < SIGHT_RADIUS) landmarks.delete(id);
    for (const entity of net.getEntities()) {
      const position = entity.getPosition();
      if (position) landmarks.set(entity.id, { ...position, prefab: entity.prefab });
    }
    return landmarks.values();
  }

  #draw(): void {
    const context = this.#canvas.getContext('2d')!;
    const here = this.net.player?.getPosition();
    const dot = (x: number, y: number, radius: number, color: string) => {
      context.fillStyle = color;
      context.beginPath();
      context.arc(toCell(x), toCell(y), radius, 0, 7);
      context.fill();
    };
    context.setTransform(CELL_PIXELS, 0, 0, CELL_PIXELS, 0, 0);
    context.fillStyle = this.net.shard?.tags.includes('cave') ? '#4d475c' : '#a8934e';
    context.fillRect(0, 0, CELLS, CELLS);
    for (const { x, y, prefab } of this.#survey()) dot(x, y, 0.6, COLORS[prefab] ?? '#000');

    context.fillStyle = '#2b2016';
    this.explored.forEach((_, index, explored) => {
      const [column, row] = [index % CELLS, Math.floor(index / CELLS)];
      if (here && Math.hypot(column + 0.5 - toCell(here.x), row + 0.5 - toCell(here.y)) < SIGHT) explored[index] = 1;
      if (this.hasFog && !explored[index]) context.fillRect(column, row, 1, 1);
    });
    if (!here) return;
    dot(here.x, here.y, 1.7, '#1c120a');
    dot(here.x, here.y, 1.2, '#fff');
  }
}
