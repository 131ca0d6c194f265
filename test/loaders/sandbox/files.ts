import { strToU8 } from 'fflate';
import { writeModFile } from '../../../loaders/hudmod/format.js';

const DOT = '<svg xmlns="http://www.w3.org/2000/svg" width="12" height="8"/>';

/**
 * A `.hudmod` whose main function is `main`. Only that function's text goes in, so it can use nothing around it. It
 * gets the context, the exports of `hudsmith`, and `{ asset, require, given }`.
 */
export function fileOf(main, { id = 'boxed', given, files = {}, claims = {}, ...rest } = {}) {
  const info = { id, name: `The ${id}`, version: '1.0.0', permissions: [], priority: -1, ...rest };
  const code = `export const imports = ['hudsmith'];
    export default (require, asset) => {
      const api = require('hudsmith');
      const main = (mod) => (${main})(mod, api, { asset, require, given: ${JSON.stringify(given)} });
      return { default: api.defineMod(${JSON.stringify({ ...info, ...claims })}, main) };
    };`;
  const entries = Object.entries({ 'client.js': code, 'assets/dot.svg': DOT, ...files });
  return writeModFile({ info, files: new Map(entries.map(([path, text]) => [path, strToU8(text)])) });
}
