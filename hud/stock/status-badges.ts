import { defineStrings } from '../../core/strings.js';
import { builtIn } from '../../modding/hookable.js';
import { Badge, type BadgeOptions } from '../../widgets/display/badge.js';
import { art } from './art.js';

const labels = defineStrings('status', { health: 'Health', hunger: 'Hunger', sanity: 'Sanity', moisture: 'Wetness' });

/** A stock badge is vacant until its data arrives. A steady drain is too slow to make it pulse. */
const stat = (name: keyof typeof labels, src: string, color: string): BadgeOptions => ({
  bind: `player.${name}`,
  label: labels[name],
  src,
  color: `var(--hud-${name}, ${color})`,
  vacant: true,
  warnBelow: 0.25,
  pulseAbove: 0.015,
});

/**
 * Shows `player.health`.
 *
 * @tag hud-health-badge
 * @cssprop --hud-health - The filling.
 */
@builtIn('widgets/healthbadge')
export class HealthBadge extends Badge {
  static override tag = 'hud-health-badge';

  constructor(options?: BadgeOptions) {
    super({ ...stat('health', art.heart, '#c8382e'), ...options });
  }
}

/**
 * Shows `player.hunger`.
 *
 * @tag hud-hunger-badge
 * @cssprop --hud-hunger - The filling.
 */
@builtIn('widgets/hungerbadge')
export class HungerBadge extends Badge {
  static override tag = 'hud-hunger-badge';

  constructor(options?: BadgeOptions) {
    super({ ...stat('hunger', art.stomach, '#e0a526'), ...options });
  }
}

/**
 * Shows `player.sanity`.
 *
 * @tag hud-sanity-badge
 * @cssprop --hud-sanity - The filling.
 */
@builtIn('widgets/sanitybadge')
export class SanityBadge extends Badge {
  static override tag = 'hud-sanity-badge';

  constructor(options?: BadgeOptions) {
    super({ ...stat('sanity', art.brain, '#9a5fb8'), ...options });
  }
}

/**
 * Shows `player.moisture`.
 *
 * @tag hud-moisture-meter
 * @cssprop --hud-moisture - The filling.
 */
@builtIn('widgets/moisturemeter')
export class MoistureMeter extends Badge {
  static override tag = 'hud-moisture-meter';

  constructor(options?: BadgeOptions) {
    super({ ...stat('moisture', art.drop, '#3f8fd0'), warnBelow: 0, pulseAbove: Infinity, ...options });
  }
}
