import { Column, HudRoot, Image, Row, ScrollableList, Text } from 'hudsmith';
import { modinfo } from '../src/modinfo.js';

export default { title: 'My Mod/Art', parameters: { layout: 'fullscreen' } };

const [COLUMNS, SIDE] = [6, 128];

interface Picture {
  name: string;
  atlas: string;
  region: string;
  frame: { w: number; h: number };
}

/** Every element of every atlas among the mod's assets. */
async function loadPictures(): Promise<Picture[]> {
  const atlases = Object.entries<string>(modinfo.assets).filter(([name]) => /\.xml$/i.test(name));
  const lists = atlases.map(async ([name, atlas]) => {
    const { frames } = (await (await fetch(atlas)).json()) as { frames: Record<string, Pick<Picture, 'frame'>> };
    return Object.entries(frames).map(([region, { frame }]) => ({ name, atlas, region, frame }));
  });
  return (await Promise.all(lists)).flat();
}

function tile({ name, atlas, region, frame: { w, h } }: Picture) {
  const scale = Math.min(1, SIDE / w, SIDE / h);
  const image = new Image({ atlas, region, label: region, width: w * scale, height: h * scale });
  const caption = (text: string, size: number) => new Text({ text, size, width: 178, shrink: true });
  const stand = new Row({ height: SIDE, justify: 'center', children: [image] });
  return new Column({ gap: 2, padding: 10, children: [stand, caption(region, 16), caption(name, 13)] });
}

export const Atlases = {
  loaders: [async () => ({ pictures: await loadPictures() })],
  render(_: unknown, { loaded: { pictures } }: { loaded: { pictures: Picture[] } }) {
    const items = Array.from({ length: Math.ceil(pictures.length / COLUMNS) }, (_, row) =>
      pictures.slice(row * COLUMNS, (row + 1) * COLUMNS),
    );
    const row = (item: Picture[]) => new Row({ justify: 'start', gap: 2, wrap: false, children: item.map(tile) });
    const game = document.createElement('div');
    game.style.cssText = 'position: relative; height: 100vh; background: #5c6440';
    game.append(
      new HudRoot({ children: [new ScrollableList({ label: 'Art', width: 1240, height: 690, items, row })] }),
    );
    return game;
  },
};
