import { messageOf } from '../../core/warn.js';
import type { OfferedFile } from '../../modding/link.js';
import type { ModStatus } from '../../modding/mod-entry.js';
import type { Offer } from '../wire.js';

/**
 * Takes each file of an offer in turn. If that of a mod which the server requires fails, it throws. Of any others that
 * fail, it returns what to tell the player.
 */
export async function takeFiles(
  offer: Offer,
  take: (file: OfferedFile) => Promise<ModStatus | undefined>,
): Promise<string | undefined> {
  const notices: string[] = [];
  for (const file of offer.files) {
    const isRequired = offer.mods.some(({ id }) => id === file.id);
    try {
      const status = await take(file);
      // A required mod starts only later, once it has the server's settings.
      if (!isRequired && status?.state === 'failed') throw status.error;
    } catch (error) {
      if (isRequired) throw error;
      notices.push(`You are playing without "${file.name}". ${messageOf(error).slice(0, 300)}`);
    }
  }
  return notices.join('\n') || undefined;
}
