// Shortens the names of internal members in the built package, as Lit does with its own.
//
// A game's minifier has to keep every property's name, since it cannot know which are private. We can know. A name is
// shortened only if all of these hold:
//
// - It is declared as a member of a class or an interface in the browser's layers, such as `hiddenAbove`.
// - It is nowhere in the API report (which `npm run check` keeps current), in the types of the platform or of Lit, or
//   in the name of a module's export.
// - It is in no string, and no other layer has a use of its own for it. So it is not looked up by name, sent or saved.

import { readdirSync, readFileSync } from 'node:fs';
import ts from 'typescript';
import { LAYERS, SOURCE_FOLDERS } from './layers.js';

const BROWSER = ['hud', ...LAYERS.hud];

const filesIn = (folder, pattern) =>
  readdirSync(folder, { recursive: true }).flatMap((file) => (pattern.test(file) ? `${folder}/${file}` : []));
const wordsOf = (text) => text.match(/[\w$]+/g) ?? [];
const isMember = (node) =>
  ts.isClassElement(node) || ts.isTypeElement(node) || ts.isParameterPropertyDeclaration(node, node.parent);
/** The path of a module, and the keys in a `Pick`, are strings by which nothing is looked up. */
const isNoLookup = (node) =>
  node.parent?.moduleSpecifier === node || (ts.isTypeReferenceNode(node) && node.typeName.getText() === 'Pick');

const parse = (file) => ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true);
/** A loader that reads a member gets it from the browser's layers. Node's layers read libraries' members too. */
const isOnlyUsed = (name) =>
  name.getSourceFile().fileName.startsWith('loaders/') &&
  ts.isPropertyAccessExpression(name.parent) &&
  name.parent.name === name;

/** The names that may be shortened, the most used first. */
function findInternalNames() {
  const declared = [];
  const uses = new Map();
  const outside = [
    'docs/api.txt',
    ...filesIn('node_modules/typescript/lib', /^lib\..*\.d\.ts$/),
    ...filesIn('node_modules/@lit/reactive-element', /^[\w-]+\.d\.ts$/),
    ...filesIn('node_modules/lit-html', /^[\w-]+\.d\.ts$/),
    ...filesIn('loaders/sandbox/guest', /\.ts$/),
    ...filesIn('loaders/dst/game', /\.lua$/),
  ];
  const kept = new Set(outside.flatMap((file) => wordsOf(readFileSync(file, 'utf8'))));
  // Another layer may send or save a member under the same name, or hand it to a library.
  const visitOther = (node) => {
    if (ts.isStringLiteralLike(node) || ts.isTemplateLiteralToken(node))
      wordsOf(node.text).forEach((word) => kept.add(word));
    else if (ts.isIdentifier(node) && !node.text.startsWith('_') && !isOnlyUsed(node)) kept.add(node.text);
    ts.forEachChild(node, visitOther);
  };
  for (const folder of SOURCE_FOLDERS.filter((each) => !BROWSER.includes(each)))
    filesIn(folder, /\.ts$/).map(parse).forEach(visitOther);
  const visit = (node) => {
    if (isNoLookup(node)) return;
    const name = node.name && ts.isIdentifier(node.name) ? node.name.text : undefined;
    uses.set(name, (uses.get(name) ?? 0) + 1);
    if (ts.isStringLiteralLike(node) || ts.isTemplateLiteralToken(node))
      wordsOf(node.text).forEach((word) => kept.add(word));
    // A decorator is given the name as a string.
    else if (name && isMember(node) && !ts.getDecorators(node)?.length) declared.push(name);
    else if (name && (isMember(node) || ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export)) kept.add(name);
    ts.forEachChild(node, visit);
  };
  for (const file of BROWSER.flatMap((folder) => filesIn(folder, /\.ts$/)).sort()) visit(parse(file));
  return [...new Set(declared)].filter((name) => !kept.has(name)).sort((a, b) => uses.get(b) - uses.get(a));
}

/** The letters that a minifier favours come first, since they compress best. */
const LETTERS = 'etnrioasclufdpmhgvybxSCwTEDOkAjMNPFILRzBVHUWGKqJYXZQ';
const spell = (index) =>
  LETTERS[index % LETTERS.length] + (index < LETTERS.length ? '' : spell(Math.floor(index / LETTERS.length) - 1));

/**
 * A transformer for TypeScript's output. Each short name starts with an underscore, which marks a member as not for
 * mods.
 */
export function shortenInternalNames() {
  const short = new Map(findInternalNames().map((name, index) => [name, `_${spell(index)}`]));
  return (context) => {
    const { factory } = context;
    const shortOf = (name) =>
      name && ts.isIdentifier(name) && short.has(name.text) && factory.createIdentifier(short.get(name.text));
    const visit = (original) => {
      const node = ts.visitEachChild(original, visit, context);
      const name = shortOf(node.name);
      if (!name) return node;
      if (ts.isShorthandPropertyAssignment(node)) return factory.createPropertyAssignment(name, node.name);
      if (ts.isPropertyAccessExpression(node) || ts.isObjectLiteralElement(node) || ts.isClassElement(node))
        return ts.visitEachChild(node, (child) => (child === node.name ? name : child), context);
      return node;
    };
    const visitPatterns = (original) => {
      const node = ts.visitEachChild(original, visitPatterns, context);
      if (!ts.isObjectBindingPattern(node)) return node;
      const rename = (element) => {
        const name = !element.dotDotDotToken && shortOf(element.propertyName ?? element.name);
        return name
          ? factory.updateBindingElement(element, undefined, name, element.name, element.initializer)
          : element;
      };
      return factory.updateObjectBindingPattern(node, node.elements.map(rename));
    };
    return (file) => visitPatterns(visit(file));
  };
}
