// What the two pages of `hudsmith dev` share: a stand-in for a game, and the news of each build.

import type { HudRoot } from 'hudsmith';
import type { Builds, BuildNews } from '../../../loaders/common/builds.js';

export const game = document.querySelector('main')!;
game.style.background = 'linear-gradient(#a9c4d6, #d5dcc0 45%, #8f9a52 45%, #6f7d3f)';

export function followBuilds(hud: HudRoot, builds: Builds): void {
  let shownState = '';
  new EventSource('/builds').onmessage = ({ data }: MessageEvent<string>) => {
    const news = JSON.parse(data) as BuildNews;
    // Only when the file has changed, or each save would undo what was set by hand.
    if (news.state && shownState !== (shownState = JSON.stringify(news.state))) hud.setState(news.state);
    builds.take(news);
  };
}
