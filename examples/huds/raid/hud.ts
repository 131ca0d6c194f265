import '@fontsource/cinzel/latin-500.css';
import '@fontsource/cinzel/latin-700.css';
import {
  ActionSlot,
  addPauseMenu,
  Column,
  Grid,
  HudRoot,
  List,
  Log,
  Panel,
  ProgressBar,
  Tabs,
  Text,
  type Cooldown,
  type MeterValue,
} from 'hudsmith';
import { SPELLS, type Spell } from './art.js';

interface Aura {
  id: string;
  icon: string;
  name: string;
  cooldown: Cooldown;
}

export interface Raider {
  id: string;
  color: string;
  health: MeterValue;
  auras: Aura[];
}

declare module 'hudsmith' {
  interface HudState {
    raid?: { members: Raider[]; boss: { name: string; health: MeterValue }; mana: number; buffs: Aura[] };
  }
}

const THEME = `--hud-font:Cinzel; --hud-radius:3px; --hud-edge:#0a0710; --hud-well:#171122; --hud-rim:#8a6d3b; --hud-light:#f6ecd2;
  --hud-accent:#e3b341; --hud-paper:#1d1629; --hud-shade:#352a4a; --hud-ink:#f6ecd2; --hud-faint:#b9a9d1; --hud-danger:#ff9c8f`;

/** A raid: 40 unit frames, a boss, two action bars that the player can rearrange, and chat. */
export function createRaidHud(cast: (spell: Spell) => void) {
  const hud = new HudRoot({ storageKey: 'raid' });
  hud.style.cssText = THEME;
  addPauseMenu(hud);
  const { roots } = hud;
  const auras = (bind: string, size: number) =>
    new List({ bind, direction: 'row', gap: size / 6, row: () => new ActionSlot({ bind: '.', passive: true, size }) });

  const frame = ({ id, color }: Raider) => {
    const bar = new ProgressBar({
      label: id,
      bind: '.health',
      color,
      trail: true,
      trailColor: '#ff6b5e',
      width: 70,
      height: 38,
    });
    bar.addChild(new Text({ text: id, size: 12, y: 8 }));
    Object.assign(bar.addChild(auras('.auras', 14)), { pivot: 'bottom-left', x: -32, y: -16 });
    return bar;
  };
  roots['top-left'].addChild(
    new List({
      name: 'raid',
      label: 'Raid',
      bind: 'raid.members',
      row: frame,
      direction: 'row',
      justify: 'start',
      gap: 4,
      width: 366,
    }),
  );

  const percent = (value: number, max: number) => `${((100 * value) / max).toFixed(1)}%`;
  const boss = new ProgressBar({
    label: 'Boss',
    bind: 'raid.boss.health',
    color: '#b3261e',
    segments: 4,
    trail: true,
    showNumber: true,
    format: percent,
    width: 420,
    height: 26,
  });
  roots.top.addChild(
    new Column({ name: 'boss', gap: 4, children: [new Text({ bind: 'raid.boss.name', size: 24 }), boss] }),
  );
  roots['top-right'].addChild(Object.assign(auras('raid.buffs', 40), { name: 'buffs' }));

  const put = (slot: ActionSlot, spell?: Spell, cooldown?: Cooldown | null) =>
    Object.assign(slot, { icon: spell?.icon, tooltip: spell?.name, dragData: spell, cooldown });
  const slots = Array.from({ length: 16 }, (_, i) => {
    const [control, key] = [`slot${i + 1}`, `Digit${(i % 8) + 1}`];
    const pad = `Pad${['A', 'B', 'X', 'Y', 'LB', 'RB', 'LT', 'RT'][i]}`;
    hud.input.addControl(control, { label: `Action ${i + 1}`, bindings: i < 8 ? [key, pad] : [`Shift+${key}`] });
    const slot: ActionSlot = new ActionSlot({ control, size: 52, order: i < 8 ? 1 : 0 });
    slot.onClick = () => {
      const spell = slot.dragData as Spell | undefined;
      if (!spell) return;
      slot.startCooldown(spell.seconds);
      cast(spell);
    };
    slot.onDrop = ({ data, from }) => {
      const [other, { cooldown }] = [from as ActionSlot, from as ActionSlot];
      put(other, slot.dragData as Spell | undefined, slot.cooldown);
      put(slot, data as Spell, cooldown);
    };
    return put(slot, SPELLS[i < 6 ? i : i < 8 ? -1 : i - 2]);
  });
  const mana = new ProgressBar({
    label: 'Mana',
    bind: 'raid.mana',
    color: '#3b6fe0',
    trail: true,
    height: 14,
    width: 472,
  });
  roots.bottom.addChild(
    new Column({ name: 'actions', gap: 10, children: [mana, new Grid({ columns: 8, children: slots })] }),
  );

  const tabs = new Tabs({ label: 'Messages' });
  const [chat, combat] = ['Raid', 'Combat'].map((label) =>
    tabs.addTab(label, new Log({ label, height: 120, maxLines: 100, size: 14 })),
  ) as [Log, Log];
  roots['bottom-left'].addChild(new Panel({ name: 'chat', padding: 12, width: 340, children: [tabs] }));
  return { hud, chat, combat, slots };
}
