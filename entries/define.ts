// `hudsmith/define`: registers every widget's tag, for HUDs that are written in HTML.

import * as hudsmith from './index.js';
import { pageStyles } from '../hud/features.js';
import * as styling from '../hud/root/page-styles.js';
import { defineWidget } from '../widgets/base/registry.js';

pageStyles.provide(styling);

// On a server there is nothing to register with.
if (typeof document !== 'undefined') {
  const widgets = Object.values(hudsmith).filter((value) => typeof value === 'function' && 'tag' in value);
  // The root comes first, so that the elements already on the page find their HUD as they upgrade.
  for (const widget of [hudsmith.HudRoot, ...widgets]) defineWidget(widget);
}
