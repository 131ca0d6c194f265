// The browser's own answer to an event that the HUD keeps from the game.
//
// A game cancels the context menu, the wheel and Space, or the page would scroll away under the player. It cannot
// cancel what it never sees, so the HUD does that in its place. It goes by what the game did with the last such event
// that it got. Until there has been one, it cancels those that nearly every game does.

const USUAL = /^(contextmenu|wheel|Space|Arrow\w+|Page\w+|Home|End)$/;

/** Whether something between an event's target and the HUD's element would scroll by it. */
function scrollsInside(event: Event, hud: Element): boolean {
  const { deltaX = 0, deltaY = 0, code = '' } = event as WheelEvent & KeyboardEvent;
  const way = deltaY || (/Up|Home/.test(code) ? -1 : Number(/Down|End|Space/.test(code)));
  const path = event.composedPath();
  return path.slice(0, Math.max(0, path.indexOf(hud))).some((target) => {
    if (!(target instanceof HTMLElement) || !/auto|scroll/.test(getComputedStyle(target).overflow)) return false;
    const { scrollTop, scrollHeight, clientHeight, scrollWidth, clientWidth } = target;
    return (
      (deltaX && scrollWidth > clientWidth) ||
      (way < 0 ? scrollTop > 0 : way && scrollTop + clientHeight < scrollHeight - 1)
    );
  });
}

/** Remembers how the game treats each kind of event, and does the same with those that it does not get. */
export class GameDefaults {
  readonly #last = new Map<string, Event>();

  constructor(private readonly hud: Element) {}

  /** Notes an event that is on its way to the game. Whether that cancelled it is read later. */
  passed(kind: string, event: Event): void {
    this.#last.set(kind, event);
  }

  kept(kind: string, event: Event): void {
    const isCancelled = this.#last.get(kind)?.defaultPrevented ?? USUAL.test(kind);
    if (isCancelled && !scrollsInside(event, this.hud)) event.preventDefault();
  }
}
