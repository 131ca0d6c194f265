import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

const parsed = new Map();

/** The source files that a text imports by a relative path, each with the place of that path in the text. */
function importsIn(file, text) {
  return ts.preProcessFile(text).importedFiles.flatMap(({ fileName, pos }) => {
    const target = resolve(dirname(file), fileName.replace(/\.js$/, '.ts'));
    return fileName.startsWith('.') && existsSync(target) ? { target, pos } : [];
  });
}

function importsOf(file) {
  const { mtimeMs } = statSync(file);
  if (parsed.get(file)?.mtimeMs !== mtimeMs)
    parsed.set(file, { mtimeMs, imports: importsIn(file, readFileSync(file, 'utf8')) });
  return parsed.get(file).imports;
}

/** The shortest chain of imports that leads from `start` to `goal`, if there is one. */
function findChain(start, goal) {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    if (file === goal) return chain;
    for (const { target } of importsOf(file)) if (!chains.has(target)) chains.set(target, [...chain, target]);
  }
  return undefined;
}

/**
 * An ESLint rule against a file that imports itself by way of others. The usual plugins pass over imports of types and
 * dynamic imports. This one counts them, because a reader has to follow those too.
 */
export const noImportCircle = {
  meta: { type: 'problem', schema: [] },
  create: ({ filename, sourceCode, report }) => ({
    Program() {
      for (const { target, pos } of importsIn(filename, sourceCode.text)) {
        const chain = findChain(target, filename)?.map((file) => relative('.', file));
        const advice = 'Give the lower file a small interface of its own.';
        if (chain) report({ loc: sourceCode.getLocFromIndex(pos), message: `Circle: ${chain.join(' → ')}. ${advice}` });
      }
    },
  }),
};
