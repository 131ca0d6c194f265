import type { ModError } from '../../modding/manager.js';
import type { SettingsProblem } from '../../modding/settings.js';

declare global {
  interface HTMLElementEventMap {
    /** A mod threw or was refused. Each distinct error is raised once. */
    'hud-mod-error': CustomEvent<ModError>;
    /** The list of mods, or the status of one, has changed. */
    'hud-mod-change': CustomEvent<undefined>;
    /** Saved settings were damaged, or cannot be saved. */
    'hud-settings-problem': CustomEvent<SettingsProblem>;
  }
}
