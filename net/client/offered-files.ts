import { messageOf } from '../../core/warn.js';
import type { OfferedFile } from '../../modding/link.js';
import type { Offer } from '../wire.js';

/**
 * Takes each file of an offer in turn. If that of a mod which the server requires fails, it throws. Of any others that
 * fail, it returns what to tell the player.
 */
export async function takeFiles(offer: Offer, take: (file: OfferedFile) => Promise<void>): Promise<string | undefined> {
  const notices: string[] = [];
  for (const file of offer.files) {
    try {
      await take(file);
    } catch (error) {
      if (offer.mods.some(({ id }) => id === file.id)) throw error;
      notices.push(`You are playing without "${file.name}". ${messageOf(error).slice(0, 300)}`);
    }
  }
  return notices.join('\n') || undefined;
}
