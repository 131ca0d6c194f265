import type { Label, ModContext } from 'hudsmith';
import { EventProcessor } from 'hudsmith/core';
import type { RpcError } from 'hudsmith/net';
import { merged } from './history.js';
import type { modinfo } from './modinfo.js';
import { protocol, type Line } from './protocol.js';
import { strings } from './strings.js';

const { toServer, toClient } = protocol;

/** How far back a player can scroll. */
export const MAX_LINES = 200;

/** What a player has heard, and what they are about to say. The feed and the screen show it. */
export class Conversation {
  /** `heard` has the lines that are new to this player, which are in `lines` by then. */
  readonly events = new EventProcessor<{ heard: [lines: readonly Line[]] }>();
  lines: readonly Line[] = [];
  /** What has been typed and not sent. It outlasts the screen. */
  draft = '';

  constructor(readonly mod: ModContext<typeof modinfo>) {
    // A change of settings starts the mod again, and the server sends its history only once.
    this.lines = (mod.state.lines as Line[] | undefined) ?? [];
    mod.net.handle(toClient.history, (lines) => this.#hear(lines));
    mod.net.handle(toClient.line, (line) => this.#hear([line]));
  }

  /** Resolves with nothing if the server took the line, or else with what to tell the player. */
  async say(text: string): Promise<Label | undefined> {
    const { net } = this.mod;
    if (net.state.status !== 'connected') return strings.offline;
    try {
      const count = await net.call(toServer.say, text);
      return count ? strings.tooFast({ count }) : undefined;
    } catch (error) {
      return strings.failed({ reason: (error as RpcError).message });
    }
  }

  #hear(lines: readonly Line[]): void {
    const known = new Set(this.lines.map(({ id }) => id));
    const news = lines.filter(({ id }) => !known.has(id));
    if (!news.length) return;
    // A single line is shown as it comes. Its shard may have started afresh, and count from lower down.
    const all = lines.length > 1 ? merged(this.lines, news, MAX_LINES) : [...this.lines, ...news].slice(-MAX_LINES);
    this.mod.state.lines = this.lines = all;
    this.events.handleEvent('heard', news);
  }
}
