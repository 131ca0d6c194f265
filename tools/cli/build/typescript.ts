import { statSync } from 'node:fs';
import { dirname, resolve, sep } from 'node:path';
import type { Plugin } from 'rollup';
import ts from 'typescript';

/** For a mod with no tsconfig.json. */
const DEFAULTS = { strict: true, target: 'ES2022', module: 'Preserve', skipLibCheck: true, types: ['hudsmith/assets'] };

const formatHost: ts.FormatDiagnosticsHost = {
  getCanonicalFileName: (name) => name,
  getCurrentDirectory: () => process.cwd(),
  getNewLine: () => '\n',
};

function failOn(diagnostics: readonly ts.Diagnostic[]): void {
  if (!diagnostics.length) return;
  const isUninstalled = diagnostics.some(
    ({ code, messageText }) =>
      [2307, 2688].includes(code) && ts.flattenDiagnosticMessageText(messageText, '').includes("'hudsmith"),
  );
  const text = ts.formatDiagnostics(diagnostics.slice(0, 20), formatHost).trim();
  throw new Error(
    isUninstalled
      ? 'Hudsmith is not installed for this mod. Run "npm install" in its folder.'
      : `The mod has errors.\n${text}`,
  );
}

/**
 * Checks and compiles a mod's TypeScript, by its nearest tsconfig.json. It keeps what it has parsed, so a second check
 * is quick.
 */
export class Compiler {
  readonly #parsed = new Map<string, { changed: number; file: ts.SourceFile | undefined }>();
  #program?: ts.Program;
  #options: ts.CompilerOptions = {};

  constructor(private readonly folder: string) {}

  /** The files that the last check read. */
  get files(): string[] {
    return [...this.#parsed.keys()];
  }

  /** Throws with the type errors of some files and all that they import. */
  check(entries: string[]): void {
    const path = ts.findConfigFile(this.folder, ts.sys.fileExists);
    const { config, error } = path
      ? ts.readConfigFile(path, ts.sys.readFile)
      : { config: { compilerOptions: DEFAULTS, files: entries }, error: undefined };
    const { options, fileNames, errors } = ts.parseJsonConfigFileContent(
      config,
      ts.sys,
      path ? dirname(path) : this.folder,
      undefined,
      path,
    );
    failOn([...(error ? [error] : []), ...errors]);
    this.#options = options;

    const host = ts.createCompilerHost(options);
    const { getSourceFile } = host;
    host.getCurrentDirectory = () => this.folder;
    host.getSourceFile = (name, ...rest) => {
      const changed = statSync(name, { throwIfNoEntry: false })?.ctimeMs ?? 0;
      if (this.#parsed.get(name)?.changed !== changed)
        this.#parsed.set(name, { changed, file: getSourceFile(name, ...rest) });
      return this.#parsed.get(name)!.file;
    };
    const roots = [
      ...entries.filter((entry) => entry.endsWith('.ts')),
      ...fileNames.filter((name) => name.endsWith('.d.ts')),
    ];
    const settings = {
      ...options,
      noEmit: false,
      declaration: true,
      emitDeclarationOnly: true,
      rootDir: '/',
      outDir: undefined,
    };
    this.#program = ts.createProgram(roots, settings, host, this.#program);
    failOn([
      ...this.#program.getSyntacticDiagnostics(),
      ...this.#program.getOptionsDiagnostics(),
      ...this.#program.getSemanticDiagnostics(),
    ]);
  }

  /** The declaration files of the sources under `root`, by their path from there. */
  declarations(root: string): Map<string, string> {
    const found = new Map<string, string>();
    for (const file of this.#program!.getSourceFiles()) {
      if (!resolve(file.fileName).startsWith(root + sep) || file.fileName.includes('node_modules')) continue;
      const { diagnostics } = this.#program!.emit(file, (name, text) =>
        found.set(resolve(name).slice(root.length + 1), text),
      );
      // Tens of thousands of choices make a type that is too long to write out.
      if (diagnostics.length)
        console.warn(`Types were left out: ${ts.formatDiagnostics(diagnostics, formatHost).trim()}`);
    }
    return found;
  }

  get plugin(): Plugin {
    return {
      name: 'typescript',
      resolveId(id, importer) {
        const source = importer && id.startsWith('.') && resolve(dirname(importer), `${id.replace(/\.js$/, '')}.ts`);
        return source && ts.sys.fileExists(source) ? source : null;
      },
      transform: (code, fileName) => {
        if (!fileName.endsWith('.ts')) return null;
        const overrides = {
          module: ts.ModuleKind.ESNext,
          moduleResolution: ts.ModuleResolutionKind.Bundler,
          noEmit: false,
          declaration: false,
          sourceMap: false,
        };
        return {
          code: ts.transpileModule(code, { fileName, compilerOptions: { ...this.#options, ...overrides } }).outputText,
          map: null,
        };
      },
    };
  }
}
