// A game's side of `hudsmith dev --game`.
//
// That command prints a link to the game, with its own address and a token in its `hud-dev` parameter. Anybody can
// write such a link, so it proves nothing. Code runs only once the player has agreed, and only from this computer.

import { defineStrings } from '../../core/strings.js';
import { messageOf, quote } from '../../core/warn.js';
import type { HudRoot } from '../../hud/root/hud-root.js';
import { Builds, type BuildNews } from '../common/builds.js';
import { readSource } from '../common/bytes.js';
import { ask, describe } from '../common/consent.js';
import { checkCap, type Permissions } from '../common/permissions.js';
import { place } from '../common/place.js';
import { LIMITS, readModFile } from './format.js';
import { checkFits, grantFile, loadClient } from './install.js';

export interface DevModsOptions {
  /** The most that the mod may have. Unset, it is the cap of `allowPlayerMods`, if there is one. */
  readonly permissions?: Permissions | undefined;
}

const strings = defineStrings('devMods', {
  heading: "Connect to a modder's tool?",
  question:
    'A link asks this page to run a mod from {address}, on this computer.\n\nConnect only if you have started "hudsmith dev" there yourself.',
  sandboxed: 'The mod will run in a sandbox.',
  atMost: 'At most, it can:',
  yes: 'Connect',
});

/** Whatever answers there may not send the page anywhere else, and gets nothing of the player's. */
const REQUEST: RequestInit = {
  redirect: 'error',
  credentials: 'omit',
  referrerPolicy: 'no-referrer',
  cache: 'no-store',
};

const MAX_NEWS_LENGTH = 4_000_000;

/** The address in the page's link, if it has one. It throws unless that is on this computer. */
function addressInLink(): URL | undefined {
  const given = new URLSearchParams(`${location.hash.slice(1)}&${location.search.slice(1)}`).get('hud-dev');
  if (given === null) return undefined;
  const url = URL.canParse(given) ? new URL(given) : undefined;
  if (url?.protocol === 'http:' && !url.username && /^(127\.0\.0\.1|localhost|\[::1\])$/.test(url.hostname)) return url;
  throw new Error(`The link asks for a mod from ${quote(given)}, which is not on this computer. It was ignored.`);
}

async function listen(address: URL, signal: AbortSignal, take: (news: BuildNews) => void): Promise<void> {
  const response = await fetch(new URL('builds', address), { ...REQUEST, signal });
  if (!response.ok) throw new Error(`it answered ${response.status}`);
  const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader();
  for (let text = '', part = await reader.read(); !part.done; part = await reader.read()) {
    const messages = (text + part.value).split('\n\n');
    text = messages.pop()!;
    if (text.length > MAX_NEWS_LENGTH) throw new Error('it sent something else than news of a build');
    for (const message of messages) take(JSON.parse(message.replace(/^data: /, '')) as BuildNews);
  }
  throw new Error('it has stopped');
}

/**
 * Lets `hudsmith dev --game` swap a mod into this HUD on each save, if the page is opened by that command's link and
 * the player agrees. The mod is not kept. Without such a link this does nothing.
 */
export function allowDevMods(hud: HudRoot, { permissions }: DevModsOptions = {}): void {
  checkCap(permissions);
  const cap = () => permissions ?? hud._installer?.cap;
  let [address, connection, runningId]: [URL?, AbortController?, string?] = [];
  let builds: Builds | undefined;

  async function fetchVersion() {
    const file = readModFile(await readSource(new URL('mod.hudmod', address), LIMITS.megabytes, REQUEST));
    checkFits(hud, file);
    const granted = grantFile(file.info, cap());
    return async () => {
      const loaded = await loadClient(file, granted);
      if (runningId !== file.info.id && hud.mods.get(runningId!)) await hud.mods.remove(runningId!);
      runningId = file.info.id;
      await place(hud, { ...loaded, mod: builds!.follow(loaded.mod) });
    };
  }

  async function connect(): Promise<void> {
    const asked = addressInLink();
    if (!asked || hud.killed) return;
    const most = cap() ?? ['page'];
    const lines = most.includes('page')
      ? describe(['page'])
      : [
          ...[strings.sandboxed, ...(most.length ? [strings.atMost] : [])].map((text) => ({ text, isAlarming: false })),
          ...describe(most),
        ];
    if (!(await ask(hud, strings.heading, strings.question({ address: asked.host }), lines, strings.yes))) return;
    connection?.abort();
    const { signal } = (connection = new AbortController());
    address = asked;
    builds ??= new Builds(hud, fetchVersion);
    await listen(asked, signal, (news) => builds!.take(news)).catch((error: unknown) => {
      const advice = `Open the link that it printed last. The page's Content-Security-Policy must allow "connect-src ${asked.origin}".`;
      if (!signal.aborted)
        builds!.show(`"hudsmith dev" at ${asked.host} cannot be reached: ${messageOf(error)}. ${advice}`);
    });
  }

  // A moment later, so that a cap which the game sets in its next line counts.
  const follow = () =>
    void Promise.resolve()
      .then(connect)
      .catch((error: unknown) => hud.notify(messageOf(error), { tone: 'error', seconds: 10 }));
  addEventListener('hashchange', follow);
  hud._node.instance.life.add({ remove: () => (removeEventListener('hashchange', follow), connection?.abort()) });
  follow();
}
