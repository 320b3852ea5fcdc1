// What the `legacy` pragma restores: syntax that perl has removed, with its old meaning. Each
// function is a hook that the parser calls, and gives undefined unless its feature applies.

import type { Expression, Lexical } from './ast.ts';
import { acceptBareword } from './barewords.ts';
import { DOLLAR, LEFT_PAREN } from './characters.ts';
import { compilation } from './compilation.ts';
import { skipToDelimiter } from './delimited.ts';
import { parseParenthesized } from './expressions.ts';
import { endOfName, isWordHere, readName, startsWord } from './identifiers.ts';
import { codeAt, input, nextTokenAt, peek } from './input.ts';
import { isLegacy } from './legacy-features.ts';
import { barewordOf, builtin, call, dereference, negation, sigilOf } from './nodes.ts';
import { parseWords } from './quotes.ts';
import { namedVariable, parsePlainScalar } from './variables.ts';
import { isKeywordHere } from './words.ts';

/** `defined(@array)` and `defined(%hash)`: whether it has anything in it. */
export function legacyDefined(aggregate: Expression): Expression | undefined {
  return isLegacy('defined_aggregate') ? negation(negation(aggregate)) : undefined;
}

/** `foreach $x qw(a b) {...}`. */
export function parseLegacyLoopList(): Expression | undefined {
  if (peek() === LEFT_PAREN || !isLegacy('qw_parentheses') || !isWordHere('qw')) return undefined;
  input.at += 2;
  skipToDelimiter();
  return parseWords();
}

/** `do name(LIST)` and `do $code(LIST)`. */
export function parseLegacyDo(): Expression | undefined {
  if (!isLegacy('do_sub')) return undefined;
  const isScalar = peek() === DOLLAR;
  const start = input.at + Number(isScalar);
  if (!startsWord(start) || codeAt(nextTokenAt(endOfName(start))) !== LEFT_PAREN) return undefined;
  if (!isScalar && isKeywordHere()) return undefined;
  const code = isScalar ? dereference('&', parsePlainScalar()) : namedVariable('&', readName());
  return call(code, parseParenthesized());
}

/** `my $x if 0`, which kept its value from one call to the next. */
export function legacyStaticVariable(variable: Lexical): boolean {
  if (!isLegacy('static_my')) return false;
  compilation.unit.entries[variable.slot].role = variable.declare = 'state';
  return true;
}

/** `push(array, 1)` and `keys(hash)`; `push $reference, 1` and `keys $reference`. */
export function legacyContainer(sigils: string, argument: Expression): Expression | undefined {
  const sigil = sigils.includes('%') ? '%' : '@';
  const name = barewordOf(argument);
  if (name !== undefined && isLegacy('bare_aggregate')) {
    acceptBareword(argument);
    return namedVariable(sigil, name);
  }
  return isLegacyReference(argument) ? dereference(sigil, argument) : undefined;
}

function isLegacyReference(argument: Expression): boolean {
  return (
    isLegacy('autoderef') && argument.kind !== 'constant' && (sigilOf(argument) ?? '$') === '$'
  );
}

/** `keys $reference`, where only the value can tell an array from a hash. */
export function legacyIteration(name: string, args: Expression[]): Expression | undefined {
  if (args.length !== 1 || !isLegacyReference(args[0])) return undefined;
  return /^(?:keys|values|each)$/.test(name) ? builtin(`legacy ${name}`, args) : undefined;
}
