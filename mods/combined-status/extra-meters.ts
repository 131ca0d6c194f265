import { Badge, ItemTile, Minibadge, StatusDisplays, Text } from 'hudsmith';
import { art } from './art.js';
import { asNumber, strings, type Context } from './context.js';

/** Shows the naughtiness and the beaver meter, for games whose state has them. */
export function addExtraMeters(mod: Context): void {
  mod.addClassPostConstruct(StatusDisplays, ({ badges, minibadges }) => {
    if (mod.config.beaverness) {
      const label = strings.beaverness;
      badges.addChild(
        new Badge({
          name: 'beaverness',
          label,
          bind: 'player.beaverness',
          src: art.log,
          color: '#8a5a2b',
          vacant: true,
        }),
      );
    }
    if (!mod.config.naughtiness) return;
    const label = strings.naughtiness;
    const count = minibadges.addChild(
      new Minibadge({ name: 'naughtiness', label, tooltip: label, src: art.horns, vacant: true }),
    );
    count.watch(
      ({ player }) => [player.naughtiness?.current, player.naughtiness?.max].map(asNumber),
      ([current, max = 0]) => {
        count.vacant = current === undefined;
        count.text = current === undefined ? '' : `${Math.floor(current)}${max > 0 ? `/${Math.ceil(max)}` : ''}`;
      },
      { interval: mod.config.updateInterval },
    );
  });
}

/** Writes what is left of each equipped item on its tile. */
export function addDurability(mod: Context): void {
  if (!mod.config.durability) return;
  mod.addClassPostConstruct(ItemTile, (tile) => {
    const { itemSlot } = tile;
    if (typeof itemSlot !== 'string') return;
    const percent = tile.addChild(new Text({ name: 'durability', size: 15, y: -10, overlay: true }));
    percent.watch(
      ({ player }) => asNumber(player.equipped?.[itemSlot]?.durability),
      (left) =>
        percent.setString(left === undefined ? '' : `${Math.ceil(Math.min(1, Math.max(0, left)) * 100 - 1e-9) || 0}%`),
      { interval: mod.config.updateInterval },
    );
  });
}
