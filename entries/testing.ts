// `hudsmith/testing`: for a mod's tests, in any runner that has a real browser.

export {
  assertLeavesNothing,
  mountHud,
  type LeavesNothingOptions,
  type Mounted,
  type MountOptions,
} from '../tools/testing/mount.js';
export { loadMod } from '../tools/testing/load.js';
export { getTexts } from '../tools/testing/picture.js';
export { sampleState } from '../tools/testing/sample-state.js';
