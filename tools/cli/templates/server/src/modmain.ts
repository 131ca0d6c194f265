import { Button, defineMod } from 'hudsmith';
import { modinfo } from './modinfo.js';
import { protocol } from './protocol.js';

export default defineMod(
  modinfo,
  (mod) => {
    const button = mod.hud.roots['top-left'].addChild(
      new Button({ onClick: () => mod.net.send(protocol.toServer.cheer) }),
    );
    protocol.netvars.tally.of(mod.net.world).cheers.watch((count) => button.setText(`Cheers: ${count}`));
  },
  { protocol },
);
