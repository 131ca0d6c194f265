// Rewrites a mod's source so that the mod stays the owner of what it does after an `await`, in a promise's callback and
// in a native timer. `modding/carry.ts` is the other half, which the rewritten code calls.
//
//     async function load() {             async function load() { const run = carry.begin(); try {
//       const text = await fetchText();     const text = run.resume(await run.wait(fetchText()));
//       setTimeout(show, 100, text);        carry.timer({ setTimeout }, 'setTimeout')(show, 100, text);
//     }                                   } catch (error) { run.fail(error); } finally { run.pause(); } }
//
// Text is only put in around what is there, and no line break is, so line numbers hold even without a source map.

import MagicString, { type SourceMap } from 'magic-string';
import ts from 'typescript';
import { TIMERS } from '../../modding/carry.js';

/** The entry point that the rewritten code imports. A game from before it existed refuses the mod by this name. */
export const CARRY_ENTRY = 'hudsmith/async';

const CARRY = '__hudsmith';
const RUN = '__hudsmithRun';

const TIMER_NAMES = new Set(Object.entries(TIMERS).flat());
const GLOBALS = new Set(['window', 'globalThis', 'self']);
const PROMISE_METHODS = new Set(['then', 'catch', 'finally']);

type AsyncFunction = ts.FunctionLikeDeclaration & { readonly body: ts.ConciseBody };

/**
 * Whether a function's own body, and not that of one inside it, has an `await using`. That waits with no expression to
 * rewrite.
 */
const disposesLater = (node: ts.Node): boolean =>
  (ts.isVariableDeclarationList(node) && (node.flags & ts.NodeFlags.AwaitUsing) === ts.NodeFlags.AwaitUsing) ||
  (!ts.isFunctionLike(node) && !!ts.forEachChild(node, disposesLater));

function isAsyncFunction(node: ts.Node): node is AsyncFunction {
  const { body, modifiers } = node as Partial<AsyncFunction>;
  const isAsync = ts.isFunctionLike(node) && modifiers?.some(({ kind }) => kind === ts.SyntaxKind.AsyncKeyword);
  return !!isAsync && !!body && !disposesLater(body);
}

class Rewriter {
  readonly text: MagicString;
  /** Whether anything has been rewritten. */
  isCarrying = false;

  constructor(
    readonly file: ts.SourceFile,
    /** Whether to rewrite the calls whose result is dropped, so that a rejection of theirs is blamed on the mod. */
    readonly marksDropped: boolean,
  ) {
    this.text = new MagicString(file.text);
  }

  /** `inAsync` says whether the nearest function around the node is one that was rewritten. Children come first. */
  visit(node: ts.Node, inAsync: boolean): void {
    const isAsync = isAsyncFunction(node);
    ts.forEachChild(node, (child) => {
      // A computed name or a decorator is evaluated outside the function that it belongs to.
      const isInside = ts.isFunctionLike(node) && !ts.isComputedPropertyName(child) && !ts.isDecorator(child);
      this.visit(child, isInside ? isAsync : inAsync);
    });
    if (isAsync) this.#wrapBody(node);
    else if (ts.isCallExpression(node)) this.#rewriteCall(node);
    else if (inAsync) this.#rewritePause(node);
  }

  /** Each wrap goes outside those that were made before it at the same place. */
  #wrap(start: number, end: number, before: string, after: string): void {
    this.isCarrying = true;
    this.text.prependRight(start, before).appendLeft(end, after);
  }

  #wrapNode(node: ts.Node, before: string, after: string): void {
    this.#wrap(node.getStart(this.file), node.end, before, after);
  }

  /** Puts text just inside the braces of a block. */
  #wrapInside(block: ts.Block, before: string, after = ''): void {
    this.isCarrying = true;
    this.text.appendLeft(block.getStart(this.file) + 1, before).prependRight(block.end - 1, after);
  }

  #wrapBody({ body }: AsyncFunction): void {
    const start = `const ${RUN} = ${CARRY}.begin(); try {`;
    const end = `} catch (error) { ${RUN}.fail(error); } finally { ${RUN}.pause(); }`;
    if (ts.isBlock(body)) this.#wrapInside(body, start, end);
    else this.#wrapNode(body, `{ ${start} return (`, `); ${end} }`);
  }

  /** Rewrites the places at which an async function stops, and those at which it may go on after a rejection. */
  #rewritePause(node: ts.Node): void {
    if (ts.isAwaitExpression(node)) {
      this.#wrapNode(node.expression, ` ${RUN}.wait(`, ')');
      this.#wrapNode(node, ` ${RUN}.resume(`, ')');
    } else if (ts.isYieldExpression(node)) {
      if (node.expression) this.#wrapNode(node.expression, ` ${RUN}.${node.asteriskToken ? 'each' : 'pause'}(`, ')');
      this.#wrapNode(node, ` ${RUN}.resume(`, node.expression ? ')' : ` ${RUN}.pause())`);
    } else if (ts.isReturnStatement(node) && node.expression && this.#functionAround(node).asteriskToken) {
      // In an async generator, `return` waits for its value.
      this.#wrapNode(node.expression, ` ${RUN}.pause((`, '))');
    } else if (ts.isTryStatement(node)) {
      if (node.catchClause) this.#wrapInside(node.catchClause.block, `${RUN}.resume();`);
      if (node.finallyBlock) this.#wrapInside(node.finallyBlock, `${RUN}.wake();`);
    } else if (ts.isForOfStatement(node) && node.awaitModifier) {
      this.#wrapNode(node.expression, ` ${RUN}.each(`, ')');
      this.#wrapNode(node.statement, `{ ${RUN}.resume(); `, ' }');
    }
    // A label has to stay right in front of its loop. The `finally` is for a `break` or `continue` to an outer one.
    let loop = node;
    while (ts.isLabeledStatement(loop)) loop = loop.statement;
    if (ts.isForOfStatement(loop) && loop.awaitModifier && !ts.isLabeledStatement(node.parent))
      this.#wrapNode(node, '{ try { ', ` } finally { ${RUN}.resume(); } }`);
  }

  #rewriteCall(call: ts.CallExpression): void {
    const callee = call.expression;
    const member = ts.isPropertyAccessExpression(callee) ? callee : undefined;
    const name = ts.isIdentifier(callee) ? callee.text : member?.name.text;
    if (name && TIMER_NAMES.has(name) && !ts.isOptionalChain(call)) {
      if (!member) this.#wrapNode(callee, `${CARRY}.timer({ `, ` }, '${name}')`);
      else if (ts.isIdentifier(member.expression) && GLOBALS.has(member.expression.text)) {
        this.text.remove(member.expression.end, member.end);
        this.#wrapNode(member.expression, `${CARRY}.timer(`, `, '${name}')`);
      }
    } else if (member && PROMISE_METHODS.has(name!)) {
      for (const callback of call.arguments.filter((argument) => !ts.isSpreadElement(argument)))
        this.#wrapNode(callback, `${CARRY}.carry(`, name === 'finally' ? ', true)' : ')');
    }
    const isDropped = ts.isExpressionStatement(call.parent) || ts.isVoidExpression(call.parent);
    if (this.marksDropped && isDropped && callee.kind !== ts.SyntaxKind.SuperKeyword)
      this.#wrapNode(call, ` ${CARRY}.dropped(`, ')');
  }

  #functionAround(node: ts.Node): ts.FunctionLikeDeclaration {
    return ts.findAncestor(node, ts.isFunctionLike) as ts.FunctionLikeDeclaration;
  }
}

/** The rewritten JavaScript or TypeScript module, or null if it has nothing to carry. */
export function rewriteForOwnership(code: string, fileName: string): { code: string; map: SourceMap } | null {
  if (code.includes(`as ${CARRY} from`)) return null;
  const file = ts.createSourceFile(fileName, code, ts.ScriptTarget.Latest, true);
  // An import would turn a CommonJS file into a module.
  if (!ts.isExternalModule(file) && /\b(module\.exports|exports\.|require\()/.test(code)) return null;
  // Nearly every file drops the result of some call. A mod with nothing else to carry should run in older games too.
  const trial = new Rewriter(file, false);
  trial.visit(file, false);
  if (!trial.isCarrying) return null;

  const rewriter = new Rewriter(file, true);
  rewriter.visit(file, false);
  const { text } = rewriter;
  // Imports are hoisted, so it can go last, where it moves no line.
  text.append(`\nimport * as ${CARRY} from '${CARRY_ENTRY}';\n`);
  return { code: text.toString(), map: text.generateMap({ source: fileName, hires: 'boundary' }) };
}
