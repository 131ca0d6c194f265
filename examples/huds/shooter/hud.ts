import '@fontsource/rajdhani/latin-500.css';
import '@fontsource/rajdhani/latin-700.css';
import {
  ActionSlot,
  addPauseMenu,
  Column,
  Compass,
  HudRoot,
  Image,
  Log,
  Minimap,
  ProgressBar,
  RadialMenu,
  RichText,
  Row,
  Text,
  type Blip,
  type Point,
} from 'hudsmith';
import { addControls } from '../scene.js';
import { crosshair, icons, streets } from './art.js';

export type Weapon = 'rifle' | 'pistol' | 'knife' | 'grenade';

declare module 'hudsmith' {
  interface HudState {
    soldier?: {
      health: number;
      armor: number;
      weapon: { name: string; icon: string; loaded: number; spare: number };
      radar: { center: Point; heading: number; blips: Blip[] };
      needsReload: boolean;
    };
  }
}

const THEME = `--hud-font:Rajdhani; --hud-radius:2px; --hud-outline-width:2px; --hud-edge:#06101699; --hud-well:#0b1820b3;
  --hud-rim:#eaf6ff55; --hud-light:#eaf6ff; --hud-accent:#39d0ff; --hud-paper:#dbe8f0; --hud-shade:#b4c8d4; --hud-ink:#0b1820; --hud-faint:#36505f`;

/** A first-person shooter: a compass, a radar, a kill feed and a weapon wheel. */
export function createShooterHud(equip: (weapon: Weapon) => void) {
  const hud = new HudRoot({ storageKey: 'shooter' });
  hud.style.cssText = THEME;
  addPauseMenu(hud);
  addControls(hud, {
    left: ['Turn left', 'KeyA', 'PadRightStickLeft'],
    right: ['Turn right', 'KeyD', 'PadRightStickRight'],
    fire: ['Fire', 'Mouse0', 'PadRT'],
    reload: ['Reload', 'KeyR', 'PadX'],
    heal: ['Heal', 'KeyH', 'PadY'],
    throw: ['Grenade', 'KeyG', 'PadRB'],
    weapons: ['Weapon wheel', 'KeyQ', 'PadLB'],
  });
  const { roots } = hud;

  const bounds = { left: -100, top: -100, right: 100, bottom: 100 };
  roots['top-left'].addChild(
    new Minimap({ name: 'radar', bind: 'soldier.radar', src: streets, bounds, range: 45, rotates: true, width: 170 }),
  );
  roots.top.addChild(new Compass({ name: 'compass', bind: 'soldier.radar', width: 440 }));
  const feed = roots['top-right'].addChild(
    new Log({ name: 'kills', label: 'Kills', align: 'end', maxLines: 5, seconds: 8, size: 21, icons }),
  );
  roots.center.addChild(new Image({ src: crosshair }));
  hud.addChild(
    new Column({
      y: -110,
      bind: 'soldier.needsReload',
      children: [new RichText({ text: '[glyph=reload] [b]RELOAD[/b]', size: 24 })],
    }),
  );

  const bars = [
    new ProgressBar({ label: 'Armor', bind: 'soldier.armor', segments: 4, gap: 4, width: 260, height: 9 }),
    new ProgressBar({
      label: 'Health',
      bind: 'soldier.health',
      color: '#eaf6ff',
      trail: true,
      trailColor: '#ff4d5e',
      width: 260,
      height: 18,
    }),
  ];
  roots['bottom-left'].addChild(
    new Row({
      name: 'vitals',
      gap: 12,
      children: [new Text({ bind: 'soldier.health', size: 52, width: 84 }), new Column({ gap: 5, children: bars })],
    }),
  );

  const heal = new ActionSlot({ label: 'Heal', icon: icons.medkit, control: 'heal', count: 2 });
  const grenade = new ActionSlot({ label: 'Grenade', icon: icons.grenade, control: 'throw', count: 3 });
  const ammo = new RichText({
    bind: 'soldier.weapon',
    text: '[size=52][b]{loaded}[/b][/size] [color=#9fb8c6]/ {spare}[/color]',
    size: 26,
  });
  const weapon = new Image({ bind: 'soldier.weapon.icon', width: 84, height: 84 });
  roots['bottom-right'].addChild(new Row({ name: 'weapon', gap: 16, children: [heal, grenade, weapon, ammo] }));

  const names: Record<Weapon, string> = { rifle: 'Rifle', pistol: 'Pistol', knife: 'Knife', grenade: 'Grenade' };
  const items = (Object.keys(names) as Weapon[]).map((each) => ({
    text: names[each],
    icon: icons[each],
    onClick: () => equip(each),
  }));
  const wheel = new RadialMenu({ label: 'Weapons', control: 'weapons', items });
  hud.input.addControlHandler('weapons', (down) => down && !!hud.frontEnd.pushScreen(wheel));

  /** Players choose their own names, so those go in the values, where nothing is taken for markup. */
  const reportKill = (killer: string, used: Weapon, victim: string) =>
    feed.add(`[b][color=#39d0ff]{killer}[/color][/b]  [icon=${used}]  [b][color=#ff8d97]{victim}[/color][/b]`, {
      killer,
      victim,
    });
  return { hud, heal, grenade, reportKill };
}
