// `hudsmith/testing`: for a mod's tests, in any runner that has a real browser.

export {
  assertLeavesNothing,
  mountHud,
  type LeavesNothingOptions,
  type Mounted,
  type MountOptions,
} from './testing/mount.js';
export { getTexts } from './testing/picture.js';
export { sampleState } from './testing/sample-state.js';
