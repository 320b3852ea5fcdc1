// Format declarations (perlform). Each picture line becomes a call of `formline`.

import { recordStatement } from '../runtime/compiling.ts';
import { Code } from '../values/code.ts';
import { isAscii } from '../values/text.ts';
import { stringOf } from '../values/value.ts';
import type { Expression, Statement } from './ast.ts';
import { parseBlock, parseEmbeddedBlock } from './blocks.ts';
import { END, EQUALS, LEFT_BRACE, SEMICOLON } from './characters.ts';
import { compilation } from './compilation.ts';
import { compilerHooks } from './compiler-hooks.ts';
import { reportErrorHere, syntaxError, warnOnLine } from './diagnostics.ts';
import { decodeSource, isUnicodeSource } from './encoding.ts';
import { parseExpressionItems, startsTerm } from './expressions.ts';
import { declaredGlob } from './globals.ts';
import { endOfName, nameBetween, startsName } from './identifiers.ts';
import {
  accept,
  codeAt,
  endOfLine,
  Input,
  input,
  matchAt,
  nextTokenAt,
  peek,
  readLine,
  skipBlanks,
  withInput,
} from './input.ts';
import { blockValue, builtin, constant } from './nodes.ts';
import { introduceNames } from './scopes.ts';
import { expressionStatement } from './statements.ts';
import { newUnit, parseUnitBody } from './subs.ts';

const HEADER_END = /=[ \t\r]*(?:#.*)?(?:\n|$)/y;
const QUOTED_OR_BRACKET = /"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'|\$#|#.*|[{}\n]/g;

function parseValues(): Expression[] {
  const values = startsTerm() ? parseExpressionItems() : [];
  while (accept(SEMICOLON));
  return values;
}

/** The end of the argument line, which goes on for as long as a brace or a string is open. */
function endOfArguments(): number {
  let depth = 0;
  QUOTED_OR_BRACKET.lastIndex = input.at;
  for (let found; (found = QUOTED_OR_BRACKET.exec(input.text));) {
    if (found[0] === '{') depth++;
    else if (found[0] === '}') depth--;
    else if (found[0] === '\n' && depth <= 0) return found.index;
  }
  return endOfLine(input.at);
}

function parseArgumentLine(): Expression[] {
  if (codeAt(skipBlanks(input.at)) === LEFT_BRACE) {
    const values = blockValue(parseBlock());
    readLine();
    return [values];
  }
  const end = endOfArguments();
  const inner = new Input(
    input.text.slice(input.at, end),
    input.line,
    'string',
    input.characters,
    input,
  );
  const values = withInput(inner, () => {
    if (/;\s*[^\s#]/.test(inner.text))
      return [{ kind: 'doBlock' as const, block: parseEmbeddedBlock() }];
    const items = parseValues();
    return peek() === END ? items : syntaxError();
  });
  input.at = end;
  input.line = inner.line;
  readLine();
  return values;
}

function parseFormatLine(picture: string, line: number): Statement {
  const text = decodeSource(picture.replace(/\r\n$/, '\n'));
  const args = [constant(stringOf(text, isUnicodeSource() && !isAscii(text)))];
  const hasFields = /[@^]/.test(text);
  const all = hasFields ? [...args, ...parseArgumentLine()] : args;
  introduceNames();
  const record = recordStatement(hasFields ? line + 1 : line);
  if (!text.includes('~~')) return expressionStatement(builtin('formline', all), record);
  const body = { statements: [], firstSlot: 0, endSlot: 0 };
  return { kind: 'while', record, form: 'modifier', condition: builtin('formline~~', all), body };
}

function parseFormatLines(): Statement[] {
  const statements: Statement[] = [];
  for (;;) {
    const { line } = input;
    const picture = readLine();
    if (picture === undefined) {
      reportErrorHere('Format not terminated');
      reportErrorHere('Missing right curly or square bracket');
      return statements;
    }
    if (/^\.[ \t\r]*\n?$/.test(picture)) return statements;
    if (picture[0] !== '#') statements.push(parseFormatLine(picture, line));
  }
}

/** The declaration after a `format` that ends at `from`; false if none follows. */
export function parseFormat(from: number): boolean {
  const start = nextTokenAt(from);
  const end = startsName(start) ? endOfName(start) : start;
  if (codeAt(nextTokenAt(end)) !== EQUALS || !matchAt(HEADER_END, nextTokenAt(end))) return false;
  const name = nameBetween(start, end) || 'STDOUT';
  input.at = from;
  peek();
  input.at = end;
  peek();
  const { line } = input;
  readLine();
  const unit = parseUnitBody(newUnit('closure'), parseFormatLines);
  if (compilation.errors.length > 0) return true;
  const glob = declaredGlob(name);
  if (glob.slots.format) warnOnLine(line, 'redefine', `Format ${name} redefined`);
  unit.code = new Code(glob.stash, glob.name);
  unit.code.isFormat = true;
  compilerHooks.defineBody(unit.code, unit);
  glob.setFormat(unit.code);
  return true;
}
