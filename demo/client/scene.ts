import { sprites } from './art.js';
import type { Calendar } from '../shared/calendar.js';

export interface Spot {
  x: number;
  y: number;
}

/** Something to draw. */
export interface Figure extends Spot {
  kind: 'tree' | 'bush' | 'tuft' | 'rock' | 'glowbush' | 'stalagmite' | 'sinkhole' | 'stairs' | 'fire' | 'walker';
  /** False once it has been picked or felled, and for a way that is closed. */
  ripe?: boolean;
  /** For a walker: its color, the way that it faces, and how far it has walked. */
  shirt?: string;
  facing?: number;
  stride?: number;
}

const PALETTES: Record<string, { ground: string; patch: string; leaf: string; cap: string; bush: string }> = {
  autumn: { ground: '#a8934e', patch: '#98803f', leaf: '#47683c', cap: '#52763f', bush: '#b3652c' },
  winter: { ground: '#dfe7ec', patch: '#cbd8e2', leaf: '#3d5c4c', cap: '#f4f8fa', bush: '#7f958b' },
  spring: { ground: '#7da353', patch: '#6e9547', leaf: '#3b7040', cap: '#4c8a48', bush: '#4f8f41' },
  summer: { ground: '#c9b061', patch: '#bb9f4e', leaf: '#557035', cap: '#667f38', bush: '#7c8c3a' },
  cave: { ground: '#57506a', patch: '#4a445c', leaf: '', cap: '', bush: '' },
};

/** How far things shine, in units of the world. */
const LIGHTS: Partial<Record<Figure['kind'], number>> = { fire: 7, stairs: 8, walker: 3.5, glowbush: 3.5 };

/** Each way of seeing, as a CSS filter. */
export const VISIONS: Record<string, string> = {
  normal: '',
  night: 'sepia(1) hue-rotate(60deg) saturate(2)',
  grayscale: 'grayscale(1)',
};

/** CSS pixels in one unit of the world. */
const UNIT = 40;

/** A hole is in the ground, so all else is drawn over it. */
const depthOf = ({ kind, y }: Figure) => y - (kind === 'sinkhole' ? 3 : kind === 'stairs' ? 0.5 : 0);

/** A steady number from 0 to 1 for each pair of integers. */
const noise = (x: number, y: number): number => Math.abs(Math.sin(x * 127.1 + y * 311.7) * 43758.5453) % 1;

/** Draws the world on a canvas, around a point. It knows nothing of the HUD. */
export class Scene {
  /** One of `VISIONS`. */
  vision = 'normal';

  readonly #context: CanvasRenderingContext2D;
  readonly #night = document.createElement('canvas').getContext('2d')!;
  readonly #bitmaps = new Map<string, HTMLCanvasElement>();
  #camera: Spot = { x: 0, y: 0 };

  constructor(private readonly canvas: HTMLCanvasElement) {
    this.#context = canvas.getContext('2d', { alpha: false })!;
  }

  get #zoom(): number {
    return Math.max(0.7, Math.min(this.canvas.clientWidth / 1280, this.canvas.clientHeight / 720));
  }

  /** The place in the world under a point of the canvas. */
  toWorld(x: number, y: number): Spot {
    const scale = UNIT * this.#zoom;
    return {
      x: this.#camera.x + (x - this.canvas.clientWidth / 2) / scale,
      y: this.#camera.y + (y - this.canvas.clientHeight / 2) / scale,
    };
  }

  /** The point of the canvas at which a place is drawn. */
  toScreen({ x, y }: Spot): Spot {
    const scale = UNIT * this.#zoom;
    return {
      x: (x - this.#camera.x) * scale + this.canvas.clientWidth / 2,
      y: (y - this.#camera.y) * scale + this.canvas.clientHeight / 2,
    };
  }

  draw(camera: Spot, figures: readonly Figure[], calendar: Calendar, seconds: number): void {
    const { canvas } = this;
    const context = this.#context;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((side) =>
      Math.round(side * devicePixelRatio),
    ) as [number, number];
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const scale = this.#zoom * devicePixelRatio;
    const palette = PALETTES[calendar.cave ? 'cave' : calendar.season]!;
    this.#camera = camera;
    canvas.style.filter = VISIONS[this.vision]!;

    context.resetTransform();
    context.fillStyle = palette.ground;
    context.fillRect(0, 0, width, height);
    context.setTransform(scale, 0, 0, scale, width / 2 - camera.x * UNIT * scale, height / 2 - camera.y * UNIT * scale);
    const [from, to] = [this.toWorld(-100, -60), this.toWorld(canvas.clientWidth + 100, canvas.clientHeight + 200)];
    this.#drawGround(from, to, palette.patch);
    const inView = figures.filter(({ x, y }) => x > from.x && x < to.x && y > from.y && y < to.y);
    for (const figure of inView.sort((a, b) => depthOf(a) - depthOf(b))) this.#drawFigure(figure, palette, seconds);

    const toCanvas = context.getTransform();
    context.resetTransform();
    if (calendar.raining || (calendar.season === 'winter' && !calendar.cave))
      this.#drawWeather(calendar.raining, seconds, scale);
    if (calendar.darkness > 0 && this.vision !== 'night') this.#drawNight(calendar, inView, toCanvas);
  }

  #drawGround(from: Spot, to: Spot, color: string): void {
    const context = this.#context;
    const [patches, blades] = [new Path2D(), new Path2D()];
    for (let column = Math.floor(from.x / 3); column < to.x / 3; column++) {
      for (let row = Math.floor(from.y / 3); row < to.y / 3; row++) {
        const [a, b] = [noise(column, row), noise(row, column + 9)];
        const [x, y] = [(column + a) * 3 * UNIT, (row + b) * 3 * UNIT];
        if (a > 0.55) {
          patches.moveTo(x + 30 + 50 * b, y);
          patches.ellipse(x, y, 30 + 50 * b, 12 + 16 * b, 0, 0, 7);
        } else blades.addPath(new Path2D(`M${x} ${y}l-4-7m7 7v-10m3 10 4-7`));
      }
    }
    context.fillStyle = color;
    context.fill(patches);
    Object.assign(context, { strokeStyle: '#1c120a44', lineWidth: 1.5, lineCap: 'round' }).stroke(blades);
  }

  #drawFigure(figure: Figure, { leaf, cap, bush }: (typeof PALETTES)[string], seconds: number): void {
    const { kind, ripe = true, shirt = '#b5402f', facing = 1, stride = 0 } = figure;
    const context = this.#context;
    const draw = {
      tree: () => (ripe ? sprites.tree(leaf, cap) : sprites.stump()),
      bush: () => sprites.bush(bush, ripe),
      tuft: () => sprites.tuft(ripe),
      rock: () => sprites.rock(ripe),
      glowbush: () => sprites.bush('#4fc4b0', ripe),
      stalagmite: () => sprites.stalagmite(ripe),
      sinkhole: () => sprites.sinkhole(ripe),
      stairs: () => sprites.stairs(ripe),
      fire: sprites.fire,
      walker: () => sprites.walker(shirt),
    }[kind];
    const bitmap = this.#bitmap(`${kind} ${ripe} ${shirt} ${leaf}`, draw);
    const [width, height] = [bitmap.width / 2, bitmap.height / 2];

    context.save();
    context.translate(figure.x * UNIT, figure.y * UNIT);
    context.fillStyle = '#1c120a30';
    context.beginPath();
    context.ellipse(0, -2, width * 0.42, width * 0.14, 0, 0, 7);
    context.fill();
    if (kind === 'walker') {
      const swing = Math.sin(stride * 2.6) * 7;
      Object.assign(context, { strokeStyle: '#1c120a', lineWidth: 4.5 }).stroke(
        new Path2D(`M-3-16L${swing - 3}-2M3-16L${3 - swing}-2`),
      );
      context.transform(facing, 0, 0, 1, 0, -11 - Math.abs(swing) / 3);
    }
    if (kind === 'fire') context.scale(1.2, 1.2 + Math.sin(seconds * 11) * 0.05);
    context.drawImage(bitmap, -width / 2, -height, width, height);
    context.restore();
  }

  /** A sprite at twice its size. Drawing the SVG itself each frame would be slow. */
  #bitmap(key: string, url: () => string): HTMLCanvasElement {
    let bitmap = this.#bitmaps.get(key);
    if (bitmap) return bitmap;
    const target = (bitmap = Object.assign(document.createElement('canvas'), { width: 1, height: 1 }));
    const image = Object.assign(new Image(), { src: url() });
    image.onload = () => {
      Object.assign(target, { width: image.width * 2, height: image.height * 2 });
      target.getContext('2d')!.drawImage(image, 0, 0, target.width, target.height);
    };
    this.#bitmaps.set(key, bitmap);
    return bitmap;
  }

  #drawWeather(isRain: boolean, seconds: number, scale: number): void {
    const { width, height } = this.canvas;
    const drops = new Path2D();
    for (let i = 0; i < 90; i++) {
      const fall = (noise(i, 1) + seconds * (isRain ? 1.4 : 0.12)) % 1;
      const x = (noise(i, 2) * 1.1 - fall * 0.1) * width;
      drops.moveTo(x, fall * height);
      drops.lineTo(x - (isRain ? 3 : 0.1) * scale, fall * height + (isRain ? 18 : 0.1) * scale);
    }
    Object.assign(this.#context, {
      strokeStyle: isRain ? '#dcecffaa' : '#fff',
      lineWidth: (isRain ? 1.5 : 5) * scale,
    }).stroke(drops);
  }

  /** Darkens the scene, but for the light around what shines. */
  #drawNight({ darkness, cave }: Calendar, figures: readonly Figure[], toCanvas: DOMMatrix): void {
    const night = this.#night;
    const { width, height } = this.canvas;
    Object.assign(night.canvas, { width: Math.ceil(width / 8), height: Math.ceil(height / 8) });
    const blue = cave ? 1 : Math.max(0, (darkness - 0.35) / 0.65);
    night.fillStyle = `rgb(${110 - 100 * blue} ${40 - 26 * blue} ${36 + 8 * blue} / ${darkness * (cave ? 0.7 : 0.85)})`;
    night.fillRect(0, 0, width, height);
    night.globalCompositeOperation = 'destination-out';
    night.setTransform(new DOMMatrix().scale(1 / 8).multiply(toCanvas));
    for (const { kind, x, y } of figures) {
      const radius = (LIGHTS[kind] ?? 0) * UNIT;
      if (!radius) continue;
      const glow = night.createRadialGradient(x * UNIT, y * UNIT - 30, radius / 4, x * UNIT, y * UNIT - 30, radius);
      glow.addColorStop(0, `rgb(0 0 0 / ${kind === 'walker' ? 0.6 * blue : 0.95})`);
      glow.addColorStop(1, 'transparent');
      night.fillStyle = glow;
      night.fillRect(x * UNIT - radius, y * UNIT - 30 - radius, radius * 2, radius * 2);
    }
    this.#context.drawImage(night.canvas, 0, 0, width, height);
  }
}
