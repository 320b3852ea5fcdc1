// The parser's entry: source text to a unit.
//
// Source is read once. As it goes, the parser resolves each lexical to a slot, installs named subs
// and runs BEGIN blocks, because all of these change how what follows is read. It is recursive
// descent straight over the text (input.ts), with precedence climbing for operators.

import { compiling } from '../runtime/compiling.ts';
import { FrameKind, interpreter } from '../runtime/interpreter.ts';
import { lexicalImport } from '../runtime/lexical-import.ts';
import { Hint } from '../runtime/statement.ts';
import { Context } from '../values/code.ts';
import { reportBarewords } from './barewords.ts';
import { END, GREATER, LESS } from './characters.ts';
import { Compilation, compilation, type ParseOptions, setCompilation } from './compilation.ts';
import { importLexicalSub } from './definitions.ts';
import { queuedErrors, skipConflictMarker, syntaxError } from './diagnostics.ts';
import { currentLine } from './error-context.ts';
import { codeAt, Input, input, peek, setInput } from './input.ts';
import { rewriteLegacyUnit } from './legacy-rewrites.ts';
import { lintEarlyCalls, lintScalarContext } from './lints.ts';
import { checkOperations } from './operation-mask.ts';
import { featureOn } from './pragmas.ts';
import { dropEvalLines, saveLines } from './saved-lines.ts';
import { abandonScopes, closeScope, openScope } from './scopes.ts';
import { lintArgumentsUnderSignature } from './signature-lints.ts';
import { loadSource } from './source.ts';
import { parseStatements } from './statements.ts';
import { Unit } from './unit.ts';
import { lintVoidBlock } from './void-context.ts';

export { CompileError } from './diagnostics.ts';
export { warnAboutNamesUsedOnce } from './globals.ts';
export { corePrototype, defineCoreSubs } from './core-subs.ts';
export type { ParseOptions };

function inheritNames(): void {
  for (let name = compilation.names; name; name = name.previous) {
    if (name.name[0] === '&') compilation.hasLexicalSubs = true;
    if (name.className) compilation.hasTypedNames = true;
  }
}

function parseTop(unit: Unit): void {
  const { kind, evalBytes, file, source } = compilation.options;
  const scope = openScope();
  if (evalBytes) compiling.hints &= ~Hint.Utf8;
  else compilation.ignoresUtf8Pragma = kind === 'eval' && featureOn('unicode_eval');
  if (loadSource(input)) compiling.hints |= Hint.Utf8;
  inheritNames();
  saveLines(file, kind === 'eval' ? `${source}\n;` : source, 1);
  if (codeAt(0) >= LESS && codeAt(0) <= GREATER) input.at = skipConflictMarker(0);
  const statements = parseStatements([]);
  if (peek() !== END) syntaxError();
  compiling.line = currentLine();
  unit.body = closeScope(scope, statements);
  const last = statements.at(-1);
  if (kind === 'main') lintVoidBlock(unit.body);
  else if (last?.kind === 'expression' && interpreter.frame.context === Context.Scalar) {
    if (last.expression.kind === 'slice') lintScalarContext(last.expression);
  }
  lintArgumentsUnderSignature(unit);
  rewriteLegacyUnit(unit);
  checkOperations(unit);
  reportBarewords(0);
  if (compilation.errors.length > 0) throw queuedErrors();
  lintEarlyCalls(unit);
}

/** As opposed to in a file that such a block requires. */
function isInBeginBlock(): boolean {
  let { frame } = interpreter;
  while (frame.parent && frame.kind !== FrameKind.File && frame.kind !== FrameKind.Barrier)
    frame = frame.parent;
  return frame.kind === FrameKind.Barrier;
}

/**
 * The caller has set up `compiling` with the package and pragmas to start from. A failure throws a
 * PerlError, a CompileError if it is one that "Execution of ... aborted" should follow.
 */
export function parseUnit(options: ParseOptions): Unit {
  const isEval = options.kind === 'eval';
  const unit = new Unit(isEval ? 'eval' : 'file', options.site?.scope.unit);
  const outer = { compilation, input, statement: interpreter.statement };
  const { file, line } = compiling;
  setCompilation(new Compilation(options, unit));
  if (isEval && !options.evalBytes && outer.compilation && isInBeginBlock())
    compilation.enclosing = outer;
  setInput(new Input('', 1, isEval ? 'eval' : 'file', options.utf8 ?? false, undefined));
  lexicalImport.declareSub = importLexicalSub;
  compiling.file = options.file;
  interpreter.statement = compiling;
  let succeeded = false;
  try {
    parseTop(unit);
    succeeded = true;
    return unit;
  } finally {
    abandonScopes();
    if (isEval) dropEvalLines(succeeded);
    setCompilation(outer.compilation);
    setInput(outer.input);
    interpreter.statement = outer.statement;
    compiling.file = file;
    compiling.line = line;
  }
}
