import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { findSource } from './build/modules.js';
import { Project } from './build/project.js';

/** Ends each module that a build writes. It is how a later build knows that the file is not the author's. */
const MARK = '\n// Written by "hudsmith build". Any change is lost in the next build.\n';

const identityOf = (path: string) => {
  const stats = statSync(path, { throwIfNoEntry: false, bigint: true });
  return stats && `${stats.dev} ${stats.ino}`;
};

const isWithin = (path: string, folder: string) => (realpathSync(path) + sep).startsWith(realpathSync(folder) + sep);

/** Throws if writing these files would destroy or hide anything of the author's. */
function checkHarmless(project: Project, out: string, names: string[], id: string): void {
  if (!existsSync(out)) return;
  if (!statSync(out).isDirectory()) throw new Error(`Nothing was written, since ${out} is not a folder.`);
  // Links make one file of two paths, so files are compared and not their names.
  const inputs = new Set([...project.inputs].map(identityOf));
  const isSourceFolder = identityOf(out) === identityOf(project.sourceFolder);
  // The first release did not mark what it wrote. Its output is known by the mod's file, in a folder apart from the
  // sources.
  const isOldOutput =
    !isWithin(project.sourceFolder, out) &&
    readdirSync(out).some((name) => name.startsWith(`${id}-`) && name.endsWith('.hudmod'));
  for (const name of names) {
    const path = join(out, name);
    const refuse = (problem: string) =>
      new Error(`Nothing was written, since ${path} ${problem}. Choose another folder with --out.`);
    if (isSourceFolder && findSource(out, name.replace(/\.js$/, ''))?.endsWith('.mjs'))
      throw refuse("would be taken for the mod's source");
    if (!existsSync(path)) continue;
    if (!statSync(path).isFile()) throw refuse('is not a file');
    const content = readFileSync(path, 'latin1');
    const isBuilt = name.endsWith('.hudmod') ? content.startsWith('PK') : content.endsWith(MARK);
    if (inputs.has(identityOf(path)) && !(isBuilt && name.endsWith('.d.ts')))
      throw refuse("is one of the mod's sources");
    if (!isBuilt && !isOldOutput) throw refuse('was not written by a build');
  }
}

/** `hudsmith build`. Nothing is written unless everything builds, and never over a file of the author's. */
export async function build(folder: string, { out = join(folder, 'dist') }: { out?: string }): Promise<void> {
  const project = new Project(folder);
  const { id, fileName, bytes } = await project.build();
  const modules = [...(await project.buildModules())].map(([name, code]) => [name, code + MARK] as const);
  const files = new Map<string, string | Uint8Array>([...modules, [fileName, bytes]]);
  checkHarmless(project, out, [...files.keys()], id);
  for (const [name, content] of files) {
    const [path, draft] = [join(out, name), join(out, `${name}.${process.pid}.tmp`)];
    mkdirSync(dirname(path), { recursive: true });
    // A rename replaces a link and not what that leads to, and nobody sees half a file.
    writeFileSync(draft, content, { flag: 'wx' });
    renameSync(draft, path);
  }
  console.log(`Built ${join(out, fileName)} (${(bytes.length / 1000).toFixed(1)} kB)`);
}
