// Compiled beside the manual's examples, against the packed package.
import combinedStatus from 'hudsmith/mods/combined-status';
import { Badge, createHud, defineMod, EventProcessor, type ModContext, type StockHud } from 'hudsmith';

import type { Sim } from 'hudsmith/core';
import { defineProtocol, net, type Authority, type Client } from 'hudsmith/net';
import * as v from 'valibot';

export const shared = defineProtocol('my-game', {
  netvars: { stats: { health: net.byte({ private: true }), hit: net.event() } },
  toServer: { heal: { args: [v.number()], reply: v.boolean() } },
  toClient: { tell: { args: [v.string()] } },
});

declare global {
  // What the examples take as given.
  const gameContainer: HTMLElement;
  const hud: StockHud;
  const mod: ModContext;
  const sim: Sim;
  const server: Authority;
  const client: Client;
  const protocol: typeof shared;
}

const config = {
  unit: { type: 'choice', options: ['C', { value: 'F' }], default: 'C' },
  top: { type: 'section' },
} as const;

defineMod({ id: 'a', name: 'A', version: '1.0.0', config }, (mod) => {
  mod.config.unit satisfies 'C' | 'F';
  mod.getApi('combined-status')?.formatTemperature(1);
  mod.addClassPostConstruct('widgets/badge', (badge) => {
    badge satisfies Badge;
    badge.hud?.setState({ world: { day: 1 } });
    mod.wrap(badge, 'setPercent', (next, percent) => next(percent / 2));
    // @ts-expect-error A misspelt method.
    mod.wrap(badge, 'setPercnt', () => {});
    // @ts-expect-error A wrong argument.
    mod.wrap(badge, 'setPercent', (next) => next('half'));
  });
  // @ts-expect-error A misspelt key.
  void mod.config.units;
  // @ts-expect-error A section has no value.
  void mod.config.top;
  // @ts-expect-error An unknown class.
  mod.addClassPostConstruct('widgets/bagde', () => {});
});

(await client.call(protocol.toServer.heal, 1)) satisfies boolean;
// @ts-expect-error A wrong argument of an RPC.
client.send(protocol.toServer.heal, 'much');
// @ts-expect-error The wrong direction.
client.send(protocol.toClient.tell, 'hi');
// @ts-expect-error A wrong reply.
server.handle(protocol.toServer.heal, () => 'yes');
// @ts-expect-error A wrong value of a netvar.
protocol.netvars.stats.of(sim.world).health.set('full');
// @ts-expect-error A wrong type of state.
hud.setState({ world: { day: 'twelve' } });
const kept = { 'combined-status': { unit: 'C' }, 'another-mod': { size: 3 } };
await createHud(gameContainer, { mods: [combinedStatus], config: kept });
// @ts-expect-error A misspelt setting.
await createHud(gameContainer, { mods: [combinedStatus], config: { 'combined-status': { unitt: 'C' } } });
// @ts-expect-error A wrong value of a setting.
await hud.mods.configure(combinedStatus, { unit: 'K' });
// @ts-expect-error A misspelt key of the state.
new Badge({ bind: (state) => state.player.helth });
// @ts-expect-error An unknown option.
new Badge({ colour: 'red' });
// @ts-expect-error A wrong argument of an event.
new EventProcessor<{ hit: [damage: number] }>().handleEvent('hit', 'hard');
