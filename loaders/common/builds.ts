// A page's side of `hudsmith dev`: it takes the news of each build, swaps the mod in, and shows errors over the game.

import { messageOf } from '../../core/warn.js';
import type { HudRoot } from '../../hud/root/hud-root.js';
import type { Mod, ModContext } from '../../modding/mod.js';

/** What a page is told after each build. `hash` is that of the last good one. */
export interface BuildNews {
  readonly hash?: string | undefined;
  readonly error?: string;
  readonly name?: string | undefined;
  /** The mod's `preview.json`. */
  readonly state?: unknown;
}

/** Puts one build of a mod into the HUD. It must be possible to call it again, to go back to that build. */
export type Version = () => Promise<unknown>;

const OVERLAY =
  'position:absolute;z-index:2147483647;inset:auto 90px 0 0;max-height:60%;margin:0;padding:20px;overflow:auto;white-space:pre-wrap;font:15px/1.5 monospace;color:#ffe9e4;background:#3a0f0af2;border-top:4px solid #ff6a55';

/** The first place in the built mod that an error's stack names. */
function whereIn({ stack = '' }: Error): string {
  const [, name, line] = /(?:at (\S+) \()?(?:client\.js|blob:\S+?):(\d+):\d+/.exec(stack) ?? [];
  return line ? `\n  at line ${line} of the built mod${name ? `, in ${name}` : ''}` : '';
}

export class Builds {
  readonly #overlay = Object.assign(document.createElement('pre'), {
    role: 'alert',
    hidden: true,
    title: 'Click to hide',
  });
  #queue = Promise.resolve();
  #hash = '';
  #lastError = '';
  #good: Version | undefined;
  /** The mod's `mod.state`, as it was when the latest version started. */
  #state: object = {};
  #isGoingBack = false;
  #id: string | undefined;

  constructor(
    private readonly hud: HudRoot,
    private readonly fetchVersion: (news: BuildNews) => Promise<Version>,
  ) {
    this.#overlay.style.cssText = OVERLAY;
    this.#overlay.onclick = () => window.getSelection()?.isCollapsed && this.show();
    this.show();
    hud._node.instance.life.add({ remove: () => this.#overlay.remove() });
    hud.addEventListener('hud-mod-error', ({ detail }) => {
      const text = `In ${detail.modName}: ${detail.error.message}${whereIn(detail.error)}`;
      if (detail.modId === (this.#id ?? detail.modId)) this.show((this.#lastError = text));
    });
  }

  /** Shows a text over the game, or with none hides it. */
  show(text = ''): void {
    if (!this.hud.killed) this.hud.after(this.#overlay);
    Object.assign(this.#overlay, { textContent: text, hidden: !text });
  }

  /** Swaps in a build that differs from the last. Builds are taken one at a time. */
  take(news: BuildNews): void {
    const { hash = this.#hash, error } = news;
    this.#queue = this.#queue
      .then(async () => {
        if (hash !== this.#hash) this.#lastError = '';
        this.show(error ?? this.#lastError);
        if (this.#hash !== (this.#hash = hash)) await this.#swap(await this.fetchVersion(news));
      })
      .catch((problem: unknown) => this.show((this.#lastError = messageOf(problem))));
  }

  /** A version's mod passes through here, so that its errors are known and its `mod.state` outlives a bad version. */
  follow(mod: Mod): Mod {
    const main = (context: ModContext) => {
      if (this.#isGoingBack) Object.assign(context.state, this.#state);
      else this.#state = { ...context.state };
      return mod.main(context as never);
    };
    this.#id = mod.info.id;
    return { ...mod, main };
  }

  async #swap(version: Version): Promise<void> {
    await version().catch((error: unknown) => (this.#lastError ||= messageOf(error)));
    await this.hud.settled;
    const error = this.#lastError;
    if (!error) return void (this.#good = version);
    if (!this.#good) throw new Error(error);
    this.#isGoingBack = true;
    await this.#good().finally(() => (this.#isGoingBack = false));
    throw new Error(`${error}\n\nThe last version that started is still running.`);
  }
}
