import { strToU8 } from 'fflate';
import { writeModFile } from '../../../loaders/hudmod/format.js';

export const INFO = {
  id: 'sign',
  name: 'Sign',
  version: '1.0.0',
  author: 'A <b>modder</b>',
  config: { size: { type: 'number', default: 20 } },
};

/** A `.hudmod` that shows its version and its setting, and counts in `globalThis.runs` how often its code has run. */
export function signFile(info = {}, { body = '', files = {} } = {}) {
  const whole = { ...INFO, ...info };
  const code = `globalThis.runs = (globalThis.runs ?? 0) + 1;
    export const imports = ['hudsmith', 'lit'];
    export default (require, assetUrl) => {
      const { defineMod, Image, Template, Text } = require('hudsmith');
      return { default: defineMod(${JSON.stringify(whole)}, (mod) => {
        mod.hud.addChild(new Template({ content: require('lit').html\`<b>v${whole.version} \${mod.config.size}</b>\` }));
        ${body}
      }) };
    };`;
  const entries = Object.entries({ 'client.js': code, ...files }).map(([path, text]) => [path, strToU8(text)]);
  return writeModFile({ info: whole, files: new Map(entries) });
}
