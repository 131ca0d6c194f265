import { bindToCaller, EventProcessor, type Handle } from 'hudsmith/core';
import { defineServerMod, type Identity, type User } from 'hudsmith/net';
import { Cooldown } from './cooldown.js';
import { holdVotes, rollDice } from './master.js';
import { modinfo } from './modinfo.js';
import { protocol, type Vote } from './protocol.js';

/** Something that players can vote on. */
export interface VoteTopic {
  readonly id: string;
  /** `{name}` in it is the target's. A client translates it under the key `votes.topic.<id>`. */
  readonly question: string;
  /** Whether it is about a player. */
  readonly hasTarget?: boolean;
  /** Runs once on each shard. One that is down runs it when it is back. */
  onPass(target: Identity | undefined): void;
}

const { toServer, toClient, toShard } = protocol;

const KICKED_SECONDS = 600;

export default defineServerMod(
  modinfo,
  (mod) => {
    const { server, cluster } = mod;
    const { world, realClock } = server;
    const master = cluster.masterId;

    // Each topic is a handler, so one that a mod adds goes with that mod.
    const registry = new EventProcessor<{ list: [VoteTopic[]] }>();
    const addTopic = (topic: VoteTopic): Handle => {
      const owned = { ...topic, onPass: bindToCaller(topic.onPass) };
      return registry.addEventHandler('list', (topics) => topics.push(owned));
    };
    const listTopics = (topics: VoteTopic[] = []) => (registry.handleEvent('list', topics), topics);
    const describeTopics = () => listTopics().map(({ id, question, hasTarget }) => ({ id, question, hasTarget }));

    if (cluster.isMaster) holdVotes(mod, describeTopics);
    if (cluster.isMaster) rollDice(mod);

    const person = ({ id, name, admin }: User) => ({ id, name, admin });
    server.handle(toServer.choices, () => ({ topics: describeTopics(), people: cluster.getUsers() }));
    server.handle(toServer.start, (user, ...args) => cluster.call(master, toShard.start, person(user), ...args));
    server.handle(toServer.cast, (user, ...args) => cluster.call(master, toShard.cast, person(user), ...args));
    server.handle(toServer.stop, (user) => cluster.call(master, toShard.stop, person(user)));
    server.handle(toServer.roll, (user, ...args) => cluster.call(master, toShard.roll, person(user), ...args));

    let shown: (Vote & { endsAt: number }) | undefined;
    function tell({ id }: User): void {
      if (!shown) return server.send(id, toClient.tally, null);
      const { voters, yes, no, endsAt, ...rest } = shown;
      const canVote = voters.includes(id) && ![...yes, ...no].includes(id);
      const counts = { voters: voters.length, yes: yes.length, no: no.length };
      server.send(id, toClient.tally, { ...rest, ...counts, canVote, secondsLeft: endsAt - realClock.now() });
    }
    function show(vote: Vote | null): void {
      shown = vote ? { ...vote, endsAt: realClock.now() + vote.secondsLeft } : undefined;
      server.getUsers().forEach(tell);
    }
    world.listenForEvent('playerjoined', tell);
    world.listenForEvent('shardlost', (id) => id === master && show(null));
    world.listenForEvent('shardconnected', (id) => id === master && cluster.send(master, toShard.remind));
    cluster.handle(toShard.show, (_, vote) => show(vote));
    cluster.handle(toShard.ended, (_, ...args) => server.broadcast(toClient.ended, ...args));
    cluster.handle(toShard.rolled, (_, ...args) => server.broadcast(toClient.rolled, ...args));
    cluster.handle(toShard.passed, (_, topicId, target) =>
      listTopics()
        .findLast(({ id }) => id === topicId)
        ?.onPass(target),
    );

    const kicked = new Cooldown(realClock, KICKED_SECONDS);
    const kick = (id: string) => server.kick(id, 'The other players voted you out, for ten minutes.');
    world.listenForEvent('playerjoined', ({ id }) => kicked.left(id) > 0 && kick(id));
    addTopic({ id: 'save', question: 'Save the world?', onPass: () => void server.save().catch(server.log) });
    addTopic({
      id: 'kick',
      question: 'Kick {name}?',
      hasTarget: true,
      onPass: (target) => (kicked.start(target!.id), kick(target!.id)),
    });

    return { addTopic };
  },
  { protocol },
);
