import type { HudRoot } from 'hudsmith';
import { addCanvas, fill, play, shade } from '../scene.js';
import { SPELLS, type Spell } from './art.js';
import { createRaidHud, type Raider } from './hud.js';

const [STARTS, ENDS] = ['Al Bry Cor Dra El Fen Gar Isa'.split(' '), 'dan wyn ric mir eth'.split(' ')];
const CLASS_COLORS = ['#8a5a34', '#2f7d4f', '#3566a8', '#7a4ba3', '#a3862c'];

function drawLair(context: CanvasRenderingContext2D): void {
  shade(context, 0, 210, '#07050d', '#2a1030', '#7a2a1c');
  shade(context, 210, 360, '#2d1722', '#0c0810');
  for (const x of [210, 470, 570]) fill(context, '#120a18', [x, 0], [x + 34, 0], [x + 40, 225], [x - 6, 225]);
  const wing = (side: number) =>
    [
      [0, 150],
      [30, 120],
      [105, 70],
      [92, 120],
      [120, 140],
      [84, 156],
      [92, 190],
      [40, 180],
      [34, 232],
      [0, 232],
    ].map(([x, y]) => [350 + side * x!, y] as [number, number]);
  for (const side of [-1, 1]) {
    fill(context, '#0a060e', ...wing(side));
    fill(
      context,
      '#0a060e',
      [350, 158],
      [350 + side * 19, 128],
      [350 + side * 27, 84],
      [350 + side * 9, 108],
      [350, 106],
    );
    fill(context, '#ff9a3c', [350 + side * 4, 130], [350 + side * 13, 123], [350 + side * 11, 130]);
  }
}

export function start(container: HTMLElement): HudRoot {
  drawLair(addCanvas(container, 640, 360));
  const boss = { name: 'The Ember Wyrm', health: { current: 684_000, max: 1_000_000 } };
  let mana = 80;
  const auraOf = ({ name, icon }: Spell, seconds: number) => ({
    id: name,
    name,
    icon,
    cooldown: { endsAt: hud.now() + seconds, duration: seconds },
  });
  const { hud, chat, combat, slots } = createRaidHud((spell) => {
    mana = Math.max(0, mana - 12);
    boss.health.current -= 9000;
    combat.add('You cast [color=#e3b341]{name}[/color].', { name: spell.name });
  });
  container.append(hud);
  const members: Raider[] = Array.from({ length: 40 }, (_, i) => ({
    id: STARTS[i % 8]! + ENDS[i >> 3]!,
    color: CLASS_COLORS[(i * 3 + (i >> 2)) % 5]!,
    health: { current: 100 - ((i * i * 7) % 60), max: 100 },
    auras: i % 3 ? [] : [auraOf(SPELLS[i % 2]!, 9 + i)],
  }));
  const buffs = [auraOf(SPELLS[6]!, 600), auraOf(SPELLS[1]!, 45), auraOf(SPELLS[4]!, 20)];
  for (const [name, text] of [
    ['Aldan', 'Spread out for the breath.'],
    ['Fenwyn', 'Wards on the left group!'],
    ['Corric', 'Moving.'],
  ] as const)
    chat.add('[b][color=#ff9d5c]{name}:[/color][/b] {text}', { name, text });
  slots[3]!.startCooldown(8, 12);

  let turn = 0;
  hud.doPeriodicTask(0.2, () => {
    const member = members[(turn++ * 17) % 40]!;
    const isHealed = member.health.current < 45;
    member.health = { current: isHealed ? 100 : member.health.current - 25, max: 100 };
    member.auras = isHealed ? [auraOf(SPELLS[0]!, 8)] : [];
  });
  play(hud, (dt) => {
    boss.health.current = boss.health.current > 0 ? boss.health.current - 2000 * dt : boss.health.max;
    mana = Math.min(100, mana + 3 * dt);
    hud.setState({ raid: { members, boss, mana, buffs: buffs.filter(({ cooldown }) => cooldown.endsAt > hud.now()) } });
  });
  return hud;
}
