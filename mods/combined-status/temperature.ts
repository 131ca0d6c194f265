import { Minibadge, StatusDisplays, type HudState, type Label } from 'hudsmith';
import { art } from './art.js';
import { asNumber, strings, type Context } from './context.js';

export type TemperatureUnit = 'T' | 'C' | 'F';

const [FREEZING, OVERHEATING, WARNING] = [0, 70, 5];

/** Words a temperature that is in game units. */
export function formatTemperature(temperature: number, unit: TemperatureUnit = 'T'): string {
  if (!Number.isFinite(temperature)) return '';
  if (unit === 'C') return `${Math.floor(temperature / 2 + 0.5)}°C`;
  if (unit === 'F') return `${Math.floor(0.9 * temperature + 32.5)}°F`;
  return `${Math.floor(temperature + 0.5)}°`;
}

/** How a temperature stands out. Danger has an icon and a word too, so that color is not the only sign. */
function warningFor(temperature: number): { color?: string; src?: string; word?: Label } {
  if (temperature < FREEZING) return { color: '#7cc4ff', src: art.cold, word: strings.freezing };
  if (temperature > OVERHEATING) return { color: '#ff8266', src: art.hot, word: strings.overheating };
  if (temperature < FREEZING + WARNING) return { color: '#c9e7ff' };
  if (temperature > OVERHEATING - WARNING) return { color: '#ffcba3' };
  return {};
}

/** Adds a minibadge for the player's temperature, and one for the world's. */
export function addTemperatures(mod: Context): void {
  const { temperature, worldTemperature, temperatureIcons, unit, updateInterval } = mod.config;

  function thermometer(name: string, label: Label, icon: string, select: (state: HudState) => unknown): Minibadge {
    const badge = new Minibadge({ name, label, vacant: true });
    badge.watch(
      (state) => {
        const degrees = asNumber(select(state));
        return degrees === undefined ? undefined : { text: formatTemperature(degrees, unit), ...warningFor(degrees) };
      },
      (reading) => {
        badge.vacant = !reading;
        badge.text = reading?.text ?? '';
        badge.src = reading?.src ?? (temperatureIcons ? icon : undefined);
        badge.tooltip = reading?.word ? strings.warning({ label, word: reading.word }) : label;
        badge.num.setColor(reading?.color);
      },
      { interval: updateInterval },
    );
    return badge;
  }

  mod.addClassPostConstruct(StatusDisplays, ({ minibadges }) => {
    if (temperature) {
      minibadges.addChild(
        thermometer('temperature', strings.temperature, art.player, (state) => state.player.temperature),
      );
    }
    if (worldTemperature) {
      minibadges.addChild(
        thermometer('world-temperature', strings.worldTemperature, art.world, (state) => state.world.temperature),
      );
    }
  });
}
