// Syntax that involves file handles: `<...>`, file tests, and the indirect object of `print`.

import { runtimeHooks } from '../runtime/interpreter.ts';
import type { Expression } from './ast.ts';
import { acceptBareword } from './barewords.ts';
import { parseTermBlock } from './blocks.ts';
import { parseUnaryOperand } from './calls.ts';
import {
  COMMA,
  DOLLAR,
  HASH,
  isLetter,
  isSpace,
  LEFT_BRACE,
  LEFT_PAREN,
  RIGHT_PAREN,
} from './characters.ts';
import { noteLine } from './compilation.ts';
import { readDelimited } from './delimited.ts';
import { expect, fail, queueError, reportError } from './diagnostics.ts';
import {
  continueAbove,
  continueItems,
  finishItems,
  parseOptionalItems,
  startsTerm,
} from './expressions.ts';
import { globalVariable, topic } from './globals.ts';
import {
  endOfName,
  endOfWord,
  fatCommaFollows,
  isWordHere,
  nameBetween,
  readName,
  startsName,
  startsWord,
} from './identifiers.ts';
import {
  accept,
  ahead,
  codeAt,
  endOfLine,
  input,
  lookingAt,
  matchAt,
  nextTokenAt,
  peek,
} from './input.ts';
import { isInfixWord } from './keywords.ts';
import { lintStatOperand } from './lints.ts';
import { barewordOf, blockValue, builtin, isVariable, unwrap } from './nodes.ts';
import { ASSIGNMENT } from './operators.ts';
import { overridable } from './overrides.ts';
import { featureOn } from './pragmas.ts';
import { doubleQuoted } from './quotes.ts';
import { parsePostfix } from './terms.ts';
import { namedVariable, parseVariable } from './variables.ts';
import { isIndirectCall, isKeywordOrSub, isVersionString } from './words.ts';

const FILE_TESTS = 'rwxoRWXOezsfdlpSbctugkTBMAC';
const STANDARD_HANDLE = /^(?:main::|::)?(?:STD(?:IN|OUT|ERR)|ARGV(?:OUT)?|DATA|_)$/;
/** After `print $fh`, what shows that a list begins and that no operator does. */
const LIST_START = /[$@"'`\d\\(]|![^=~]|~[^~]|[&*<%][A-Za-z_]|\.\d/y;
const SPACED_LIST_START = /[-+][^\s=>]|\/[^\s=/]|<<[^\s=]|[&%][${]|<\$/y;
/** After `print WORD`, what shows that the word begins an expression. */
const WORD_GOES_ON = /->|=[>=~]|\.\D|\?|\|\||&&|!=|\*\s|[<>]=?\s/y;

export function handleNamed(name: string): Expression {
  if (!featureOn('bareword_filehandles') && !STANDARD_HANDLE.test(name)) {
    queueError(
      `Bareword filehandle "${name}" not allowed under 'no feature "bareword_filehandles"'`,
    );
  }
  const handle = globalVariable('*', name);
  if (!handle.glob.slots.io && name !== '_') handle.glob.setIo(runtimeHooks.newIo());
  return handle;
}

/** An argument where a handle is due, so that a bareword names one. */
export function asHandle(argument: Expression): Expression {
  const name = barewordOf(unwrap(argument));
  if (name === undefined) return argument;
  acceptBareword(argument);
  return handleNamed(name);
}

/** `<FH>`, `<$fh>`, `<>`, `<<>>` or `<*.c>`. */
export function parseAngleBrackets(): Expression {
  if (lookingAt('<<>>')) {
    input.at += 4;
    return builtin('<<>>', []);
  }
  const close = input.text.indexOf('>', input.at);
  if (close < 0 || close > endOfLine(input.at)) fail('Unterminated <> operator');
  if (close - input.at > 256) fail('Excessively long <> operator');
  const isScalar = ahead(1) === DOLLAR;
  const start = input.at + (isScalar ? 2 : 1);
  if (endOfName(start) !== close || (isScalar && start === close)) {
    const pattern = doubleQuoted(readDelimited(false, 'Glob not terminated'));
    // A lone variable is not made a string, so that it may overload `<>`.
    const isLone = pattern.kind === 'interpolation' && pattern.parts.length === 1;
    return overridable('glob', isLone ? pattern.parts : [pattern]);
  }
  const name = nameBetween(start, close);
  input.at = close + 1;
  const handle = isScalar ? namedVariable('$', name) : handleNamed(name || 'ARGV');
  return overridable('readline', [handle]);
}

export function isFileTest(): boolean {
  if (!isLetter(ahead(1)) || endOfWord(input.at + 1) !== input.at + 2) return false;
  return FILE_TESTS.includes(input.text[input.at + 1]) && !fatCommaFollows(input.at + 2);
}

export function parseFileTest(): Expression {
  const name = input.text.slice(input.at, (input.at += 2));
  let args: Expression[];
  peek();
  if (isWordHere('_')) {
    args = [handleNamed(readName())];
  } else {
    args = lookingAt('//') ? [] : parseUnaryOperand(name);
  }
  if (args[0]?.kind === 'list' && args[0].items.length === 0) args = [];
  if (args.length === 0) return builtin(name, [name === '-t' ? handleNamed('STDIN') : topic()]);
  lintStatOperand(args[0]);
  return builtin(name, [asHandle(unwrap(args[0]))]);
}

function listFollowsScalar(): boolean {
  if (matchAt(LIST_START)) return true;
  if (!startsWord(input.at)) return isSpace(ahead(-1)) && matchAt(SPACED_LIST_START) !== null;
  const word = input.text.slice(input.at, endOfWord(input.at));
  return !isInfixWord(word) && !/^x\d*$/.test(word);
}

function isHandleWord(): boolean {
  if (!startsName(input.at) || ahead(0) === 39 || isVersionString() || isKeywordOrSub()) {
    return false;
  }
  const start = input.at;
  const end = endOfName(start, true);
  const name = nameBetween(start, end);
  const next = nextTokenAt(end);
  if (codeAt(end) === LEFT_PAREN || name.endsWith('::') || matchAt(WORD_GOES_ON, next))
    return false;
  if (codeAt(next) === COMMA) fail('No comma allowed after filehandle');
  input.at = next;
  const isMethod = isIndirectCall(name, undefined);
  input.at = start;
  return !isMethod;
}

/** Parses the inside of a list operator's parentheses, or with none, its bare list. */
export function withOptionalParentheses(parseInside: () => Expression[]): Expression[] {
  if (!accept(LEFT_PAREN)) return parseInside();
  const items = finishItems(parseInside());
  expect(RIGHT_PAREN);
  noteLine();
  return items;
}

/**
 * Reads a scalar variable that may be an indirect object. If no list follows, it begins the first
 * item instead, and the items are given.
 */
export function parseScalarOrItems(): Expression | Expression[] {
  const term = parseVariable('code');
  peek();
  if (isVariable(term) && listFollowsScalar()) return term;
  return continueItems(continueAbove(parsePostfix(term), ASSIGNMENT));
}

/** `print`, `printf` and `say`; and `system` and `exec`, whose object is a program. */
export function parseWithObject(name: string): Expression {
  const takesHandle = name !== 'system' && name !== 'exec';
  let object: Expression | undefined;
  const args = withOptionalParentheses(() => {
    const code = peek();
    if (code === LEFT_BRACE) {
      object = blockValue(parseTermBlock());
      object = takesHandle ? asHandle(object) : acceptBareword(object);
    } else if (code === DOLLAR && ahead(1) !== HASH) {
      const found = parseScalarOrItems();
      if (Array.isArray(found)) return found;
      object = found;
    } else if (takesHandle && startsTerm() && isHandleWord()) {
      object = handleNamed(readName());
    }
    return parseOptionalItems();
  });
  if (args.length === 0 && takesHandle) args.push(topic());
  if (args.length === 0 && object) reportError(`Not enough arguments for ${name}`);
  return builtin(name, args, object);
}
