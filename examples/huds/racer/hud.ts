import '@fontsource/orbitron/latin-500.css';
import '@fontsource/orbitron/latin-700.css';
import {
  addPauseMenu,
  Button,
  Glyph,
  HudRoot,
  List,
  Minimap,
  ProgressBar,
  RichText,
  Row,
  Text,
  type Blip,
  type Point,
} from 'hudsmith';
import { addControls } from '../scene.js';
import { trackMap } from './track.js';

interface Driver {
  id: string;
  place: number;
  gap: string;
  color: string;
}

declare module 'hudsmith' {
  interface HudState {
    race?: {
      speed: number;
      gear: number;
      boost: number;
      place: number;
      lap: number;
      time: string;
      drivers: Driver[];
      map: { center: Point; heading: number; blips: Blip[] };
    };
  }
}

const THEME = `--hud-font:Orbitron; --hud-radius:4px; --hud-edge:#14042b; --hud-well:#1c0838cc; --hud-rim:#ff3ea5; --hud-light:#fff;
  --hud-accent:#29f2ff; --hud-paper:#25104a; --hud-shade:#43207d; --hud-ink:#fff; --hud-faint:#d5bdff; --hud-danger:#ffb0c0`;

/** A racer: a speedometer, standings that reorder, and the whole track. */
export function createRacerHud() {
  const hud = new HudRoot({ storageKey: 'racer' });
  hud.style.cssText = THEME;
  addPauseMenu(hud);
  addControls(hud, { brake: ['Brake', 'KeyS', 'PadLT'], boost: ['Boost', 'Space', 'PadA'] });
  const { roots } = hud;

  const standing = (driver: Driver) =>
    new Row({
      gap: 10,
      children: [
        new Text({ bind: '.place', plate: true, size: 16, width: 30 }),
        new Text({ text: driver.id, color: driver.color, size: 17, width: 96, align: 'left' }),
        new Text({ bind: '.gap', size: 14, width: 56, align: 'right' }),
      ],
    });
  roots['top-left'].addChild(
    new RichText({
      name: 'place',
      bind: 'race',
      text: '[size=68][b][i]{place}[/i][/b][/size] [color=#ff9ad0]/ 5[/color]',
      size: 28,
    }),
  );
  roots['top-left'].addChild(
    new List({
      name: 'standings',
      label: 'Standings',
      bind: 'race.drivers',
      row: standing,
      sort: (a, b) => a.place - b.place,
      align: 'start',
      gap: 5,
    }),
  );
  roots['top-right'].addChild(
    new RichText({
      name: 'lap',
      bind: 'race',
      text: '[color=#ff9ad0]LAP[/color] [size=40][b]{lap}[/b][/size]/3\n[b]{time}[/b]',
      size: 24,
      align: 'right',
    }),
  );

  const bounds = { left: 0, top: 0, right: 200, bottom: 200 };
  roots['bottom-left'].addChild(
    new Minimap({
      name: 'track',
      label: 'Track',
      bind: 'race.map',
      src: trackMap,
      bounds,
      shape: 'square',
      width: 180,
    }),
  );

  const dial = new ProgressBar({
    name: 'speed',
    label: 'Speed',
    bind: 'race.speed',
    max: 320,
    arc: [-135, 135],
    segments: 32,
    steps: 1,
    emptyColor: '#43207d',
    thickness: 20,
    width: 230,
  });
  dial.addChild(
    new ProgressBar({
      label: 'Boost',
      bind: 'race.boost',
      arc: [-135, 135],
      color: '#ff3ea5',
      trail: true,
      thickness: 6,
      width: 176,
    }),
  );
  dial.addChild(new Text({ bind: 'race.speed', size: 50, y: 8 }));
  dial.addChild(new Text({ text: 'km/h', size: 15, y: -30, color: '#ff9ad0' }));
  dial.addChild(new Text({ bind: 'race.gear', size: 26, y: -80, plate: true, width: 44 }));
  roots['bottom-right'].addChild(dial);

  const pedal = (control: string, text: string) => [new Glyph({ control }), new Button({ text, control })];
  roots.bottom.addChild(
    new Row({ name: 'pedals', children: [...pedal('brake', 'Brake'), ...pedal('boost', 'Boost')] }),
  );

  const banner = hud.addChild(new Text({ y: 130, size: 72, outline: '#ff3ea5', opacity: 0 }));
  async function announce(text: string): Promise<void> {
    banner.text = text;
    banner.fadeTo(0, 1, 0.2);
    if (await banner.scaleTo(2, 1, 0.4).finished) banner.fadeTo(1, 0, 0.5, { delay: 1, easing: 'ease-in' });
  }
  return { hud, announce };
}
