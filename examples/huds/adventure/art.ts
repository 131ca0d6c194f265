const PALETTE: Record<string, string> = {
  k: '#181425',
  w: '#ffffff',
  r: '#e43b44',
  d: '#5a2b3a',
  y: '#fee761',
  o: '#f77622',
  s: '#c0cbdc',
  n: '#b86f50',
  b: '#3a4466',
  g: '#63c74d',
  p: '#ead4aa',
  u: '#0099db',
};

/** Draws rows of letters, one for each pixel. A space separates the rows, and a dot is clear. */
export function pixels(...sprites: string[]): HTMLCanvasElement {
  const rows = sprites.map((sprite) => sprite.split(' '));
  const [width, height] = [rows[0]![0]!.length, rows[0]!.length];
  const canvas = Object.assign(document.createElement('canvas'), { width: width * sprites.length, height });
  const context = canvas.getContext('2d')!;
  rows.forEach((sprite, i) =>
    sprite.forEach((row, y) =>
      [...row].forEach((letter, x) => {
        context.fillStyle = PALETTE[letter] ?? 'transparent';
        context.fillRect(i * width + x, y, 1, 1);
      }),
    ),
  );
  return canvas;
}

const HEART = '.kk...kk. kLLk.kRRk kLwLkRRRk kLLLLRRRk .kLLLRRk. ..kLLRk.. ...kLk... ....k....';
const heart = (left: string, right: string) =>
  HEART.replaceAll('L', left)
    .replaceAll('R', right)
    .replace('w', left === 'r' ? 'w' : left);

const DIGITS = [
  'www w.w w.w w.w www',
  '.w. ww. .w. .w. www',
  'www ..w www w.. www',
  'www ..w .ww ..w www',
  'w.w w.w www ..w ..w',
  'www w.. www ..w www',
  'www w.. www w.w www',
  'www ..w ..w .w. .w.',
  'www w.w www w.w www',
  'www w.w www ..w www',
];

const url = (...sprites: string[]) => pixels(...sprites).toDataURL();

export const createArt = () => ({
  hearts: url(heart('d', 'd'), heart('r', 'd'), heart('r', 'r')),
  digits: url(...DIGITS),
  coin: url('.kkkk. kyywyk kyoyyk kyoyyk kyoyyk kyyyyk .kkkk.'),
  sword: url('.......ww ......wsw .....wsw. .y..wsw.. ..ywsw... ..yyw.... .n.yy.... nn...y... nn.......'),
  bomb: url('......y.o .....n.y. ...ssn... ..uuuu... .uwuuuu.. .uuuuuu.. .uuuuub.. .uuuubb.. ..bbbb...'),
  frame: url('.wwwww. wkkkkkw wkkkkkw wkkkkkw wkkkkkw wkkkkkw .wwwww.'),
});

export const HERO =
  '...kkkk... ..koooook. .kooooook. .kpkppkpk. .kppppppk. ..kuuuuk.. .kpuyyupk. ..kuuuuk.. ..knkknk.. ...k..k...';
export const SLIME = '...kkkk... ..krrrrk.. .krwrrrrk. krrkrrkrrk krrrrrrrrk .kkkkkkkk.';
