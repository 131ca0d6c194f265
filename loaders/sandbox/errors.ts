import type { Permission } from '../../modding/mod-info.js';

/** The error for a use that needs a permission. `what` starts the sentence. */
export const denied = (permission: Permission, what: string): Error =>
  new Error(
    permission === 'page'
      ? `${what} is not possible in the sandbox. It needs the permission "page", which is full access to the page.`
      : `${what} needs the permission "${permission}". Add it to "permissions" in the mod's info.`,
  );
