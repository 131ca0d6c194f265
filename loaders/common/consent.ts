import { defineStrings, type Label } from '../../core/strings.js';
import type { HudRoot } from '../../hud/root/hud-root.js';
import type { ModInfo } from '../../modding/mod-info.js';

export const strings = defineStrings('install', {
  install: 'Install {name}?',
  upgrade: 'Replace {name} {version}?',
  fromServer: 'This server offers {name}',
  warning:
    'Version {version}, by {author}.\n\nA mod runs with all the rights of this page. It can read what you type here, and act as you. Install it only if you trust where it came from.',
  unknownAuthor: 'an unknown author',
  yes: 'Install',
  no: 'Cancel',
  installed: '{name} is installed.',
  notKept: '{name} will be gone after a reload, since this browser would not store it.',
  unreadable: 'Your installed mods could not be read.',
  safeMode: 'Installed mods are off for this visit.',
});

/** What the player is told of a mod before agreeing to it. */
export type Warning = (values: { version: string; author: Label }) => Label;

/** Asks the player whether to run a mod, with a plain warning. The safe answer has the focus. */
export async function askConsent(
  hud: HudRoot,
  heading: Label,
  { version, author }: Pick<ModInfo, 'version' | 'author'>,
  warning: Warning = strings.warning,
): Promise<boolean> {
  const { Dialog } = await import('../../widgets/toolkit/dialog.js');
  return new Promise((resolve) => {
    const text = warning({
      version,
      author: author?.replace(/\s+/g, ' ').slice(0, 80) || strings.unknownAuthor,
    });
    const dialog = hud.frontEnd.pushScreen(
      new Dialog({
        heading,
        text,
        buttons: [{ text: strings.no }, { text: strings.yes, onClick: () => resolve(true) }],
      }),
    );
    // A button's own answer comes just after the dialog has closed.
    dialog._node.instance.life.add({ remove: () => queueMicrotask(() => resolve(false)) });
  });
}
