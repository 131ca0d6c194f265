import { GameDefaults } from './defaults.js';
import { isTextField, listenFirst, onLostTrack, type Outcome, type Sink } from './device.js';
import { bindingOf, modifiersOf, type Press } from './press.js';

interface HeldKey {
  /** The first key-down. Its outcome holds for the repeats. */
  readonly event: KeyboardEvent;
  readonly target: EventTarget;
  readonly outcome: Outcome;
  readonly typing: boolean;
}

/** The key-ups that we send to the game ourselves. */
const made = new WeakSet<Event>();

/**
 * Whether a key is for the page's own controls: a popover's Escape, a slider's arrows, or a button's Enter beside a
 * screen.
 */
function isForPage(event: KeyboardEvent, sink: Sink): boolean {
  const [target] = event.composedPath();
  const popovers = event.code === 'Escape' ? document.querySelectorAll(':popover-open:not([popover=manual])') : [];
  if ([...popovers].some((popover) => !popover.contains(sink.element))) return true;
  if (!(target instanceof Element)) return false;
  if (target.matches('input:not([type=button],[type=submit]),[role=slider],[role=combobox],[role=textbox]'))
    return /^(Space|Arrow|Page|Home|End|Enter)/.test(event.code);
  return /^(Space|Enter)$/.test(event.code) && target.matches('a[href],button,input,summary') && sink.isEngaged();
}

/**
 * Whether the browser has work to do with a key in the HUD: moving the focus, typing, or pressing markup's own button.
 */
function needsDefault(event: KeyboardEvent): boolean {
  const target = event.composedPath()[0] as Element;
  if (target instanceof HTMLInputElement && /^(Page|F\d)/.test(event.code)) return false;
  return event.code === 'Tab' || isTextField(target) || target.matches?.('a[href],button,input,summary');
}

/** Reports keys, and keeps from the game those that it should not see. `learn` is told what each key types. */
export function watchKeyboard(sink: Sink, learn: (code: string, key: string) => void): void {
  const held = new Map<string, HeldKey>();
  const withheld = new WeakSet<Event>();
  const defaults = new GameDefaults(sink.element);

  const pressOf = (event: KeyboardEvent, down: boolean): Press => {
    const { code, repeat } = event;
    return { code, down, repeat, device: 'keyboard', modifiers: modifiersOf(event, code) };
  };

  const keepFromGame = (event: KeyboardEvent, outcome: Outcome) => {
    if (outcome === 'passed') return;
    if (outcome === 'consumed') event.preventDefault();
    // Markup in the HUD may listen for its own keys, so those are stopped only on their way back out.
    const path = event.composedPath();
    const isMarkup =
      outcome === 'withheld' && path.includes(sink.element) && !(path[0] as Element).matches('[class^=hud-]');
    if (isMarkup) withheld.add(event);
    else event.stopImmediatePropagation();
  };

  /** Ends a press whose key-up will never come. */
  const release = (code: string) => {
    const { event, target, outcome, typing } = held.get(code)!;
    held.delete(code);
    if (!typing) sink.dispatch({ code, down: false, repeat: false, device: 'keyboard', modifiers: [] });
    if (outcome !== 'passed') return;
    const { key, keyCode, location } = event;
    const up = new KeyboardEvent('keyup', { code, key, keyCode, location, bubbles: true, composed: true });
    made.add(up);
    ((target as Node).isConnected ? target : document).dispatchEvent(up);
  };

  listenFirst(sink, 'keydown', (event) => {
    if (!sink.isAddressed(event)) return;
    const path = event.composedPath();
    const target = path[0]!;
    const isComposing = event.isComposing || event.keyCode === 229;
    const typing = isComposing || isTextField(target);
    if (!path.includes(sink.element) && (typing || isForPage(event, sink))) return;
    const press = pressOf(event, true);
    if (!press.modifiers.length && event.key) learn(event.code, event.key);

    const first = event.repeat ? held.get(event.code) : undefined;
    if (event.repeat && !first && !typing) sink.resume(press);
    let outcome = isComposing ? 'withheld' : sink.dispatch(press, event, typing);
    // A key that went down in a menu and did nothing there is the game's once the menu has closed.
    const isReturned = outcome === 'passed' && first?.outcome === 'withheld' && !first.typing;
    if (outcome === 'passed' && event.repeat && !isReturned) outcome = first?.outcome ?? outcome;
    // A key that the game saw go down stays the game's until it goes up.
    if (isReturned || (!first && held.get(event.code)?.outcome !== 'passed'))
      held.set(event.code, { event, target, outcome, typing });
    if (outcome === 'passed') defaults.passed(bindingOf(press), event);
    else if (!needsDefault(event)) defaults.kept(bindingOf(press), event);
    keepFromGame(event, outcome);
  });

  listenFirst(sink, 'keypress', (event) => {
    if (held.get(event.code)?.outcome === 'withheld') keepFromGame(event, 'withheld');
  });

  listenFirst(sink, 'keyup', (event) => {
    const first = held.get(event.code);
    if (made.has(event)) return;
    if (first) {
      held.delete(event.code);
      const outcome = first.typing ? 'withheld' : sink.dispatch(pressOf(event, false), event);
      if (first.outcome !== 'passed') keepFromGame(event, outcome === 'consumed' ? outcome : first.outcome);
      // The focus has moved since, and a game that listens on its canvas would miss the key-up.
      else if (first.target !== document.body && !event.composedPath().includes(first.target)) {
        event.stopImmediatePropagation();
        held.set(event.code, { ...first, typing: true });
        release(event.code);
      }
    }
    // macOS sends no key-up for a key that was pressed with Meta.
    if (event.code?.startsWith('Meta'))
      for (const code of [...held.keys()]) if (!/^(Shift|Control|Alt|Meta)/.test(code)) release(code);
  });

  for (const type of ['keydown', 'keypress', 'keyup']) {
    sink.element.addEventListener(type, (event) => withheld.has(event) && event.stopPropagation(), {
      signal: sink.signal,
    });
  }
  onLostTrack(sink, () => [...held.keys()].forEach(release));
}
