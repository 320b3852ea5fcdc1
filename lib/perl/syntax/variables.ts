// Variables: a sigil, then a name or a reference, then perhaps a first subscript (perldata).

import type { Expression, Sigil, Variable } from './ast.ts';
import { parseTermBlock } from './blocks.ts';
import {
  AT,
  CARET,
  DOLLAR,
  END,
  HASH,
  isDigit,
  isSpace,
  isUpper,
  LEFT_BRACE,
  LEFT_BRACKET,
  LEFT_PAREN,
  RIGHT_BRACE,
  ZERO,
} from './characters.ts';
import { compilation, noteLine } from './compilation.ts';
import { expect, fail, syntaxError } from './diagnostics.ts';
import { isUnicodeSource } from './encoding.ts';
import { parseParenthesized } from './expressions.ts';
import { globalVariable } from './globals.ts';
import {
  endOfName,
  isPackageSeparator,
  nameBetween,
  PLAIN_NAME,
  readVariableName,
  startsName,
  startsWord,
} from './identifiers.ts';
import { ahead, codeAt, endOfMatch, input, matchAt, nextTokenAt, peek } from './input.ts';
import { lintSlice } from './lints.ts';
import { barewordOf, blockValue, call, dereference } from './nodes.ts';
import { isStrict } from './pragmas.ts';
import { findName, variableFor } from './scopes.ts';
import { lintBracedName, lintInterpolatedArray, lintOldSeparator } from './spelling-lints.ts';
import {
  parseArraySubscript,
  parseHashKey,
  parseHashSubscript,
  parseSubscripts,
  type Setting,
  subscriptAhead,
  through,
} from './subscripts.ts';

/** `${name}`; or `${name[0]}`, which is still `open` when its subscript is reached. */
interface BracedName {
  kind: 'bracedName';
  name: string;
  open: boolean;
}

/** What follows a sigil: a name, or an expression that gives a reference. */
type Target = string | BracedName | Expression;

const DIGITS = /\d+/y;
const CARET_NAME = /\^[A-Z[\\\]^_?]\w*/y;

function isCaretLetter(code: number): boolean {
  return isUpper(code) || (code >= LEFT_BRACKET && code <= 95) || code === 63;
}

function controlCharacter(code: number): string {
  return String.fromCharCode(code ^ 64);
}

/** Whether one character that is no letter can be a variable's whole name. */
function isPunctuationName(code: number): boolean {
  if (code < 0x80) return code > 32 && code < 127;
  return code > 0xa0 && code <= 0xff && code !== 0xad && !isUnicodeSource();
}

function digitsAt(at: number): string {
  const digits = matchAt(DIGITS, at)?.[0] ?? '';
  if (digits.length > 1 && codeAt(at) === ZERO) {
    fail("Numeric variables with more than one digit may not start with '0'");
  }
  if (digits.length > 251) fail('Identifier too long');
  return digits;
}

/** Reads `{name}` or `{name` before a subscript, unless the brace opens a block. */
function readBracedName(sigil: string): BracedName | undefined {
  const start = nextTokenAt(input.at + 1);
  const code = codeAt(start);
  let end = start + 1;
  let name: string;
  let isWord = true;
  const caretName = code === CARET ? matchAt(CARET_NAME, start)?.[0] : undefined;
  if (startsName(start)) {
    end = endOfName(start);
    name = nameBetween(start, end);
  } else if (caretName) {
    end = start + caretName.length;
    name = controlCharacter(caretName.charCodeAt(1)) + caretName.slice(2);
  } else if (isDigit(code)) {
    end = start + (matchAt(DIGITS, start)?.[0].length ?? 0);
    if (codeAt(nextTokenAt(end)) !== RIGHT_BRACE) return undefined;
    name = digitsAt(start);
  } else if (ahead(1) === HASH && ahead(2) === RIGHT_BRACE) {
    input.at += 3;
    return { kind: 'bracedName', name: '#', open: false };
  } else if (isPunctuationName(code)) {
    name = input.text[start];
    isWord = false;
  } else {
    return undefined;
  }
  const next = codeAt(nextTokenAt(end));
  const open = isWord && (next === LEFT_BRACKET || next === LEFT_BRACE) && name !== 'sub';
  if (!open && (next !== RIGHT_BRACE || code === LEFT_BRACE)) return undefined;
  input.at++;
  peek();
  input.at = end;
  lintBracedName(sigil, name, open ? next : END);
  if (open) compilation.openBrackets++;
  else expect(RIGHT_BRACE);
  return { kind: 'bracedName', name, open };
}

function startsReference(at: number): boolean {
  const code = codeAt(at);
  if (code === DOLLAR || code === LEFT_BRACE || isDigit(code)) return true;
  return startsWord(at) || isPackageSeparator(at);
}

/** Reads what follows a sigil, which has been consumed. */
export function readTarget(sigil: string): Target {
  const start = input.at;
  const end = endOfMatch(PLAIN_NAME, start);
  if (end > 0) return input.text.slice(start, (input.at = end));
  if (isSpace(ahead(0)) || ahead(0) === 0) peek();
  const code = ahead(0);
  if (startsName(input.at)) return readVariableName(sigil === '*' ? 1 : 0);
  if (code === LEFT_BRACE) return readBracedName(sigil) ?? blockValue(parseTermBlock());
  if (code === DOLLAR && startsReference(input.at + 1)) return parsePlainScalar();
  if (isDigit(code)) {
    const digits = digitsAt(input.at);
    input.at += digits.length;
    return digits;
  }
  if (code === CARET && isCaretLetter(ahead(1))) {
    input.at += 2;
    return controlCharacter(ahead(-1));
  }
  if (!isPunctuationName(code)) {
    peek();
    syntaxError();
  }
  return input.text[input.at++];
}

/** The variable that a name means here: the innermost lexical, or else the package's. */
export function namedVariable(sigil: Sigil, name: string): Variable {
  const lexical = sigil === '*' ? undefined : findName(sigil + name);
  return lexical ? variableFor(lexical, sigil) : globalVariable(sigil, name);
}

function resolve(sigil: Sigil, target: Target): Variable {
  if (typeof target === 'string') return namedVariable(sigil, target);
  if (target.kind === 'bracedName') return namedVariable(sigil, target.name);
  // In `@{+Word}` it is `strict subs` that objects first.
  if (sigil !== '*' && sigil !== '&' && barewordOf(target) !== undefined && isStrict('subs'))
    return dereference(sigil, target);
  return through(sigil, target);
}

function closeBrace(target: Target): boolean {
  if (typeof target === 'string' || target.kind !== 'bracedName' || !target.open) return false;
  expect(RIGHT_BRACE);
  compilation.openBrackets--;
  return true;
}

/** `$name`, `$$name` or `${...}`, with no subscript. */
export function parsePlainScalar(): Expression {
  const start = input.at++;
  const target = readTarget('$');
  if (typeof target !== 'string' && target.kind === 'bracedName' && target.open) {
    return parseSubscripted('$', target, 'code', start);
  }
  return resolve('$', target);
}

function isLastIndex(): boolean {
  const code = ahead(2);
  if (code === DOLLAR || code === LEFT_BRACE || startsName(input.at + 2)) return true;
  return code === 43 || code === 45 || code === AT;
}

function parseSubscripted(
  sigil: '$' | '@' | '%',
  target: Target,
  outerSetting: Setting,
  start: number,
): Expression {
  const braced = typeof target !== 'string' && target.kind === 'bracedName' ? target : undefined;
  const setting = braced?.open ? 'code' : outerSetting;
  if (setting !== 'code' && typeof target === 'string') lintOldSeparator(start);
  // In a string, braces round the name end the variable: "${name}[0]".
  const isFinished = braced !== undefined && setting !== 'code';
  const opener = isFinished
    ? END
    : subscriptAhead(setting === 'pattern' && ahead(-1) === RIGHT_BRACE ? 'string' : setting);
  let result: Expression;
  if (opener !== LEFT_BRACKET && opener !== LEFT_BRACE) {
    if (sigil === '@' && setting !== 'code' && (braced || typeof target === 'string')) {
      lintInterpolatedArray(braced?.name ?? (target as string));
    }
    result = resolve(sigil, target);
    if (setting === 'code' || isFinished || sigil !== '$') return result;
    return parseSubscripts(result, false, setting);
  }
  const container = resolve(opener === LEFT_BRACKET ? '@' : '%', target);
  if (sigil === '$') {
    const key = opener === LEFT_BRACKET ? parseArraySubscript(start) : parseHashKey(container);
    result = parseSubscripts({ kind: 'element', container, key }, true, setting);
  } else {
    const keys = opener === LEFT_BRACKET ? parseArraySubscript() : parseHashSubscript(container);
    result = { kind: 'slice', container, keys, pairs: sigil === '%' };
    lintSlice(result);
  }
  closeBrace(target);
  return result;
}

/** A term that begins with `$`, `@` or `%`, with the subscripts that need no arrow. */
export function parseVariable(setting: Setting): Expression {
  const source = input;
  const { at: start, text } = source;
  const code = text.charCodeAt(start);
  const sigil = code === DOLLAR ? '$' : code === AT ? '@' : '%';
  PLAIN_NAME.lastIndex = start + 1;
  if (setting === 'code' && PLAIN_NAME.test(text)) {
    const end = (source.at = PLAIN_NAME.lastIndex);
    const next = peek();
    if (next === LEFT_BRACKET || next === LEFT_BRACE) {
      return parseSubscripted(sigil, text.slice(start + 1, end), setting, start);
    }
    const lexical = findName(text.slice(start, end));
    return lexical
      ? variableFor(lexical, sigil)
      : globalVariable(sigil, text.slice(start + 1, end));
  }
  if (code === DOLLAR && ahead(1) === HASH && isLastIndex()) {
    input.at += 2;
    const target = readTarget('$#');
    if (setting !== 'code' && typeof target === 'string') lintOldSeparator(start);
    return { kind: 'lastIndex', array: resolve('@', target) };
  }
  input.at++;
  return parseSubscripted(sigil, readTarget(sigil), setting, start);
}

/** `&name`, `&$code` and `&{...}`, with or without arguments. */
export function parseAmpersand(mayHaveArguments = true): Expression {
  input.at++;
  const code = resolve('&', readTarget('&'));
  compilation.unit.mayUseArguments = true;
  noteLine();
  return call(code, mayHaveArguments && peek() === LEFT_PAREN ? parseParenthesized() : undefined);
}

/** `*name`, `*$handle` and `*{...}`, and `*name{THING}`. */
export function parseGlob(): Expression {
  input.at++;
  const target = readTarget('*');
  let result: Expression = resolve('*', target);
  if (peek() === LEFT_BRACE) {
    const element = { kind: 'globElement', glob: result, key: parseHashSubscript() } as const;
    result = parseSubscripts(element, true, 'code');
  }
  closeBrace(target);
  return result;
}
