export const parentOf = (hud: HTMLElement): HTMLElement =>
  hud.parentElement ?? ((hud.getRootNode() as ShadowRoot).host as HTMLElement);

/** Makes the HUD's element cover its parent, until `signal` aborts. */
export function coverParent(hud: HTMLElement, signal: AbortSignal): void {
  const parent = parentOf(hud);
  if (getComputedStyle(parent).position === 'static') {
    // A body is often as high as its content, or not at all, so there the HUD covers the window.
    const [element, position] = parent === document.body ? [hud, 'fixed'] : [parent, 'relative'];
    const before = element.style.position;
    element.style.position = position;
    signal.addEventListener('abort', () => {
      if (!element.querySelector(':scope > .hud-root')) element.style.position = before;
    });
  }
}
