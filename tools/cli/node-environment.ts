import type { Environment } from '../../loaders/hudmod/evaluate.js';
import { share } from '../../loaders/hudmod/shared.js';

/** Runs the code of a mod file in Node. An asset is known by its path there. */
export const nodeEnvironment: Environment = {
  load: (code) =>
    import(
      `data:text/javascript;base64,${Buffer.from(`${Buffer.from(code)}\n//# sourceURL=hudmod`).toString('base64')}`
    ),
  share: (id) => (id.startsWith('node:') ? import(id) : share(id)),
  assetUrl: (path) => path,
};
