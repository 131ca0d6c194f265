/** The HUDs in the document, the one that the player last turned to at the end. A page has one keyboard for all. */
const huds: HTMLElement[] = [];

/** Counts a HUD among those that input may be meant for, until `signal` aborts. */
export function joinAudience(hud: HTMLElement, signal: AbortSignal): void {
  huds.push(hud);
  signal.addEventListener('abort', () => huds.splice(huds.indexOf(hud), 1));
}

const DIALOGS = 'dialog[open],[role=dialog],[role=alertdialog],[role=menu],[role=listbox],[popover]';

/** Whether input is for a dialog or a menu of the page's own. One that holds the whole game does not count. */
function isForDialog(hud: HTMLElement, event?: Event): boolean {
  const around = new Set<Node>();
  for (let node: Node | null = hud; node; node = node.parentNode ?? (node as ShadowRoot).host) around.add(node);
  const path = event?.composedPath() ?? [];
  if (path.includes(hud)) return false;
  const suspects = [...path, ...document.querySelectorAll('dialog:modal')];
  return suspects.some((each) => each instanceof Element && each.matches(DIALOGS) && !around.has(each));
}

/** Input is for the HUD over the container that it happens in, and otherwise for the one that last had some. */
export function isAddressed(hud: HTMLElement, event?: Event): boolean {
  if (isForDialog(hud, event)) return false;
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
