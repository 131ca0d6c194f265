import commonjs from '@rollup/plugin-commonjs';
import json from '@rollup/plugin-json';
import { join, resolve } from 'node:path';
import { rollup, type OutputAsset, type Plugin, type RollupError } from 'rollup';
import { readModFile } from '../../../loaders/hudmod/format.js';
import { carryOwnership } from '../../compile/plugin.js';
import { externals, findSource, inlineAssets, packagesFor, type Platform } from './modules.js';
import { failOnUnresolved, hudmodFor } from './plugin.js';
import { Compiler } from './typescript.js';

const MODULES = [
  ['modmain.js', 'modmain', 'browser'],
  ['server.js', 'server', 'node'],
  ['server.browser.js', 'server', 'browser'],
] as const;

/** A mod's folder, with its sources there or in `src`. */
export class Project {
  readonly sourceFolder: string;
  /** Every file that went into the last build. */
  readonly inputs = new Set<string>();
  readonly #compiler: Compiler;

  constructor(folder: string) {
    const found = [join(folder, 'src'), folder].find((candidate) => findSource(candidate, 'modinfo'));
    if (!found)
      throw new Error(
        `There is no modinfo.ts in ${resolve(folder)}, or in its src. Start a mod with "hudsmith create".`,
      );
    this.sourceFolder = resolve(found);
    this.#compiler = new Compiler(this.sourceFolder);
  }

  /** Checks the types and the info, and returns the `.hudmod`. `server` is where its server half will run. */
  async build(server: Platform = 'node'): Promise<{ id: string; fileName: string; bytes: Uint8Array }> {
    const [input] = this.#halves();
    if (!input) throw new Error(`There is no modmain.ts or server.ts in ${this.sourceFolder}.`);
    try {
      this.#compiler.check([findSource(this.sourceFolder, 'modinfo') ?? input, ...this.#halves()]);
    } finally {
      for (const file of this.#compiler.files) this.inputs.add(file);
    }
    const note = (files: string[] = []) => files.forEach((file) => file.startsWith('\0') || this.inputs.add(file));
    const bundle = await rollup({ input, plugins: [hudmodFor(server), ...this.#plugins('browser')] }).catch(
      (error: RollupError) => {
        note(error.watchFiles);
        throw error;
      },
    );
    const { output } = await bundle.generate({}).finally(() => (note(bundle.watchFiles), bundle.close()));
    const { fileName, source } = output[0] as unknown as OutputAsset;
    return { id: readModFile(source as Uint8Array).info.id, fileName, bytes: source as Uint8Array };
  }

  /**
   * After `build`: the mod as ordinary ES modules with their types, by file name. The server half comes twice: for
   * Node, and as `server.browser.js` for a world that is hosted in a page.
   */
  async buildModules(): Promise<Map<string, string>> {
    const files = this.#compiler.declarations(this.sourceFolder);
    for (const [name, half, platform] of MODULES) {
      const input = findSource(this.sourceFolder, half);
      if (!input) continue;
      const plugins = [externals(half === 'server'), inlineAssets(), ...this.#plugins(platform), carryOwnership()];
      const bundle = await rollup({ input, plugins, onwarn: failOnUnresolved });
      const [{ code }] = (await bundle.generate({ inlineDynamicImports: true }).finally(() => bundle.close())).output;
      files.set(name, code);
    }
    return files;
  }

  #halves(): string[] {
    return ['modmain', 'server'].flatMap((name) => findSource(this.sourceFolder, name) ?? []);
  }

  #plugins(platform: Platform): Plugin[] {
    return [this.#compiler.plugin, packagesFor(platform), commonjs(), json()];
  }
}

/** Builds the mod in a folder as `hudsmith dev` does, and returns its `.hudmod`. It is for a test runner to serve. */
export const buildMod = async (folder: string): Promise<Uint8Array> =>
  (await new Project(folder).build('browser')).bytes;
