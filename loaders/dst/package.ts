// A DST mod that has been read, and is ready to run.

import { Feature } from '../../core/feature.js';
import { messageOf } from '../../core/warn.js';
import type { ConfigValues } from '../../modding/config.js';
import type { ModInfo } from '../../modding/mod-info.js';
import { canvasOf, ModArt } from './art/mod-art.js';
import { toInfo } from './format/info.js';
import type { ModFiles } from './format/mod-files.js';
import { settingKeyOf } from './format/names.js';
import { toConfigValue, toSettings } from './format/settings.js';
import { decodeString } from './format/text.js';
import { runDataFile } from './lua/data-file.js';
import type { Engine } from './lua/engine.js';
import { isTable, listOf, textIn, type LuaTable, type LuaValue } from './lua/value.js';

export const engine = new Feature(() => import('./lua/engine.js').then(({ startEngine }) => startEngine()));

/** What keeps a DST mod's id apart from that of its port. */
const PREFIX = 'dst.';
const MAX_ID = 64;
const ICON_SIDE = 128;
const MODINFO_SECONDS = 0.8;

const idOf = (id: string) => (PREFIX + id).slice(0, MAX_ID);

export class DstPackage {
  readonly art: ModArt;
  /** The globals of its `modinfo.lua`. */
  readonly modinfo: LuaTable;
  readonly info: ModInfo;

  constructor(
    readonly files: ModFiles,
    locale: string,
    { lua }: Engine,
  ) {
    const note = () => {};
    const { folder } = files;
    this.art = new ModArt(files);
    try {
      const run = { given: { folderName: folder, locale }, decode: decodeString, note, maxSeconds: MODINFO_SECONDS };
      this.modinfo = runDataFile(lua, files.readText(files.find('modinfo.lua')!), {
        ...run,
        result: 'globals',
      }) as LuaTable;
    } catch (error) {
      throw new Error(
        `${folder}/modinfo.lua cannot be read: ${messageOf(error).replace(/^line (\d+):/, 'modinfo.lua:$1:')}`,
        { cause: error },
      );
    }
    // The game's order goes by priority alone, so dependencies are left out.
    const { id, ...info } = toInfo(this.modinfo, folder, note);
    delete info.optionalDependencies;
    const { schema } = toSettings(this.modinfo.get('configuration_options'), new Map(), note);
    const icon = this.#drawIcon();
    this.info = { ...info, id: idOf(id), config: schema, ...(icon && { icon }) };
  }

  /**
   * The `data` that the game would give for each option. A setting cannot hold a table or nil, and a mod's data can.
   */
  optionsFor(config: ConfigValues): Map<string, LuaValue | undefined> {
    const options = new Map<string, LuaValue | undefined>();
    for (const entry of listOf(this.modinfo.get('configuration_options')).filter(isTable)) {
      const name = textIn(entry, 'name');
      if (name === undefined || options.has(name)) continue;
      const chosen = config[settingKeyOf(name)];
      const data = listOf(entry.get('options')).flatMap((option) => (isTable(option) ? [option.get('data')] : []));
      const matches = data.filter((each) => toConfigValue(each) === chosen);
      options.set(name, matches.length ? matches[0] : entry.get('default'));
    }
    return options;
  }

  /** A mod with a damaged icon still runs. */
  #drawIcon(): string | undefined {
    try {
      const regions = this.art.atlas(this.files.find(textIn(this.modinfo, 'icon_atlas')!)!);
      const { sheet, x, y, w, h } =
        regions.get(textIn(this.modinfo, 'icon')!.toLowerCase()) ?? [...regions.values()][0]!;
      const canvas = canvasOf(ICON_SIDE, ICON_SIDE);
      canvas.getContext('2d')!.drawImage(sheet, x, y, w, h, 0, 0, ICON_SIDE, ICON_SIDE);
      return canvas.toDataURL();
    } catch {
      return undefined;
    }
  }
}
