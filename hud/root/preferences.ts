import type { Section, Settings } from '../../modding/settings.js';

/** The player's choices for the HUD as a whole. */
export interface Preferences {
  readonly locale?: string;
  readonly scale?: number;
}

function check({ locale, scale }: Section): string | undefined {
  if (locale !== undefined && !/^[a-z]{2,3}(-[A-Z][a-z]{3})?(-([A-Z]{2}|\d{3}))?$/.test(locale as string))
    return 'its locale is no language';
  if (scale !== undefined && !(typeof scale === 'number' && scale >= 0.5 && scale <= 2))
    return 'its scale is not from 0.5 to 2';
  return undefined;
}

export const readPreferences = (settings: Settings): Preferences => settings.read('preferences', check);

export function savePreferences(settings: Settings, change: Preferences): void {
  settings.update('preferences', (saved) => Object.assign(saved, change), check);
}
