import { defineProtocol, net } from 'hudsmith/net';

export const protocol = defineProtocol('my-mod', {
  netvars: { tally: { cheers: net.uint() } },
  toServer: { cheer: {} },
});
