import { basename, dirname, resolve } from 'node:path';
import { rollup, type InputOptions, type OutputChunk, type OutputOptions, type Plugin } from 'rollup';
import { isRecord } from '../../../core/merge.js';
import { permissionsProblem } from '../../../loaders/common/permissions.js';
import { runHalf } from '../../../loaders/hudmod/evaluate.js';
import { CLIENT, readModFile, SERVER, writeModFile } from '../../../loaders/hudmod/format.js';
import { infoProblem, type ModInfo } from '../../../modding/mod-info.js';
import { carryOwnership } from '../../compile/plugin.js';
import { nodeEnvironment } from '../node-environment.js';
import { beyondSandbox, externals, findSource, packagesFor, packedAssets, type Platform } from './modules.js';

/** Each half is CommonJS inside a function, so that the host can hand it modules without an import map. */
const HALF: OutputOptions = {
  format: 'cjs',
  exports: 'named',
  interop: 'auto',
  strict: false,
  inlineDynamicImports: true,
  dynamicImportInCjs: false,
  banner: 'export default function (require, __assetUrl) { const exports = {};',
  footer: 'return exports; }',
};

function codeOf({ code, imports, dynamicImports }: OutputChunk): Uint8Array {
  const needed = [...new Set([...imports, ...dynamicImports])].filter(
    (id) => !/^(modmain|modinfo|server)\.js$/.test(id),
  );
  return new TextEncoder().encode(`${code}\nexport const imports = ${JSON.stringify(needed.sort())};\n`);
}

/**
 * Makes a Rollup build write `<id>-<version>.hudmod`. The input is the mod's `modmain`, or `server` for a mod with no
 * other half. `modinfo` and `server` are found beside it, and built with the same plugins, except that the
 * server half gets the builds that packages have for Node.
 */
export const hudmod = (): Plugin => hudmodFor('node');

/** The same, for a server half that will run on the given platform. */
export function hudmodFor(server: Platform): Plugin {
  const files = new Map<string, Uint8Array>();
  let input: string;
  let others: Plugin[];

  const isServerInput = () => basename(input).startsWith('server.');
  const pluginsFor = (isServer: boolean, packed = files) => [
    externals(isServer),
    packedAssets(dirname(input), packed),
    ...others.map((other) => (isServer && other.name === 'node-resolve' ? packagesFor(server) : other)),
    // Last, so that it sees what the others have compiled.
    carryOwnership(),
  ];

  async function build(
    file: string,
    isServer: boolean,
    watch: (file: string) => void,
    packed = files,
  ): Promise<Uint8Array> {
    const bundle = await rollup({ input: file, plugins: pluginsFor(isServer, packed), onwarn: failOnUnresolved });
    bundle.watchFiles.forEach(watch);
    return codeOf((await bundle.generate(HALF).finally(() => bundle.close())).output[0]);
  }

  const plugin: Plugin = {
    name: 'hudmod',

    async options(options) {
      if (typeof options.input !== 'string') throw new Error("The hudmod plugin needs one input: the mod's modmain.");
      const given: unknown[] = await Promise.all([await options.plugins].flat(9));
      input = resolve(options.input);
      others = given.filter((other) => other && other !== plugin) as Plugin[];
      return { ...options, onwarn: failOnUnresolved, plugins: [plugin, ...pluginsFor(isServerInput())] };
    },

    outputOptions: (options) => ({ ...options, ...HALF }),

    async generateBundle(_, bundle) {
      const folder = dirname(input);
      const [infoFile, serverFile] = [
        findSource(folder, 'modinfo'),
        isServerInput() ? undefined : findSource(folder, 'server'),
      ];
      if (!infoFile) return this.error(`There is no modinfo.ts in ${folder}.`);
      const watch = (file: string) => this.addWatchFile(file);
      const chunk = Object.values(bundle).find((output) => output.type === 'chunk')!;
      if (serverFile && chunk.moduleIds.includes(serverFile))
        this.error('modmain imports the server half, which must never reach a browser.');

      const exported = await runHalf(await build(infoFile, false, watch), nodeEnvironment);
      const given = exported.modinfo ?? exported.default;
      if (!isRecord(given))
        return this.error('modinfo.ts must export the mod\'s info, as "modinfo" or as its default.');
      const info = given as unknown as ModInfo;
      const problem =
        infoProblem(info) ??
        permissionsProblem(info.permissions) ??
        sideProblem(info, !isServerInput(), isServerInput() || !!serverFile);
      if (problem) this.error(`The mod's info is wrong: ${problem}.`);

      const beyond = isServerInput() || (info.permissions ?? ['page']).includes('page') ? [] : beyondSandbox(chunk);
      if (beyond.length)
        this.error(
          `The mod imports ${beyond.join(', ')}, which the sandbox does not have. Do without, or add the permission "page" to its info.`,
        );

      const content = new Map(files).set(isServerInput() ? SERVER : CLIENT, codeOf(chunk));
      // A server has no use for pictures, and whatever is an asset would be sent to browsers.
      if (serverFile) content.set(SERVER, await build(serverFile, true, watch, new Map()));
      const source = writeModFile({ info, files: content });
      // What a game would refuse, such as a file that is too large, fails here.
      readModFile(source);
      for (const name of Object.keys(bundle)) delete bundle[name];
      this.emitFile({ type: 'asset', fileName: `${info.id}-${info.version}.hudmod`, source });
    },
  };
  return plugin;
}

function sideProblem({ side = 'client' }: ModInfo, hasClient: boolean, hasServer: boolean): string | undefined {
  const fitting = hasClient ? (hasServer ? 'both' : 'client') : 'server';
  return side === fitting
    ? undefined
    : `with ${hasClient ? 'a' : 'no'} modmain and ${hasServer ? 'a' : 'no'} server half, its side must be "${fitting}"`;
}

/** Rollup would otherwise leave an import that it cannot find for the game to fail on. */
export const failOnUnresolved: InputOptions['onwarn'] = (warning, warn) => {
  if (warning.code === 'UNRESOLVED_IMPORT') throw new Error(`"${warning.exporter}" cannot be found. Is it installed?`);
  if (warning.code !== 'CIRCULAR_DEPENDENCY') warn(warning);
};
