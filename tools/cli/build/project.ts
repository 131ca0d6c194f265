import commonjs from '@rollup/plugin-commonjs';
import json from '@rollup/plugin-json';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { join, resolve } from 'node:path';
import { rollup, type OutputAsset, type Plugin } from 'rollup';
import { carryOwnership } from '../../compile/plugin.js';
import { externals, findSource, inlineAssets } from './modules.js';
import { failOnUnresolved, hudmod } from './plugin.js';
import { Compiler } from './typescript.js';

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

  /** Checks the types and the info, and returns the `.hudmod`. */
  async build(): Promise<{ fileName: string; bytes: Uint8Array }> {
    const [input] = this.#halves();
    if (!input) throw new Error(`There is no modmain.ts or server.ts in ${this.sourceFolder}.`);
    try {
      this.#compiler.check([findSource(this.sourceFolder, 'modinfo') ?? input, ...this.#halves()]);
    } finally {
      for (const file of this.#compiler.files) this.inputs.add(file);
    }
    const bundle = await rollup({ input, plugins: [hudmod(), ...this.#plugins()] });
    const { output } = await bundle.generate({}).finally(() => bundle.close());
    for (const file of bundle.watchFiles) this.inputs.add(file);
    const { fileName, source } = output[0] as unknown as OutputAsset;
    return { fileName, bytes: source as Uint8Array };
  }

  /** After `build`: the mod as ordinary ES modules with their types, by file name. */
  async buildModules(): Promise<Map<string, string>> {
    const files = this.#compiler.declarations(this.sourceFolder);
    for (const input of this.#halves()) {
      const plugins = [
        externals(input === findSource(this.sourceFolder, 'server')),
        inlineAssets(),
        ...this.#plugins(),
        carryOwnership(),
      ];
      const bundle = await rollup({ input, plugins, onwarn: failOnUnresolved });
      const [{ fileName, code }] = (await bundle.generate({ inlineDynamicImports: true }).finally(() => bundle.close()))
        .output;
      files.set(fileName, code);
    }
    return files;
  }

  #halves(): string[] {
    return ['modmain', 'server'].flatMap((name) => findSource(this.sourceFolder, name) ?? []);
  }

  #plugins(): Plugin[] {
    return [
      this.#compiler.plugin,
      nodeResolve({ browser: true, exportConditions: ['production'] }),
      commonjs(),
      json(),
    ];
  }
}
