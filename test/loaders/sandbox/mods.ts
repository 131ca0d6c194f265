import { executeServerCommand } from '@web/test-runner-commands';
import { strToU8 } from 'fflate';
import { installMod } from 'hudsmith/install';
import { writeModFile } from '../../../loaders/hudmod/format.js';
import { errors, frame } from '../../helpers.js';

export const DOT = '<svg xmlns="http://www.w3.org/2000/svg" width="12" height="8"/>';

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

/** Installs such a mod, and returns its API. It throws what the mod's main function does. */
export async function box(hud, main, options = {}) {
  const { state, error, info } = await installMod(hud, fileOf(main, options));
  if (state !== 'running') throw (errors.splice(0), error);
  return hud.mods.getApi(info.id);
}

/** Runs each of some functions in one sandboxed mod, and gives what it returned or the message of what it threw. */
export async function attempts(hud, functions, options = {}) {
  const main = `(...args) => Object.fromEntries(Object.entries({
    ${Object.entries(functions).map(([name, fn]) => `${JSON.stringify(name)}: ${fn}`)}
  }).map(([name, fn]) => { try { const result = fn(...args); return [name, result instanceof args[1].Widget ? 'a widget' : result] } catch (error) { return [name, error.message] } }))`;
  return JSON.parse(JSON.stringify(await box(hud, main, options), (_, value) => value ?? null));
}

/** The names of the results that do not match. */
export const unlike = (results, pattern) => Object.entries(results).filter(([, result]) => !pattern.test(result));

/** The requests under `/probe/` that the server has had since the last call. One of the page's own goes last. */
export async function probed() {
  for (let i = 0; i < 3; i++) await frame();
  await fetch('/probe/last');
  return (await executeServerCommand('probed')).filter((path) => !path.startsWith('/probe/last'));
}
