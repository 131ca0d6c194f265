/** What one sandboxed mod may use. Past any of these it is stopped. `docs/sandbox.md` lists them for users. */
export const LIMITS = {
  /** How long its code may keep the page busy, in one call or in many with little rest between them. */
  milliseconds: 150,
  megabytes: 64,
  stackKilobytes: 128,
  /** How often its code and the page's may call each other in turn, with neither returning. */
  nestedCalls: 48,
  /** Its widgets in the HUD, with their parts. */
  widgets: 2000,
  /** Those and the ones that it has taken out of the HUD without killing them. */
  livingWidgets: 10_000,
  timers: 1000,
  /** Hooks, wraps, watchers, listeners, markers, style sheets and string tables. */
  registrations: 10_000,
  /** The page's objects that it holds. */
  handles: 100_000,
  /** The characters that it has given to widgets to show. */
  text: 200_000,
  /** The characters of its CSS. */
  styles: 1_000_000,
  /** The characters of one message to the page, as JSON. */
  message: 4_000_000,
  subclasses: 200,
  /** Lines in the console, messages to the player and sounds, together, in ten seconds. */
  noises: 1000,
} as const;

/** Thrown through the guest to end it. Nothing inside QuickJS can catch it. */
export class Stopped extends Error {
  constructor(reason: string) {
    super(`It was stopped, since ${reason}.`);
  }
}
