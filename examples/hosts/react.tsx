import type { HudRoot } from 'hudsmith';
import 'hudsmith/define';
import { StrictMode, useEffect, useRef, useState } from 'react';
import { createRoot } from 'react-dom/client';

function Hud() {
  const hud = useRef<HudRoot>(null);
  const [hits, setHits] = useState(0);
  useEffect(() => hud.current!.setState({ player: { health: { current: 100 - 30 * hits, max: 100 } } }), [hits]);

  return (
    <hud-root ref={hud}>
      <hud-row anchor="top" y={-20} className={hits ? 'hurt' : 'well'}>
        <hud-badge label="Health" bind="player.health" showNumber />
        {hits >= 2 && <hud-text text="Careful!" />}
        <hud-button text={`Hit (${hits})`} onhud-click={() => setHits(hits + 1)} />
        <hud-button text="Heal" enabled={hits > 0} onhud-click={() => setHits(0)} />
      </hud-row>
    </hud-root>
  );
}

createRoot(document.querySelector('#game')!).render(
  <StrictMode>
    <Hud />
  </StrictMode>,
);
