// Backslash sequences outside brackets (perlrebackslash).

import { namedClass, NOT_NEWLINE, VERTICAL_SPACE } from '../classes.ts';
import { difference, span } from '../ranges.ts';
import {
  alternation,
  type BreakKind,
  fixedSet,
  type Literal,
  type Node,
  sequence,
} from '../tree.ts';
import {
  classEscape,
  parseCharacterEscape,
  parseNamedCharacters,
  parseOctal,
} from './characters.ts';
import { parseProperty } from './property.ts';
import { atCountedQuantifier } from './quantifiers.ts';
import {
  numberedBackreference,
  parseGeneralBackreference,
  parseNamedBackreference,
} from './references.ts';
import { isDigit, type Scanner } from './scanner.ts';

export function literal(scanner: Scanner, codePoints: number[]): Literal {
  const { ignoreCase, charset } = scanner.modifiers;
  for (const codePoint of codePoints) {
    if (codePoint > 255) {
      scanner.tree.hasWideLiteral = true;
      scanner.requireUnicodeRules();
    } else if (codePoint > 127 && ignoreCase) {
      scanner.dependsOnRules = true;
    }
  }
  return { type: 'literal', codePoints, folding: ignoreCase ? charset : undefined };
}

/** \R, which never gives back the \n of a \r\n. */
function lineBreak(): Node {
  const [carriageReturn, newline] = [fixedSet(span(13)), fixedSet(span(10))];
  const noNewline: Node = { type: 'lookaround', behind: false, negated: true, body: newline };
  return alternation([
    fixedSet(difference(VERTICAL_SPACE, span(13))),
    sequence([carriageReturn, alternation([newline, noNewline])]),
  ]);
}

function parseBoundary(scanner: Scanner, letter: string): Node {
  const negated = letter === 'B';
  const { charset } = scanner.modifiers;
  if (atCountedQuantifier(scanner) || !scanner.accept('{')) {
    if (charset === 'd') scanner.dependsOnRules = true;
    return { type: 'wordBoundary', negated, word: namedClass('word', charset, false) };
  }
  const close = scanner.source.indexOf('}', scanner.at);
  if (close < 0) scanner.fail(`Missing right brace on \\${letter}{}`);
  scanner.skipBlanks();
  const name = scanner.source.slice(scanner.at, close).trimEnd();
  if (name === '') scanner.fail(`Empty \\${letter}{}`, close + 1);
  if (!/^(?:g|gcb|[wsl]b)$/.test(name)) {
    scanner.fail(`'${name}' is an unknown bound type`, scanner.at + name.length);
  }
  scanner.at = close + 1;
  scanner.requireUnicodeRules();
  if (charset[0] === 'a')
    scanner.warn(`Using /u for '\\${letter}{${name}}' instead of /${charset}`);
  return { type: 'unicodeBoundary', negated, kind: name === 'g' ? 'gcb' : (name as BreakKind) };
}

function parseNotNewlineOrName(scanner: Scanner): Node {
  const after = scanner.at;
  scanner.skipIgnored();
  const named = scanner.peek() === '{' && !atCountedQuantifier(scanner);
  if (named && scanner.at > after) scanner.fail('Missing braces on \\N{}', after);
  scanner.at = named ? after + 1 : after;
  if (!named) return fixedSet(NOT_NEWLINE);
  const codePoints = parseNamedCharacters(scanner);
  if (codePoints.length > 0) return literal(scanner, codePoints);
  return scanner.strict ? scanner.fail('Zero length \\N{}') : sequence([]);
}

function parseKeep(scanner: Scanner): Node {
  if (scanner.lookaroundDepth > 0) scanner.failWhole('\\K not permitted in lookahead/lookbehind');
  return { type: 'keep' };
}

function parsePosAnchor(scanner: Scanner): Node {
  scanner.forbidInWildcard("'\\G'");
  scanner.tree.usesPos = true;
  return { type: 'anchor', at: 'pos' };
}

function parsePropertyEscape(scanner: Scanner, letter: string): Node {
  const { set, strings } = parseProperty(scanner, letter);
  strings.sort((left, right) => right.length - left.length);
  return alternation([...strings.map((codePoints) => literal(scanner, codePoints)), set]);
}

const ESCAPES: Record<string, ((scanner: Scanner, letter: string) => Node) | undefined> = {
  A: () => ({ type: 'anchor', at: 'start' }),
  z: () => ({ type: 'anchor', at: 'end' }),
  Z: () => ({ type: 'anchor', at: 'lastLineEnd' }),
  G: parsePosAnchor,
  K: parseKeep,
  R: lineBreak,
  X: () => ({ type: 'cluster' }),
  C: (scanner) => scanner.fail('\\C no longer supported'),
  N: parseNotNewlineOrName,
  b: parseBoundary,
  B: parseBoundary,
  p: parsePropertyEscape,
  P: parsePropertyEscape,
  g: parseGeneralBackreference,
  k: parseNamedBackreference,
};

/** \10 refers to a group only if ten have opened; otherwise it is octal. */
function parseNumbered(scanner: Scanner): Node {
  const start = scanner.at;
  const digits = scanner.take(/\d+/y);
  const group = Number(digits);
  if (digits[0] !== '0' && (group < 10 || group <= scanner.lastGroup || digits[0] >= '8')) {
    return numberedBackreference(scanner, group);
  }
  scanner.at = start;
  return literal(scanner, [parseOctal(scanner, false)]);
}

/** Parses an escape, with the cursor after the backslash. */
export function parseEscape(scanner: Scanner): Node {
  if (scanner.done) scanner.failWhole('Trailing \\');
  const letter = scanner.peek();
  if (isDigit(letter)) return parseNumbered(scanner);
  const itself = scanner.nextCodePoint();
  const lower = itself | 32;
  if (lower < 97 || lower > 122) return literal(scanner, [itself]);
  const node = ESCAPES[letter]?.(scanner, letter) ?? classEscape(scanner, letter);
  if (node !== undefined) return node;
  const codePoint = parseCharacterEscape(scanner, letter);
  if (codePoint === undefined && scanner.peek() !== '{') {
    scanner.warn(`Unrecognized escape \\${letter} passed through`);
  }
  return literal(scanner, [codePoint ?? itself]);
}
