// What a sandboxed mod can import. `hudsmith build` refuses any other name, and a test fails until each new export of
// these modules is in one list or the other.

import { WIDGETS } from './members.js';

const words = (text: string) => text.split(/\s+/);

const SHARED =
  'API_VERSION Asset EventProcessor bindToCaller countCharacters defineMod defineStrings hookable takeCharacters';
const ABSTRACT = ['Meter', 'BlipView', 'Pressable', 'Field', 'Template'];

export const MODULES: Readonly<
  Record<string, { readonly open: readonly string[]; readonly closed: readonly string[] }>
> = {
  hudsmith: {
    open: [
      ...Object.keys(WIDGETS).filter((name) => !ABSTRACT.includes(name)),
      ...words(`${SHARED} gridSheet playSound preloadAssets readMoon readPhase readSeason theme`),
    ],
    closed: words('ManualClock Template addPauseMenu createHud'),
  },
  'hudsmith/async': { open: words('begin carry dropped timer'), closed: [] },
  'hudsmith/core': {
    open: words(`${SHARED} Entity`),
    closed: words('Component ManualClock Prefab Scheduler Sim Store'),
  },
  'hudsmith/net': {
    open: words('RpcError anEntity defineProtocol hash isInRange net playerInfo portalInfo'),
    closed: words(`Authority Client ClientHost Portal createTransportPair defineServerMod localDial memoryBus
      memoryStorage webSocket webStorage`),
  },
};
