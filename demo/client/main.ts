import { createHud, hookable } from 'hudsmith';
import { allowDstMods } from 'hudsmith/dst';
import { allowDevMods, allowPlayerMods } from 'hudsmith/install';
import ru from 'hudsmith/locales/ru';
import chat from 'hudsmith/mods/chat';
import combinedStatus from 'hudsmith/mods/combined-status';
import { createDevTools, devToolsProtocol } from 'hudsmith/mods/dev-tools';
import playerNotes from 'hudsmith/mods/player-notes';
import votes from 'hudsmith/mods/votes';
import { Client, webSocket } from 'hudsmith/net';
import { protocol } from '../shared/protocol.js';
import { figureOf } from './figures.js';
import { calendarOf, setUpHud } from './hud.js';
import { Minimap } from './minimap.js';
import { Nameplates } from './nameplates.js';
import { Scene, VISIONS } from './scene.js';
import { setUpSteering } from './steering.js';
import { demoRu } from './strings.js';

const net = new Client({
  dial: webSocket(),
  protocols: [protocol, devToolsProtocol],
  name: new URLSearchParams(location.search).get('name') ?? undefined,
  // So that each window is a player of its own.
  tokenStorage: sessionStorage,
});

const scene = new Scene(document.querySelector('canvas')!);
const minimap = new (hookable('demo/minimap')(Minimap))(net);

const devTools = createDevTools({
  world: 'server',
  vision: { options: Object.keys(VISIONS), get: () => scene.vision, set: (vision) => (scene.vision = vision) },
  fogOfWar: { get: () => minimap.hasFog, set: (isOn) => (minimap.hasFog = isOn) },
  revealMap: () => minimap.explored.fill(1),
  clearMap: () => minimap.explored.fill(0),
  project: (position) => scene.toScreen(position),
});

const hud = await createHud(document.querySelector('#game')!, {
  net,
  game: { id: 'hudsmith-demo', version: '1.0.0' },
  mods: [combinedStatus, playerNotes, votes, chat, devTools],
  translations: { ru: { ...ru, ...demoRu } },
});

// Anything but the page and the network.
const permissions = ['keys', 'actions', 'world', 'rpc'] as const;
void allowPlayerMods(hud, { permissions });
void allowDstMods(hud);
allowDevMods(hud);

hud.controls.roots['bottom-right'].addChild(minimap);
const steer = setUpSteering(hud, net, setUpHud(hud, net));
hud.input.setWorldPicker({
  toWorld: (x, y) => scene.toWorld(x, y),
  // Things stand up from their place, so the search starts a little lower.
  entityAt: (x, y) => net.findEntities(scene.toWorld(x, y + 30), 1.6, { any: ['ripe', 'portal'] })[0],
});

const nameplates = hud.addChild(new Nameplates(net, scene));
nameplates.moveToBack();

let last = performance.now();
requestAnimationFrame(function frame(now) {
  const dt = Math.min(0.1, Math.max(0, now - last) / 1000);
  last = now;
  steer();
  const figures = new Map(net.getEntities().map((entity) => [entity, figureOf(entity, dt)]));
  scene.draw(
    figures.get(net.player!) ?? { x: 0, y: 0 },
    [...figures.values()].filter((figure) => !!figure),
    calendarOf(net),
    now / 1000,
  );
  nameplates.follow(figures);
  requestAnimationFrame(frame);
});
