import { defineMod } from 'hudsmith';
import { extendClocks } from './clocks.js';
import { addDurability, addExtraMeters } from './extra-meters.js';
import { modinfo } from './modinfo.js';
import { placePanel } from './placement.js';
import { addSeason } from './season.js';
import { addStatNumbers } from './stat-numbers.js';
import { addTemperatures, formatTemperature, type TemperatureUnit } from './temperature.js';

export { formatTemperature, type TemperatureUnit };

/** What Combined Status offers to other mods. */
export interface CombinedStatusApi {
  /** Words a temperature that is in game units, by default in the unit that the player chose. */
  formatTemperature(temperature: number, unit?: TemperatureUnit): string;
}

declare module 'hudsmith' {
  interface ModApis {
    'combined-status': CombinedStatusApi;
  }
}

export default defineMod(modinfo, (mod): CombinedStatusApi => {
  addStatNumbers(mod);
  addTemperatures(mod);
  addSeason(mod);
  extendClocks(mod);
  addExtraMeters(mod);
  addDurability(mod);
  placePanel(mod);
  return { formatTemperature: (temperature, unit = mod.config.unit) => formatTemperature(temperature, unit) };
});
