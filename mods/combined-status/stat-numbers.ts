import { Badge, Text } from 'hudsmith';
import { strings, type Context } from './context.js';

/** Puts each badge's number on a plate beneath it, and its maximum on the badge while it has the focus. */
export function addStatNumbers(mod: Context): void {
  const { statNumbers, maxText, updateInterval } = mod.config;
  const isDetailed = statNumbers === 'detailed';

  // A plate keeps its width as digits come and go, so the row stays still.
  mod.addStyles(`.hud-badge > .hud-plate { min-width: ${isDetailed ? 5 : 2.75}em }`);

  mod.addClassPostConstruct(Badge, (badge) => {
    badge.interval = updateInterval;
    badge.showNumber = statNumbers !== 'hover';
    if (isDetailed) badge.format = (value, max) => `${Math.ceil(value)}/${Math.ceil(max)}`;

    badge.num.plate = true;
    badge.num.overlay = statNumbers === 'hover';
    badge.num.setSize(isDetailed ? 14 : 17);
    badge.num.pivot = 'top';
    badge.num.setPosition(0, statNumbers === 'hover' ? -16 : -22);
    if (isDetailed) return;

    const max = badge.addChild(new Text({ name: 'max', size: maxText ? 15 : 20, y: 4, shown: false, overlay: true }));
    const showMax = () => {
      const amount = Math.max(0, Math.ceil(badge.max) || 0);
      max.shown = badge.hasFocus;
      max.setString(maxText ? strings.max({ max: amount }) : amount);
    };
    for (const method of ['onGainFocus', 'onLoseFocus', 'setValue'] as const) {
      mod.wrap(badge, method, (next: () => void) => {
        next();
        showMax();
      });
    }
    showMax();
  });
}
