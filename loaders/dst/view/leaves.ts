// Turns what one of Lua's widgets shows, its *look*, into one of Hudsmith's widgets, its *leaf*.

import { clamp } from '../../../core/merge.js';
import { setAttribute } from '../../../widgets/base/dom.js';
import type { Widget } from '../../../widgets/base/widget.js';
import { Image } from '../../../widgets/display/image.js';
import { Text } from '../../../widgets/display/text.js';
import type { ArtLibrary, Piece, Pose } from '../art/library.js';
import { FONT_SCALE, type Setting, type Typesetter } from '../art/typesetter.js';
import { Fields } from './fields.js';
import { ICONS, Shape } from './shape.js';
import { Sprite } from './sprite.js';

/** What a look is drawn with. */
export interface Studio {
  readonly art: ArtLibrary;
  readonly typesetter: Typesetter;
  /** The game's picture of an item, by the name that Lua knows it under. */
  iconOf(name: string): string | undefined;
}

/** The stock meters have their colors from the theme, or else these. */
const METER_COLORS = new Map(
  Object.entries({ health: '#c8382e', hunger: '#e0a526', sanity: '#9a5fb8', moisture: '#3f8fd0' }),
);

const MAX_SIZE = 1000;
const SIDES = { '-1': 'left', 0: 'center', 1: 'right' } as const;

export const settingOf = (look: Fields): Setting => ({
  text: look.text('text'),
  font: look.text('font'),
  size: clamp(look.number('size'), 0, MAX_SIZE),
  wrapAt: look.has('wrap') ? look.number('w') : 0,
});

/** The look's color without its alpha, or undefined for white. */
function tintOf(look: Fields): string | undefined {
  const channels = ['r', 'g', 'b'].map((name) => Math.round(255 * clamp(look.number(name, 1), 0, 1)));
  return channels.every((channel) => channel === 255) ? undefined : `rgb(${channels.join(' ')})`;
}

/** `old` if it is of the right class, and else a new widget in its place. */
function reuse<Leaf extends Widget>(old: Widget | undefined, type: new () => Leaf): Leaf {
  if (old instanceof type) return old;
  old?.kill();
  return new type();
}

function drawSprite(old: Widget | undefined, pieces: Piece[], look: Fields, x = 0, y = 0): Sprite {
  const sprite = reuse(old, Sprite);
  const bounds = sprite.draw(pieces, tintOf(look));
  sprite.setPosition(x + bounds.x + bounds.width / 2, y - bounds.y - bounds.height / 2);
  return sprite;
}

function drawText(old: Widget | undefined, look: Fields, { art, typesetter }: Studio): Widget {
  const setting = settingOf(look);
  const set = typesetter.set(setting);
  const [across, up] = [Math.sign(look.number('across')), Math.sign(look.number('up'))];
  const [width, height] = [look.number('w') || set.width, look.number('h') || set.height];
  // A mod chose its region for the game's narrow fonts, so a text that is a little too wide for it is made to fit.
  const fit = clamp(width / set.width || 1, 0.6, 1);
  const [x, y] = [(across * (width - fit * set.width)) / 2, (up * (height - set.height)) / 2];
  if (art.font(setting.font)) return drawSprite(old, typesetter.piecesOf(set, setting, (across + 1) / 2), look, x, y);

  const text = reuse(old, Text);
  text.style.lineHeight = `${setting.size * (set.lines.length > 1 ? 0.9 : 1)}px`;
  return Object.assign(text, {
    x,
    y,
    text: set.lines.join('\n'),
    size: setting.size * FONT_SCALE * fit,
    align: SIDES[across as 0],
    color: tintOf(look),
    outline: look.has('outline') ? undefined : 'none',
  });
}

function drawImage(old: Widget | undefined, look: Fields, { art }: Studio): Widget {
  const region = art.region(look.text('atlas'), look.text('region'));
  const [w, h] = [Math.abs(look.number('w')), Math.abs(look.number('h'))];
  const pieces = region ? [{ region, box: { x: -w / 2, y: -h / 2, w, h } }] : [];
  return drawSprite(old, pieces, look, look.number('x'), look.number('y'));
}

function poseOf(look: Fields): Pose {
  const overrides = look.list('overrides').map((each) => new Fields(each));
  return {
    bank: look.text('bank'),
    animation: look.text('animation'),
    frame: look.number('frame'),
    build: look.text('build'),
    overrides: new Map(overrides.map((each) => [each.text('name'), [each.text('build'), each.text('symbol')]])),
    hidden: look.list('hidden').map(String),
  };
}

/** On a shape goes a symbol from a mod's build, or else a picture, or else a few words. */
function drawEmblem(shape: Shape, look: Fields, { art, iconOf }: Studio): void {
  const [old] = shape.getChildren();
  const side = Math.min(shape.width!, shape.height!) * look.number('fill', 0.6);
  const [name, caption] = [look.text('icon'), look.text('caption').slice(0, 40)];
  const symbol = look.has('build') ? art.symbol(look.text('build'), look.text('symbol')) : undefined;
  const src = iconOf(look.text('item')) ?? (Object.hasOwn(ICONS, name) ? ICONS[name] : undefined);
  let emblem: Widget | undefined;
  if (symbol) {
    emblem = drawSprite(old, [symbol], new Fields(undefined));
    Object.assign(emblem, { x: 0, y: 0, scale: side / Math.max(emblem.width!, emblem.height!, 1) });
  } else if (src) emblem = Object.assign(reuse(old, Image), { src, width: side, height: side, contain: true });
  else if (caption) {
    const size = Math.min(0.3 * side, (1.7 * side) / Math.max(...caption.split(' ').map((word) => word.length)));
    emblem = Object.assign(reuse(old, Text), { text: caption, size, width: side, wrap: true });
  } else old?.kill();
  if (emblem && emblem !== old) shape.addChild(emblem);
}

function drawShape(old: Widget | undefined, look: Fields, studio: Studio): Widget {
  const shape = reuse(old, Shape);
  const name = look.text('shape');
  shape.dataset.shape = name;
  const meter = look.text('theme');
  const themed = METER_COLORS.has(meter) && `var(--hud-${meter}, ${METER_COLORS.get(meter)})`;
  shape.style.setProperty('--tint', themed || (tintOf(look) ?? null));
  shape.style.setProperty('--level', `${100 * clamp(look.number('level'), 0, 1)}%`);
  shape.setPosition(look.number('x'), look.number('y'));
  shape.setRegionSize(Math.abs(look.number('w')), Math.abs(look.number('h')));
  drawEmblem(shape, look, studio);
  return shape;
}

const PAINTERS = new Map<string, typeof drawText>([
  ['text', drawText],
  ['image', drawImage],
  ['shape', drawShape],
  ['pose', (old, look, { art }) => drawSprite(old, art.piecesOf(poseOf(look)), look)],
]);

/** Brings a leaf up to date, and returns it or the widget that takes its place. */
export function drawLeaf(old: Widget | undefined, look: Fields, studio: Studio): Widget | undefined {
  const isEmpty = look.text('shape') === 'none' && !look.number('w');
  const leaf = isEmpty ? undefined : PAINTERS.get(look.text('kind'))?.(old, look, studio);
  if (!leaf) return void old?.kill();
  const isButton = look.has('button');
  Object.assign(leaf, { opacity: look.number('a', 1), focusable: isButton });
  const isPicturedText = leaf instanceof Sprite && look.has('text');
  setAttribute(leaf, 'role', isButton ? 'button' : isPicturedText ? 'img' : undefined);
  setAttribute(leaf, 'aria-label', isButton ? look.text('button') : isPicturedText ? look.text('text') : undefined);
  return leaf;
}
