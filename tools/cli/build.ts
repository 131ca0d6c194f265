import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Project } from './build/project.js';

/** `hudsmith build`. Nothing is written unless everything builds. */
export async function build(folder: string, { out = join(folder, 'dist') }: { out?: string }): Promise<void> {
  const project = new Project(folder);
  const { fileName, bytes } = await project.build();
  for (const [name, content] of [...(await project.buildModules()), [fileName, bytes] as const]) {
    mkdirSync(dirname(join(out, name)), { recursive: true });
    writeFileSync(join(out, name), content);
  }
  console.log(`Built ${join(out, fileName)} (${(bytes.length / 1000).toFixed(1)} kB)`);
}
