import type { Outcome } from './device.js';
import { bindingOf, type Press } from './press.js';

/** Logs a press, with its controls and who took it. */
export function logPress(press: Press, controls: readonly string[], taker: string, outcome: Outcome): void {
  const fate = taker ? `taken by ${taker}` : `${outcome === 'passed' ? 'passed to' : 'kept from'} the game`;
  console.debug(`Hudsmith input: ${bindingOf(press)} ${press.down ? 'down' : 'up'} [${controls.join(', ')}] ${fate}`);
}

export const logToggle = (isOn: boolean): void => console.debug(`Hudsmith input: debugging is ${isOn ? 'on' : 'off'}`);
