// The pattern operators: m, qr, s, split's pattern, and binding with `=~`.

import { patternOperators } from '../runtime/pattern-operators.ts';
import { toText } from '../values/convert.ts';
import { Referent, type Value } from '../values/value.ts';
import type { Expression, PatternSource } from './ast.ts';
import { parseEmbeddedBlock } from './blocks.ts';
import { compilation, syncLine } from './compilation.ts';
import { innerInput, type Quoted, readDelimited, readSecondPart } from './delimited.ts';
import { reportError, reportErrorUpTo, warn } from './diagnostics.ts';
import { topic } from './globals.ts';
import { characterAt, characterWidth, endOfWord } from './identifiers.ts';
import { input, withInput } from './input.ts';
import { interpolate, interpolatePattern } from './interpolation.ts';
import { lintBoundAggregate } from './lints.ts';
import { checkLvalue } from './lvalues.ts';
import { unwrap } from './nodes.ts';
import { allowsRuntimeCode } from './pragmas.ts';
import { doubleQuoted, singleQuoted } from './quotes.ts';
import { scopeForEval } from './scopes.ts';

type SiteOperator = Parameters<typeof patternOperators.newSite>[0];

const PATTERN_FLAGS = 'msixpodualn';

function charsetProblem(earlier: string, flag: string): string | undefined {
  const charsets = earlier.replace(/[^dual]/g, '');
  if (charsets === '' || (charsets === 'a' && flag === 'a')) return undefined;
  if (charsets[0] !== flag) {
    return `Regexp modifiers "/${charsets[0]}" and "/${flag}" are mutually exclusive`;
  }
  if (flag === 'a') return 'Regexp modifier "/a" may appear a maximum of twice';
  return `Regexp modifier "/${flag}" may not appear twice`;
}

function readFlags(extra: string, start: number): string {
  let flags = '';
  for (const end = endOfWord(input.at); input.at < end; input.at += characterWidth(input.at)) {
    const flag = characterAt(input.at);
    let problem = 'dual'.includes(flag) ? charsetProblem(flags, flag) : undefined;
    if (!(PATTERN_FLAGS + extra).includes(flag)) problem = `Unknown regexp modifier "/${flag}"`;
    if (problem) reportErrorUpTo(problem, start);
    else flags += flag;
  }
  return flags;
}

/** An object may be overloaded, and code in a string is compiled only when the match runs. */
function waitsForRunTime(value: Value): boolean {
  return value instanceof Referent || /\(\?\??\{/.test(toText(value ?? ''));
}

/** A pattern's parts with a site for them. A constant one is compiled now, for its errors. */
export function patternSource(
  operator: SiteOperator,
  parts: PatternSource['parts'],
  flags: string,
): PatternSource {
  syncLine();
  const site = patternOperators.newSite(operator, flags);
  const values: Value[] = [];
  for (const part of parts) {
    if (part.kind === 'constant' && !waitsForRunTime(part.value)) values.push(part.value);
  }
  if (values.length < parts.length) {
    return { parts, site, scope: allowsRuntimeCode() ? scopeForEval() : undefined };
  }
  if (compilation.errors.length === 0) patternOperators.prepare(site, values);
  return { parts, site, scope: undefined };
}

function literalPattern(operator: SiteOperator, quoted: Quoted, flags: string): PatternSource {
  return patternSource(operator, interpolatePattern(quoted, flags.includes('x')), flags);
}

/** `/.../`, or what follows `m`. The operator began at `start`. */
export function parseMatch(start: number): Expression {
  const quoted = readDelimited(true, 'Search pattern not terminated');
  const flags = readFlags('gc', start);
  if (flags.includes('c') && !flags.includes('g')) {
    warn('regexp', 'Use of /c modifier is meaningless without /g');
  }
  const { splitPattern } = compilation;
  const isForSplit = splitPattern?.input === input && splitPattern.at === start;
  const operator = isForSplit ? 'split' : quoted.opener === '?' ? 'm?' : 'm';
  return {
    kind: 'match',
    target: topic(),
    bound: false,
    pattern: literalPattern(operator, quoted, flags),
  };
}

export function parseQuotedPattern(start: number): Expression {
  const quoted = readDelimited(true, 'Search pattern not terminated');
  return { kind: 'quotedPattern', pattern: literalPattern('qr', quoted, readFlags('', start)) };
}

function parseReplacement(quoted: Quoted, flags: string): Expression {
  const evaluations = flags.split('e').length - 1;
  if (evaluations === 0) {
    if (quoted.opener === "'") return singleQuoted(quoted);
    return quoted.text === '' ? doubleQuoted(quoted) : interpolate(quoted, 's');
  }
  const block = withInput(innerInput(quoted, 'code'), parseEmbeddedBlock);
  let replacement: Expression = { kind: 'doBlock', block };
  for (let i = 1; i < evaluations; i++) {
    replacement = { kind: 'evalString', source: replacement, scope: scopeForEval(), bytes: false };
  }
  return replacement;
}

export function parseSubstitution(start: number): Expression {
  const search = readDelimited(true, 'Substitution pattern not terminated');
  const second = readSecondPart(search, 'Substitution replacement not terminated');
  const flags = readFlags('gcer', start);
  if (flags.includes('c')) warn('regexp', 'Use of /c modifier is meaningless in s///');
  const pattern = literalPattern('s', search, flags);
  const { statementLine } = compilation;
  const replacement = parseReplacement(second, flags);
  compilation.statementLine = statementLine;
  return { kind: 'substitution', target: topic(), pattern, replacement };
}

/** `target =~ operator`. Any other expression on the right is a pattern made at run time. */
export function bindPattern(target: Expression, right: Expression, negated: boolean): Expression {
  lintBoundAggregate(unwrap(target), right);
  switch (right.kind) {
    case 'match':
      right.bound = true;
      break;
    case 'substitution':
      if (!right.pattern.site.flags.includes('r')) checkLvalue(target, 'substitution (s///)', true);
      else if (negated) reportError("Using !~ with s///r doesn't make sense");
      break;
    case 'transliteration':
      if (right.table.modifies) checkLvalue(target, 'transliteration (tr///)', true);
      if (negated && right.returnsCopy) reportError("Using !~ with tr///r doesn't make sense");
      break;
    default:
      return { kind: 'match', target, bound: true, pattern: patternSource('m', [right], '') };
  }
  right.target = target;
  return right;
}
