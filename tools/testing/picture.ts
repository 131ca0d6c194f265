/** Every element under `root` that is drawn, shadow roots included. */
export function drawn(root: Element): Element[] {
  const children = [...(root.shadowRoot?.children ?? []), ...root.children];
  return children.flatMap((child) => (getComputedStyle(child).display === 'none' ? [] : [child, ...drawn(child)]));
}

export const ownText = (element: Element): string =>
  [...element.childNodes].flatMap((node) => (node instanceof Text ? node.data.trim() : [])).join('');

/** The texts that a player can read in a HUD or a widget. Await `hud.settled` first. */
export const getTexts = (root: Element): string[] =>
  root.checkVisibility() ? [root, ...drawn(root)].map(ownText).filter(Boolean) : [];

const LOOKS = [
  'color',
  'fontSize',
  'opacity',
  'backgroundSize',
  'backgroundColor',
  'backgroundImage',
  'zIndex',
  'filter',
  'borderColor',
] as const;

/** What the browser draws of a HUD: a line for each element, with its box, its text and its look. */
export function picture(hud: Element): string[] {
  const origin = hud.getBoundingClientRect();
  return drawn(hud).map((element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    const style = getComputedStyle(element);
    const box = [x - origin.x, y - origin.y, width, height].map((value) => Math.round(value * 2) / 2);
    return [
      element.getAttribute('part') ?? element.localName,
      ownText(element),
      box,
      ...LOOKS.map((name) => style[name].slice(0, 200)),
    ].join(' | ');
  });
}
