import { defineStrings } from 'hudsmith';

export const strings = defineStrings('player-notes', {
  title: 'Notes',
  open: 'Open the notes',
  empty: 'No notes yet. Write the first.',
  placeholder: 'Write a note',
  send: 'Send',
  close: 'Close',
  cancel: 'Cancel',
  clear: 'Clear all',
  confirmClear: 'Delete every note, for everybody?',
  remove: 'Delete my note',
  favorite: 'Add to favorites',
  unfavorite: 'Remove from favorites',
  onlyFavorites: 'Favorites',
  noFavorites: 'No favorites yet.',
  typing: { one: '{names} is typing…', other: '{names} are typing…' },
  unread: { one: '{count} new note', other: '{count} new notes' },
  waiting: 'Your note will be sent once the server is back.',
  failed: 'That did not work: {reason}',
});
