import type { Label } from '../../core/strings.js';
import type { ModInfo } from '../../modding/mod-info.js';

/** A text from a mod's info. A string table can replace it, under the mod's id and this path. */
export const modLabel = (info: ModInfo, path: string, text: unknown): Label => ({
  key: `${info.id}.${path}`,
  fallback: String(text ?? ''),
});

export const modName = (info: ModInfo): Label => modLabel(info, 'name', info.name ?? info.id);
