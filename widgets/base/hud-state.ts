/** The state that widgets watch. A game adds its own keys by declaration merging. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- filled by declaration merging
export interface HudState {}
