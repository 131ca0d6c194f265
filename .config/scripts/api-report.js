// Writes docs/api.txt: what each entry point exports, and the declaration of all that those reach. With --check, it
// fails if that file is out of date. Interfaces that upper layers add to are shown with every part.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import ts from 'typescript';
import { SOURCE_FOLDERS } from '../layers.js';

const REPORT = 'docs/api.txt';

const entries = Object.entries(JSON.parse(readFileSync('package.json', 'utf8')).exports)
  .flatMap(([name, { 'hudsmith-source': source }]) => (source ? [[`hudsmith${name.slice(1)}`, source]] : []))
  .flatMap((entry) =>
    entry[0].includes('*') ? readdirSync('mods').map((id) => entry.map((part) => part.replace('*', id))) : [entry],
  )
  .filter(([, source]) => existsSync(source))
  .sort();

/** The source as users get it: declarations without what is internal. */
function declarationProgram() {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(
    { ...config, include: SOURCE_FOLDERS },
    ts.sys,
    resolve('.'),
  );
  const texts = new Map();
  const emitting = { ...options, noEmit: false, declaration: true, emitDeclarationOnly: true, removeComments: true };
  ts.createProgram(fileNames, emitting).emit(undefined, (_, text, _bom, _error, [{ fileName }]) =>
    texts.set(resolve(fileName), text),
  );
  const host = ts.createCompilerHost(options);
  host.readFile = (file) => texts.get(resolve(file)) ?? ts.sys.readFile(file);
  return ts.createProgram(fileNames, options, host);
}

const program = declarationProgram();
const checker = program.getTypeChecker();
const isOurs = (node) => !node.getSourceFile().fileName.includes('node_modules');
const isTopLevel = ({ parent }) => ts.isSourceFile(parent) || ts.isModuleBlock(parent);
const follow = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const isValue = (symbol) =>
  follow(symbol).flags & ts.SymbolFlags.Value && !symbol.declarations.some(ts.isTypeOnlyExportDeclaration);
const declarations = new Map();

function reach(symbol) {
  for (const found of follow(symbol).declarations ?? []) {
    const node = ts.isVariableDeclaration(found) ? found.parent.parent : found;
    if (!node.parent || !isOurs(node) || !isTopLevel(node) || declarations.has(node)) continue;
    const indent = node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).character;
    const text = node
      .getText()
      .replace(/^(export )?(declare )?/, '')
      .replace(/import\("[^"]+"\)\.|^ +(#private|private .*);\n/gm, '')
      .replace(new RegExp(`^ {${indent}}`, 'gm'), '');
    declarations.set(node, `${found.name?.getText()}\0${text}`);
    visit(node);
  }
}

function visit(node) {
  const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
  if (symbol) reach(symbol);
  ts.forEachChild(node, visit);
}

const lists = entries.map(([name, source]) => {
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(resolve(source))));
  exported.forEach(reach);
  const names = exported.map((symbol) => `  ${isValue(symbol) ? '' : 'type '}${symbol.name}`);
  return [`## ${name}`, ...names.sort()].join('\n');
});
// The events and tags that are added to the DOM's own types.
for (const file of program.getSourceFiles().filter(isOurs))
  for (const { name, body } of file.statements.filter(ts.isModuleDeclaration))
    if (name.text === 'global')
      for (const part of body.statements)
        reach(checker.getSymbolAtLocation(part.name ?? part.declarationList.declarations[0].name));

const report = [
  '# The public API. `npm run api` writes this file, and `npm run check` fails while it is out of date.',
  ...lists,
  '## Declarations',
  ...[...declarations.values()].sort().map((text) => text.split('\0')[1]),
].join('\n\n');

if (!process.argv.includes('--check')) writeFileSync(REPORT, `${report}\n`);
else if (readFileSync(REPORT, 'utf8').replaceAll('\r', '') !== `${report}\n`) {
  console.error(`The public API has changed. If that is meant, run "npm run api" and commit ${REPORT}.`);
  process.exit(1);
}
