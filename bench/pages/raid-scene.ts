// The raid that every contender draws: where things are, and what happens in each frame.

export const FPS = 60;
export const [BAR, AURA, SLOT] = [{ width: 110, height: 54 }, 20, 48];
const CHANGES_A_SECOND = 80;

const COLORS = ['#c79c6e', '#69ccf0', '#abd473', '#f58cba', '#9482c9'];
export const ICONS = ['#14532d', '#713f12', '#7f1d1d', '#1e3a8a'].map(
  (color) =>
    `data:image/svg+xml,${encodeURIComponent(`<svg xmlns="http://www.w3.org/2000/svg" width="32" height="32"><path fill="${color}" d="M0 0h32v32H0z"/><path fill="#fffbe8" d="M13 6h6v7h7v6h-7v7h-6v-7H6v-6h7z"/></svg>`)}`,
);

/** Places are those of the center, in pixels from the top left. */
export const units = Array.from({ length: 40 }, (_, i) => ({
  name: `Raider ${i + 1}`,
  color: COLORS[i % COLORS.length],
  health: 40 + ((i * 37) % 60),
  x: 70 + (i % 5) * 116,
  y: 40 + Math.floor(i / 5) * 60,
}));

/** Each cooldown starts again as it ends. */
const timed = (i: number, size: number, x: number, y: number) => {
  const duration = 6 + (i % 13) * 2;
  return {
    size,
    x,
    y,
    duration,
    endsAt: 0.5 + ((i * 0.617) % 1) * (duration - 1),
    icon: ICONS[i % 4],
    passive: size === AURA,
  };
};

export const cooldowns = [
  ...Array.from({ length: 120 }, (_, i) =>
    timed(i, AURA, units[Math.floor(i / 3)].x - 38 + (i % 3) * 24, units[Math.floor(i / 3)].y + 6),
  ),
  ...Array.from({ length: 24 }, (_, i) => timed(i, SLOT, 354 + (i % 12) * 52, 620 + Math.floor(i / 12) * 52)),
];

export type Cooldown = (typeof cooldowns)[number];

export const secondsOf = ({ endsAt }: Cooldown, now: number) => String(Math.ceil(endsAt - now - 1e-6));
export const angleOf = ({ endsAt, duration }: Cooldown, now: number) => 360 * (1 - (endsAt - now) / duration);

/** Which pixel of its rim a sweep's edge has reached. */
export const pixelOf = (cooldown: Cooldown, now: number) =>
  Math.floor((angleOf(cooldown, now) / 360) * Math.PI * cooldown.size);

/** Moves the scene to a frame, and gives the indexes of the units and the cooldowns that have changed. */
export function advance(frame: number) {
  const [now, hurt, restarted] = [frame / FPS, [] as number[], [] as number[]];
  const changesBy = (count: number) => Math.floor((count * CHANGES_A_SECOND) / FPS);
  for (let n = changesBy(frame - 1); n < changesBy(frame); n++) {
    const unit = units[hurt[hurt.push((n * 17) % 40) - 1]];
    unit.health = 20 + ((unit.health + 13) % 80);
  }
  cooldowns.forEach((cooldown, i) => {
    if (cooldown.endsAt - now > 1e-6) return;
    cooldown.endsAt += cooldown.duration;
    restarted.push(i);
  });
  return { now, hurt, restarted };
}
