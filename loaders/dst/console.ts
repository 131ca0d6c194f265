// A modder's panel for the DST mods of a HUD. It is a plain part of the page, so it stays usable while a mod has a
// screen open, and its text can be selected.

import { messageOf } from '../../core/warn.js';
import type { HudRoot } from '../../hud/root/hud-root.js';
import { getStandIns, runLua } from './load.js';

const MAX_LINES = 300;

const STYLES = {
  panel:
    'display:grid;grid-template:minmax(0,1fr) auto/minmax(0,2fr) minmax(0,1fr);height:150px;font:13px/1.5 monospace;color:#f3e9d2;background:#211a13',
  log: 'overflow:auto;padding:6px 10px;white-space:pre-wrap',
  standIns: 'grid-area:1/2/3;overflow:auto;padding:6px 10px;border-left:1px solid #6b583f;white-space:pre-wrap',
  field: 'padding:6px 10px;border:0;font:inherit;color:inherit;background:#3a2e21',
};

function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  style: string,
  props: Partial<HTMLElementTagNameMap[Tag]>,
) {
  const element = document.createElement(tag);
  Object.assign(element, props);
  element.style.cssText = style;
  return element;
}

/**
 * Makes a Lua console for a HUD, with what its DST mods print and say, and a list of what was stood in for. Put it
 * anywhere in the page. The up and down arrows go through what was typed before.
 */
export function createLuaConsole(hud: HudRoot): HTMLElement {
  const log = create('div', STYLES.log, { role: 'log', ariaLabel: 'Lua output', tabIndex: 0 });
  const standIns = create('section', STYLES.standIns, { ariaLabel: 'Stood in for', tabIndex: 0 });
  const field = create('input', STYLES.field, {
    ariaLabel: 'Lua console',
    placeholder: 'Lua, such as c_give("spear")',
    spellcheck: false,
  });

  function write(text: string, color = 'inherit'): void {
    log.append(create('div', `color:${color}`, { textContent: text }));
    if (log.childElementCount > MAX_LINES) log.firstElementChild!.remove();
    log.scrollTop = log.scrollHeight;
  }

  function listStandIns(): void {
    const lines = getStandIns(hud).map(({ kind, name }) => `${kind}: ${name}`);
    standIns.textContent = lines.length ? ['Stood in for', ...lines.sort()].join('\n') : 'Nothing was stood in for.';
  }

  const history: string[] = [];
  let place = 0;
  field.onkeydown = ({ key, isComposing }) => {
    if (key === 'ArrowUp' || key === 'ArrowDown') {
      place = Math.max(0, Math.min(history.length, place + (key === 'ArrowUp' ? -1 : 1)));
      field.value = history[place] ?? '';
    }
    const code = field.value.trim();
    if (key !== 'Enter' || isComposing || !code) return;
    [place, field.value] = [history.push(code), ''];
    write(`> ${code}`, '#c9b48a');
    runLua(hud, code).then(
      (result) => result !== undefined && write(typeof result === 'object' ? JSON.stringify(result) : String(result)),
      (error: unknown) => write(messageOf(error), '#ff9d8c'),
    );
  };

  hud.addEventListener('hud-dst-print', ({ detail }) => write(detail.text));
  hud.addEventListener('hud-dst-say', ({ detail }) => write(`Said: ${detail.text}`, '#a9d8ff'));
  hud.addEventListener('hud-dst-stand-ins', listStandIns);
  listStandIns();

  const panel = create('aside', STYLES.panel, { ariaLabel: 'Lua' });
  panel.append(log, field, standIns);
  return panel;
}
