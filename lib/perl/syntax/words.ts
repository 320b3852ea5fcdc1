// A word where a term is due: a keyword, a sub, an indirect method call, or a bareword.

import type { Code } from '../values/code.ts';
import { ScalarRef } from '../values/scalar.ts';
import type { Expression, Variable } from './ast.ts';
import { bareword } from './barewords.ts';
import { parseTermBlock } from './blocks.ts';
import { parseCall } from './calls.ts';
import {
  DOLLAR,
  DOT,
  HASH,
  isDigit,
  LEFT_BRACE,
  LEFT_PAREN,
  LETTER_V,
  QUOTE,
  UNDERSCORE,
} from './characters.ts';
import { compilation } from './compilation.ts';
import { fail } from './diagnostics.ts';
import { parseArguments } from './expressions.ts';
import { findGlob, findPackage, globalVariable, variableOf } from './globals.ts';
import {
  endOfName,
  endOfWord,
  fatCommaFollows,
  isPackageSeparator,
  nameBetween,
  plainWord,
  readName,
  startsWord,
} from './identifiers.ts';
import { indirectCall } from './indirect-calls.ts';
import { ahead, codeAt, input, matchAt, peek } from './input.ts';
import { findAnyKeyword, findKeyword } from './keywords.ts';
import { parseKeyword } from './named-operators.ts';
import { blockValue, constant, nameConstant } from './nodes.ts';
import { readVersionString } from './numbers.ts';
import { findOverride } from './overrides.ts';
import { featureOn } from './pragmas.ts';
import { findSubName, variableFor } from './scopes.ts';
import { lintPackageWord } from './spelling-lints.ts';
import { parsePlainScalar } from './variables.ts';

const SIMPLE_VERSION = /v\d[\d_]*/y;
const QUOTE_OPERATOR = /^(?:[msy]|tr|q[qwxr]?)$/;

/** Whether the word at the scanner is `v1.2`, or a `v65` that names nothing else. */
export function isVersionString(): boolean {
  if (ahead(0) !== LETTER_V || !isDigit(ahead(1))) return false;
  const literal = matchAt(SIMPLE_VERSION)?.[0] ?? '';
  const end = input.at + literal.length;
  if (codeAt(end) === DOT && isDigit(codeAt(end + 1))) return true;
  return endOfName(input.at) === end && !fatCommaFollows(end) && !findGlob(literal)?.code;
}

/** Whether the name at the scanner is a keyword, or a sub that is known by now. */
export function isKeywordOrSub(): boolean {
  const end = endOfName(input.at, true);
  const name = nameBetween(input.at, end);
  return isKeywordHere() || findSubName(name) !== undefined || findGlob(name)?.code !== undefined;
}

export function isKeywordHere(): boolean {
  const end = endOfWord(input.at);
  const word = nameBetween(input.at, end);
  if (!isPackageSeparator(end)) return findKeyword(word) !== undefined;
  return word === 'CORE' && !!findAnyKeyword(nameBetween(end + 2, endOfName(input.at, true)));
}

/** Whether the word after `method` is the class in `method Class ARGS` (perlobj). */
function isIndirectClass(method: Code | undefined): boolean {
  if (isKeywordHere() || isVersionString()) return false;
  const end = endOfName(input.at, true);
  const name = nameBetween(input.at, end);
  if (name.endsWith('::')) return true;
  const glob = findGlob(name);
  if (glob?.code || findSubName(name) || fatCommaFollows(end)) return false;
  return !method || glob?.slots.io !== undefined || findPackage(name) !== undefined;
}

/** Whether `name`, which has been read, is the method of an indirect call on the word ahead. */
export function isIndirectCall(name: string, code: Code | undefined): boolean {
  if (!startsWord(input.at) || !featureOn('indirect')) return false;
  if (findGlob(name)?.slots.io || /^[;\s]*\*/.test(code?.prototype ?? '')) return false;
  return isIndirectClass(code);
}

function parseIndirectClass(): Expression {
  return nameConstant(readName().replace(/::$/, ''));
}

function parseIndirectInvocant(name: string, code: Code | undefined): Expression | undefined {
  const next = peek();
  if (next === DOLLAR || next === LEFT_BRACE) {
    if (code || !featureOn('indirect')) return undefined;
    return next === DOLLAR ? parsePlainScalar() : blockValue(parseTermBlock());
  }
  return isIndirectCall(name, code) ? parseIndirectClass() : undefined;
}

function parseName(): Expression {
  const name = readName();
  if (ahead(0) === QUOTE || isPackageSeparator(input.at)) {
    fail(`Bad name after ${name}${ahead(0) === QUOTE ? "'" : '::'}`);
  }
  if (name.endsWith('::') && name.length > 2) {
    lintPackageWord(name);
    return nameConstant(name.slice(0, -2));
  }
  const glob = findGlob(name);
  const code = glob?.code;
  if (peek() !== LEFT_PAREN) {
    const invocant = parseIndirectInvocant(name, code);
    if (invocant) return indirectCall(invocant, name, parseArguments());
    if (!code) return bareword(name);
  }
  // A constant that is only ever inlined needs no glob in its stash.
  const isInlined = glob?.shorthand instanceof ScalarRef;
  return parseCall(isInlined ? variableOf('&', glob) : globalVariable('&', name), code);
}

function parseLexicalSubCall(word: string, end: number): Expression | undefined {
  const lexical = findSubName(word);
  if (!lexical) return undefined;
  input.at = end;
  // `our sub` is only a name for the package's sub, and leaves `method Class` as it was.
  if (lexical.glob && peek() !== LEFT_PAREN && isIndirectCall(word, lexical.glob.code)) {
    return indirectCall(parseIndirectClass(), word, parseArguments());
  }
  const variable: Variable = variableFor(lexical, '&');
  return parseCall(variable, lexical.glob ? lexical.glob.code : lexical.template);
}

function parseCoreWord(start: number): Expression | undefined {
  const end = endOfWord(start + 6);
  const name = nameBetween(start + 6, end);
  const isQualified = endOfName(start, true) > end && !QUOTE_OPERATOR.test(name);
  if (isQualified || fatCommaFollows(end)) return undefined;
  const keyword = findAnyKeyword(name) ?? fail(`CORE::${name} is not a keyword`);
  input.at = end;
  return parseKeyword(keyword, start, true);
}

export function parseWord(): Expression {
  const start = input.at;
  const first = input.text.charCodeAt(start);
  if (first === LETTER_V && isVersionString()) return constant(readVersionString());
  let word = plainWord();
  let end = start + word.length;
  if (word === '') {
    end = endOfWord(start);
    word = nameBetween(start, end);
    if (isPackageSeparator(end) && !QUOTE_OPERATOR.test(word)) {
      return (word === 'CORE' ? parseCoreWord(start) : undefined) ?? parseName();
    }
  }
  // In `s#a#=>#`, what looks like a comment is not one.
  if (fatCommaFollows(end) && !(codeAt(end) === HASH && QUOTE_OPERATOR.test(word))) {
    input.at = end;
    return nameConstant(word);
  }
  const lexicalCall = compilation.hasLexicalSubs && parseLexicalSubCall(word, end);
  if (lexicalCall) return lexicalCall;
  const keyword = first < UNDERSCORE || word === 'x' ? undefined : findKeyword(word);
  if (!keyword) return parseName();
  input.at = end;
  const override = keyword.overridable ? findOverride(word, true) : undefined;
  if (override) return parseCall({ kind: 'global', sigil: '&', glob: override }, override.code);
  return parseKeyword(keyword, start, false);
}
