// The CSS that the game and its mods add to one HUD. It reaches no other HUD, and nothing else on the page.

import { insertRanked, pull, type Rank } from '../../core/rank.js';
import { stamp, type Handle } from '../../core/ownership.js';
import { register } from '../../core/registration.js';
import { overrides, type Root } from '../../widgets/base/sheets.js';
import type { Stage } from '../../widgets/stage/stage.js';
import { pageStyles } from '../features.js';

let huds = 0;

export class AddedStyles {
  readonly #added: { rank: Rank; css: string }[] = [];
  readonly #id = String(++huds);
  #applied: [Root, CSSStyleSheet][] = [];

  constructor(private readonly stage: Stage) {}

  add(css: string): Handle {
    const entry = { rank: stamp(), css };
    return register(() => {
      insertRanked(this.#added, entry);
      this.apply();
      return () => {
        pull(this.#added, entry);
        this.apply();
      };
    });
  }

  /** Call it too when the HUD enters or leaves a document, or gains children in the page. */
  apply(): void {
    const { stage } = this;
    const host = stage.root;
    for (const [root, sheet] of this.#applied.splice(0)) {
      root.adoptedStyleSheets = root.adoptedStyleSheets.filter((other) => other !== sheet);
    }
    const texts = host.isConnected ? this.#added.map(({ css }) => css) : [];
    if (texts.length) host.dataset.hud = this.#id;
    else delete host.dataset.hud;

    const adopt = (root: Root, css: string) => {
      const sheet = new CSSStyleSheet();
      sheet.replaceSync(css);
      overrides.add(sheet);
      root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
      this.#applied.push([root, sheet]);
      return sheet;
    };
    if (pageStyles.code) return pageStyles.code.adoptEverywhere(stage, texts, this.#id, adopt);
    for (const css of texts) adopt(host.shadowRoot!, css);
    if (texts.some((css) => host.childElementCount || /@(font-face|keyframes)/i.test(css)))
      stage.use(pageStyles, () => this.apply());
  }
}
