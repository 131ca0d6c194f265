import { defineServerMod } from 'hudsmith/net';
import { modinfo } from './modinfo.js';
import { protocol } from './protocol.js';

export default defineServerMod(
  modinfo,
  (mod) => {
    const { cheers } = protocol.netvars.tally.of(mod.server.world);
    cheers.set(mod.storage.get<number>('cheers') ?? 0);
    mod.server.handle(protocol.toServer.cheer, () => {
      cheers.set(cheers.value() + mod.config.step);
      mod.storage.set('cheers', cheers.value());
    });
  },
  { protocol },
);
