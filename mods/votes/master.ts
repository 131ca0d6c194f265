import { Scheduler, type Handle } from 'hudsmith/core';
import { RpcError, type ServerModContext } from 'hudsmith/net';
import { Cooldown } from './cooldown.js';
import type { modinfo } from './modinfo.js';
import { protocol, type Outcome, type Topic, type Vote } from './protocol.js';

type Context = ServerModContext<typeof modinfo>;

const { toShard } = protocol;

/** Or one of two players could throw the other out. */
const MIN_VOTERS_ON_A_PERSON = 2;

/** The master shard holds the one vote that is open, and counts it. */
export function holdVotes({ cluster, config, server }: Context, getTopics: () => Topic[]): void {
  const clock = server.realClock;
  const cooldown = new Cooldown(clock, config.cooldown);
  let open: { vote: Vote; endsAt: number; timer: Handle } | undefined;

  function show(to = cluster.shardIds): null {
    cluster.send(to, toShard.show, open ? { ...open.vote, secondsLeft: open.endsAt - clock.now() } : null);
    return null;
  }

  function end(outcome: Outcome): null {
    const { topic, target } = open!.vote;
    open!.timer.remove();
    open = undefined;
    show();
    cluster.broadcast(toShard.ended, topic, target, outcome);
    if (outcome === 'passed') cluster.broadcast(toShard.passed, topic.id, target);
    return null;
  }

  function count({ voters, yes, no }: Vote): null {
    if (yes.length > voters.length / 2) return end('passed');
    return no.length >= voters.length / 2 ? end('failed') : show();
  }

  // Either side may be the only one to notice a short break.
  server.world.listenForEvent('shardconnected', (shardId) => show([shardId]));
  cluster.handle(toShard.remind, (shardId) => void show([shardId]));

  cluster.handle(toShard.start, (_, starter, topicId, targetId) => {
    const people = cluster.getUsers();
    const topic = getTopics().find(({ id }) => id === topicId);
    const target = topic?.hasTarget ? people.find(({ id }) => id === targetId) : undefined;
    const voters = [...new Set([starter, ...people].map(({ id }) => id))].filter((id) => id !== target?.id);
    if (open) throw new RpcError('Another vote is open.');
    if (!topic) throw new RpcError('There is no such vote.');
    if (topic.hasTarget && (!target || target.id === starter.id))
      throw new RpcError('Pick another player who is here.');
    if (target?.admin) throw new RpcError('There is no vote on an admin.');
    if (target && voters.length < MIN_VOTERS_ON_A_PERSON) throw new RpcError('That vote takes three players.');
    if (cooldown.left(starter.id)) throw new RpcError(`You can start another vote in ${cooldown.left(starter.id)} s.`);

    cooldown.start(starter.id);
    const secondsLeft = config.voteSeconds;
    const vote = { id: Math.random(), topic, starter, target, voters, yes: [starter.id], no: [], secondsLeft };
    const timer = new Scheduler(clock).doTaskInTime(secondsLeft, () => end('timedOut'));
    open = { vote, timer, endsAt: clock.now() + secondsLeft };
    return count(vote);
  });

  cluster.handle(toShard.cast, (_, voter, voteId, isYes) => {
    if (open?.vote.id !== voteId) throw new RpcError('That vote is over.');
    const { voters, yes, no } = open.vote;
    if (!voters.includes(voter.id)) throw new RpcError('You have no say in this vote.');
    if ([...yes, ...no].includes(voter.id)) throw new RpcError('You have voted already.');
    (isYes ? yes : no).push(voter.id);
    return count(open.vote);
  });

  cluster.handle(toShard.stop, (_, { id, admin }) => {
    if (!open) throw new RpcError('That vote is over.');
    if (!admin && id !== open.vote.starter.id) throw new RpcError('Only its starter or an admin can stop a vote.');
    return end('stopped');
  });
}

/** The master rolls, so that no shard is a way round the cooldown. */
export function rollDice({ cluster, config, server }: Context): void {
  const cooldown = new Cooldown(server.realClock, config.cooldown);
  cluster.handle(toShard.roll, (_, { id, name }, dice, sides) => {
    if (cooldown.left(id)) throw new RpcError(`You can roll again in ${cooldown.left(id)} s.`);
    cooldown.start(id);
    const results = Array.from(crypto.getRandomValues(new Uint32Array(dice)), (random) => 1 + (random % sides));
    cluster.broadcast(toShard.rolled, name, sides, results);
    return null;
  });
}
