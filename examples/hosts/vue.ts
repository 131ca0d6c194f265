// In a template, have Vue leave the tags alone: `compilerOptions.isCustomElement = (tag) => tag.startsWith('hud-')`.

import type { HudRoot } from 'hudsmith';
import 'hudsmith/define';
import { createApp, h, ref, shallowRef, watchEffect } from 'vue';

createApp({
  setup() {
    const hud = shallowRef<HudRoot>();
    const hits = ref(0);
    watchEffect(() => hud.value?.setState({ player: { health: { current: 100 - 30 * hits.value, max: 100 } } }));

    return () =>
      h('hud-root', { ref: hud }, [
        h('hud-row', { anchor: 'top', y: -20, class: hits.value ? 'hurt' : 'well' }, [
          h('hud-badge', { label: 'Health', bind: 'player.health', showNumber: true }),
          hits.value >= 2 && h('hud-text', { text: 'Careful!' }),
          h('hud-button', { text: `Hit (${hits.value})`, onHudClick: () => hits.value++ }),
          h('hud-button', { text: 'Heal', enabled: hits.value > 0, onHudClick: () => (hits.value = 0) }),
        ]),
      ]);
  },
}).mount('#game');
