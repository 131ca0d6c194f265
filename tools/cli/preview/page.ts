// What the two pages of `hudsmith dev` share: a stand-in for a game, errors over it, and the news of each build.

import type { HudRoot } from 'hudsmith';
import { messageOf } from '../../../core/warn.js';
import type { BuildNews } from '../dev/subject.js';

export const game = document.querySelector('main')!;
game.style.background = 'linear-gradient(#a9c4d6, #d5dcc0 45%, #8f9a52 45%, #6f7d3f)';

const overlay = Object.assign(game.appendChild(document.createElement('pre')), {
  role: 'alert',
  hidden: true,
});
overlay.style.cssText =
  'position:absolute;z-index:1;inset:auto 0 0;max-height:60%;margin:0;padding:20px;overflow:auto;white-space:pre-wrap;font:15px/1.5 monospace;color:#ffe9e4;background:#3a0f0af2;border-top:4px solid #ff6a55';
const showError = (text = '') => Object.assign(overlay, { textContent: text, hidden: !text });

/** Calls `swap` for each build that differs from the one that is running, one at a time. */
export function followBuilds(hud: HudRoot, swap: (news: BuildNews) => Promise<void>): void {
  let [shownState, runningHash, lastError] = ['', '', ''];
  let swapping = Promise.resolve();
  hud.addEventListener('hud-mod-error', ({ detail }) =>
    showError((lastError = `In ${detail.modName}: ${detail.error.message}`)),
  );

  async function take(news: BuildNews): Promise<void> {
    const { hash = runningHash, error, state } = news;
    if (hash !== runningHash) lastError = '';
    showError(error ?? lastError);
    // Only when the file has changed, or each save would undo what was set by hand.
    if (state && shownState !== (shownState = JSON.stringify(state))) hud.setState(state);
    if (runningHash !== (runningHash = hash)) await swap(news);
  }

  new EventSource('/builds').onmessage = ({ data }: MessageEvent<string>) => {
    swapping = swapping
      .then(() => take(JSON.parse(data) as BuildNews))
      .catch((error: unknown) => void showError((lastError = messageOf(error))));
  };
}
