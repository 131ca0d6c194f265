// Compares two API reports, as `npm run api` writes them, and lists what a program written against the older would
// miss.
//
// A declaration or a member whose text is the same in both needs no look. For each of the rest, this writes a line that
// uses today's declaration as the older one allowed, and has the compiler judge it. The names in those lines mean
// today's types, so a class that has only gained members is no break wherever it is passed or returned.

import { resolve } from 'node:path';
import ts from 'typescript';

const HEADER = `import type { CSSResult, PropertyDeclaration, PropertyValues, TemplateResult } from 'lit';
import { ReactiveElement } from 'lit';
import type * as v from 'valibot';
type IncomingMessage = { readonly headers: object };
declare const any: never;`;

const has = (node, flag) => !!(ts.getCombinedModifierFlags(node) & flag);
const joined = (nodes) => (nodes ?? []).map((node) => node.getText()).join(', ');
const generics = (nodes) => (nodes ? `<${joined(nodes)}>` : '');
const typeArguments = (nodes) => (nodes ? `<${nodes.map(({ name }) => name.text)}>` : '');
const signature = (node, result = node.type?.getText() ?? 'unknown') =>
  `${generics(node.typeParameters)}(${joined(node.parameters)}) => ${result}`;

const typeOf = ({ declarationList }) => {
  const [{ type, initializer }] = declarationList.declarations;
  return (type ?? initializer).getText();
};

function parse(report) {
  const [lists, source] = report.replaceAll('\r', '').split('\n## Declarations\n');
  const exports = lists.split('\n## ').flatMap((list, i) => {
    const [entry, ...names] = list.trim().split('\n');
    return i ? [entry, ...names.map((name) => `${entry}: ${name.trim()}`)] : [];
  });
  const { statements } = ts.createSourceFile('api.d.ts', source, ts.ScriptTarget.Latest, true);
  const named = new Map();
  for (const statement of statements) {
    const name = (statement.name ?? statement.declarationList.declarations[0].name).getText();
    named.set(name, [...(named.get(name) ?? []), statement]);
  }
  return { exports, named };
}

const basesOf = (node) => (node.heritageClauses ?? []).flatMap((clause) => clause.types);

/** The members of a class or an interface, with those of each base that is gone or was never exported. */
const membersOf = (node, report, isKept) => [
  ...node.members,
  ...basesOf(node)
    .filter((base) => !isKept(base.expression.getText()))
    .flatMap((base) => report.named.get(base.expression.getText()) ?? [])
    .flatMap((base) => (base.members ? membersOf(base, report, isKept) : []))
    .filter((member) => !ts.isConstructorDeclaration(member)),
];

/** Statements that use one member as its old declaration allowed. `self` is an object of today's type. */
function usesOf(member, owner) {
  const name = owner.name.text;
  if (ts.isConstructorDeclaration(member)) {
    if (has(member, ts.ModifierFlags.NonPublicAccessibilityModifier)) return '';
    return `const use: abstract new ${signature(member, 'unknown')} = ${name}${typeArguments(owner.typeParameters)};`;
  }
  if (!member.name) return `const use: { ${member.getText()} } = self;`;
  const key = ts.isIdentifier(member.name) ? `'${member.name.text}'` : member.name.getText().replace(/^\[|\]$/g, '');
  // Brackets reach a protected member too.
  const access = `${has(member, ts.ModifierFlags.Static) ? name : 'self'}[${key}]`;
  if (ts.isSetAccessor(member)) return `${access} = any as ${member.parameters[0].type.getText()};`;
  if (ts.isMethodDeclaration(member) || ts.isMethodSignature(member))
    return `const use: ${signature(member)} = ${access}${member.questionToken ? '!' : ''};`;
  const type = `(${member.type?.getText() ?? 'unknown'})${member.questionToken ? ' | undefined' : ''}`;
  // An interface's property may be an option, which has to take all that it took.
  if (ts.isInterfaceDeclaration(owner)) return `const use: (typeof self)[${key}] = any as ${type};`;
  const isWritable = ts.isPropertyDeclaration(member) && !has(member, ts.ModifierFlags.Readonly);
  return `const use: ${type} = ${access};${isWritable ? ` ${access} = any as ${type};` : ''}`;
}

/** The checks for one old declaration, each as a description and the statements that have to compile. */
function checksOf(name, node, old, now, isKept) {
  const current = now.named.get(name);
  if (ts.isFunctionDeclaration(node)) return [[name, `const use: ${signature(node)} = ${name};`]];
  if (ts.isVariableStatement(node)) {
    // The default exports share one name. Each is a mod, and is told from the rest by its first line, which has its id.
    const startOf = (each) => typeOf(each).split(';')[0];
    const twin = current.length > 1 && current.find((each) => startOf(each) === startOf(node));
    return [[name, `const use: ${typeOf(node)} = ${twin ? `any as ${typeOf(twin)}` : name};`]];
  }
  const self = `${name}${typeArguments(node.typeParameters)}`;
  const within = (code) => `function check${generics(node.typeParameters)}(self: ${self}) { ${code} }`;
  if (ts.isTypeAliasDeclaration(node)) return [[name, within(`self = any as ${node.type.getText()};`)]];

  const today = current.flatMap((part) => (part.members ? membersOf(part, now, () => false) : []));
  const same = new Set(today.map((member) => member.getText()));
  const members = membersOf(node, old, isKept).filter((member) => !same.has(member.getText()));
  const bases = basesOf(node).filter(
    (base) => !old.named.has(base.expression.getText()) || isKept(base.expression.getText()),
  );
  return [
    ...members.map((member) => [`${name}.${member.name?.getText() ?? 'constructor'}`, within(usesOf(member, node))]),
    ...bases.map((base) => [
      `${name} extends ${base.getText().replace(/<.*/s, '')}`,
      within(`const use: ${base.getText()} = self; const keys: keyof typeof self = any as keyof ${base.getText()};`),
    ]),
  ];
}

/** The members that an interface now demands and did not before. They break whoever builds such an object. */
function newDemands(name, old, now) {
  const parts = (report) => report.named.get(name).filter(ts.isInterfaceDeclaration);
  const required = (report) =>
    parts(report)
      .flatMap((part) => membersOf(part, report, () => false))
      .flatMap((member) => (member.questionToken ? [] : (member.name?.getText() ?? [])));
  const before = required(old);
  return parts(old).length
    ? required(now).flatMap((key) => (before.includes(key) ? [] : `${name}.${key} is required`))
    : [];
}

function failing(declarations, checks) {
  const start = `${HEADER}\n${declarations.map((node) => `declare ${node.getText()}`).join('\n')}\n`;
  const lines = checks.map(([, code]) => `{ ${code.replaceAll('\n', ' ')} }`);
  const [path, text] = [resolve('api-breaks.ts'), start + lines.join('\n')];
  const options = { strict: true, target: ts.ScriptTarget.ES2023, module: ts.ModuleKind.Preserve, types: [] };
  const host = ts.createCompilerHost(options);
  host.readFile = (file) => (resolve(file) === path ? text : ts.sys.readFile(file));
  const program = ts.createProgram([path], options, host);
  const file = program.getSourceFile(path);
  const firstLine = start.split('\n').length - 1;
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].flatMap((problem) => {
    const check = checks[file.getLineAndCharacterOfPosition(problem.start).line - firstLine];
    return check ? [[check[0], ts.flattenDiagnosticMessageText(problem.messageText, ' ')]] : [];
  });
}

/** Maps each thing that was removed or narrowed since the older report to the reason. */
export function findBreaks(oldReport, newReport) {
  const [old, now] = [parse(oldReport), parse(newReport)];
  const isExported = (name) => old.exports.some((line) => line.endsWith(` ${name}`));
  const isKept = (name) => now.named.has(name) && isExported(name);
  // A value may be exported where there was only its type.
  const missing = old.exports.filter(
    (line) => ![line, line.replace(': type ', ': ')].some((form) => now.exports.includes(form)),
  );

  const kept = [...old.named.keys()].filter((name) => now.named.has(name));
  // An unexported base class counts only through the classes that extend it.
  const isBase = (name) =>
    !isExported(name) &&
    [...old.named.values()]
      .flat()
      .some((node) => ts.isClassDeclaration(node) && basesOf(node).some((base) => base.expression.getText() === name));
  const checks = kept
    .filter((name) => !isBase(name))
    .flatMap((name) =>
      old.named
        .get(name)
        .filter((node) => node.members || !now.named.get(name).some((other) => other.getText() === node.getText()))
        .flatMap((node) => checksOf(name, node, old, now, isKept)),
    );
  const declarations = [...new Map([...old.named, ...now.named]).values()].flat();
  return new Map([
    ...missing.map((line) => [line, 'It is no longer exported.']),
    ...kept.flatMap((name) => newDemands(name, old, now)).map((line) => [line, 'It was optional or absent.']),
    ...failing(declarations, checks),
  ]);
}
