/** The HUDs in the document, the one that the player last turned to at the end. A page has one keyboard for all. */
const huds: HTMLElement[] = [];

/** Counts a HUD among those that input may be meant for, until `signal` aborts. */
export function joinAudience(hud: HTMLElement, signal: AbortSignal): void {
  huds.push(hud);
  signal.addEventListener('abort', () => huds.splice(huds.indexOf(hud), 1));
}

/** Input is for the HUD over the container that it happens in, and otherwise for the one that last had some. */
export function isAddressed(hud: HTMLElement, event?: Event): boolean {
  if (huds.length > 1 && event) {
    for (const target of event.composedPath()) {
      const found = huds.findLast((other) => other === target) ?? huds.findLast((other) => other.parentNode === target);
      if (!found || (target === document.body && event instanceof KeyboardEvent)) continue;
      huds.push(...huds.splice(huds.indexOf(found), 1));
      break;
    }
  }
  return huds.at(-1) === hud;
}
