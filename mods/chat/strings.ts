import { defineStrings } from 'hudsmith';

export const strings = defineStrings('chat', {
  title: 'Chat',
  open: 'Open the chat',
  placeholder: 'Say something…',
  send: 'Send',
  close: 'Close',
  empty: 'Nobody has said anything yet.',
  tooFast: 'Not so fast. Try again in {count} s.',
  offline: 'There is no connection, so that was not sent.',
  failed: 'That may not have been sent: {reason}',
});
