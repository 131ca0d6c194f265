import { defineStrings } from '../../core/strings.js';
import { areBindings, type BindingStore, type SavedBindings } from '../../input/controls.js';
import type { Input } from '../../input/input.js';
import type { Section, Settings } from '../../modding/settings.js';

const labels = defineStrings('control', {
  accept: 'Accept',
  cancel: 'Back',
  focusUp: 'Up',
  focusDown: 'Down',
  focusLeft: 'Left',
  focusRight: 'Right',
  focusNext: 'Next',
  focusPrevious: 'Previous',
  focusHud: 'Inspect the HUD',
});

/** Adds the controls that steer the HUD itself. */
export function addMenuControls(input: Input): void {
  const add = (name: keyof typeof labels, ...bindings: string[]) =>
    input.addControl(name, { label: labels[name], bindings, context: name === 'focusHud' ? 'always' : 'menu' });
  add('focusHud', 'PadSelect');
  add('accept', 'Enter', 'Space', 'NumpadEnter', 'PadA');
  add('cancel', 'Escape', 'PadB');
  for (const way of ['Up', 'Down', 'Left', 'Right'] as const)
    add(`focus${way}`, `Arrow${way}`, `Pad${way}`, `PadLeftStick${way}`);
  add('focusNext', 'Tab', 'PadRB');
  add('focusPrevious', 'Shift+Tab', 'PadLB');
}

function check(saved: Section): string | undefined {
  const bad = Object.keys(saved).find((name) => !areBindings(saved[name]));
  return bad && `the control "${bad}" has no list of bindings`;
}

/** Keeps the player's bindings in the settings. Those of a control that is absent stay. */
export const savedBindings = (settings: Settings): BindingStore => ({
  read: () => settings.read('bindings', check) as SavedBindings,
  write: (name, bindings) =>
    settings.update(
      'bindings',
      (saved) => (bindings ? (saved[name] = bindings) : delete saved[name]),
      check,
    ) as SavedBindings,
});
