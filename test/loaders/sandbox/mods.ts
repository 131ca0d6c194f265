import { executeServerCommand } from '@web/test-runner-commands';
import { installMod } from 'hudsmith/install';
import { errors, frame } from '../../helpers.js';
import { fileOf } from './files.js';

export { fileOf };

/** Installs the mod that `fileOf` makes, and returns its API. It throws what the mod's main function does. */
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
