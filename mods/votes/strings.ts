import { defineStrings, type Phrase } from 'hudsmith';
import type { Topic } from './protocol.js';

export const strings = defineStrings('votes', {
  title: 'Votes and dice',
  open: 'Open votes and dice',
  voteYes: 'Vote yes',
  voteNo: 'Vote no',
  yes: 'Yes',
  no: 'No',
  withKey: '{text} ({key})',
  stop: 'Stop the vote',
  asks: '{name} asks',
  tally: '{yes} for, {no} against, of {voters}',
  secondsLeft: '{count} s',
  topic: 'Question',
  target: 'Player',
  somebody: 'somebody',
  nobody: 'Nobody else is here',
  start: 'Start the vote',
  dice: 'Dice',
  roll: 'Roll',
  close: 'Close',
  passed: '{question} The vote passed.',
  failed: '{question} The vote failed.',
  timedOut: '{question} The vote ran out of time.',
  stopped: '{question} The vote was stopped.',
  rolled: '{name} rolled {results} (1–{sides}).',
  refused: 'That did not work: {reason}',
});

export const questionOf = ({ id, question }: Topic, name?: string): Phrase => ({
  key: `votes.topic.${id}`,
  fallback: question,
  values: { name: name ?? strings.somebody },
});
