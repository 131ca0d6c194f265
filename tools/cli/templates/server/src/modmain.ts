import { Button, defineMod, StatusDisplays } from 'hudsmith';
import { modinfo } from './modinfo.js';
import { protocol } from './protocol.js';

export default defineMod(
  modinfo,
  (mod) => {
    mod.addClassPostConstruct(StatusDisplays, (status) => {
      const button = status.addChild(new Button({ onClick: () => mod.net.send(protocol.toServer.cheer) }));
      protocol.netvars.tally.of(mod.net.world).cheers.watch((count) => button.setText(`Cheers: ${count}`));
    });
  },
  { protocol },
);
