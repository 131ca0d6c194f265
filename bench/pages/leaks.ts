// Switches each bundled mod off and on, and opens and closes each screen.

import { ControlsScreen, createHud, LayoutScreen, ModSettingsScreen, ModsScreen, PauseScreen } from 'hudsmith';
import chat from 'hudsmith/mods/chat';
import chatServer from 'hudsmith/mods/chat/server';
import combinedStatus from 'hudsmith/mods/combined-status';
import devTools from 'hudsmith/mods/dev-tools';
import playerNotes from 'hudsmith/mods/player-notes';
import notesServer from 'hudsmith/mods/player-notes/server';
import votes from 'hudsmith/mods/votes';
import votesServer from 'hudsmith/mods/votes/server';
import { ClientHost, memoryStorage } from 'hudsmith/net';
import { sampleState } from 'hudsmith/testing';
import { main } from './frames.js';

const net = await ClientHost.start({ storage: memoryStorage(), mods: [notesServer, votesServer, chatServer] });
const mods = [combinedStatus, playerNotes, votes, chat, devTools];
const hud = await createHud(main(), { net, mods, storage: null, state: sampleState });

/** Waits for some work without waiting for frames. */
async function hurry(work: Promise<unknown>) {
  let isDone = false;
  const done = work.finally(() => (isDone = true));
  while (!isDone) await scheduler.postTask(() => hud.flush());
  await done;
}

const switching = (id: string) => async () => {
  await hurry(hud.mods.disable(id));
  await hurry(hud.mods.enable(id));
};

const opening = (open: () => unknown) => async () => {
  open();
  await hurry(hud.settled);
  if (!hud.frontEnd.activeScreen) throw new Error('No screen opened.');
  hud.frontEnd.popScreen();
  await hurry(hud.settled);
};

const pushing = (make: () => PauseScreen) => opening(() => hud.frontEnd.pushScreen(make()));

const cycles = {
  ...Object.fromEntries(mods.map(({ info }) => [info.id, switching(info.id)])),
  'pause screen': pushing(() => new PauseScreen()),
  'mods screen': pushing(() => new ModsScreen()),
  'settings screen': pushing(() => new ModSettingsScreen({ modId: 'combined-status' })),
  'controls screen': pushing(() => new ControlsScreen()),
  'layout screen': pushing(() => new LayoutScreen()),
  'notes screen': opening(() => hud.mods.getApi(playerNotes)!.open()),
  'chat screen': opening(() => hud.mods.getApi(chat)!.open()),
  'votes screen': opening(() => hud.mods.getApi(votes)!.open()),
  'dev tools menu': opening(() => hud.mods.getApi(devTools)!.openMenu()),
  inspector: opening(() => hud.mods.getApi(devTools)!.openInspector()),
};

export const names = Object.keys(cycles);

export async function cycle(name: keyof typeof cycles, rounds: number) {
  for (let round = 0; round < rounds; round++) await cycles[name]();
  // A change of mods makes the client shake hands again.
  do await new Promise((done) => setTimeout(done, 150));
  while (net.state.status !== 'connected');
  await hud.settled;
}
