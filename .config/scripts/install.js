// Installs the dependencies unless those of this very lockfile are there, so that one command works on a fresh clone.
// Given a folder with a package of its own, it installs that one's, and links Hudsmith in.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const [folder = '.'] = process.argv.slice(2);
const stamp = join(folder, 'node_modules/.installed');
const wanted = createHash('sha256')
  .update(readFileSync(join(folder, 'package-lock.json')))
  .digest('hex');

if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== wanted) {
  console.log('Installing dependencies…');
  // No package needs its install script, and our own would build dist/, which only packing needs.
  execSync('npm ci --include=dev --ignore-scripts --loglevel=error', { cwd: folder, stdio: 'inherit' });
  if (folder !== '.') symlinkSync(resolve('.'), join(folder, 'node_modules/hudsmith'), 'junction');
  writeFileSync(stamp, wanted);
}
