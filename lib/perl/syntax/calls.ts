// Calls of named subs, and what a prototype does to their arguments.

import type { Code } from '../values/code.ts';
import { retain } from '../values/counting.ts';
import type { Expression, Variable } from './ast.ts';
import { acceptBareword } from './barewords.ts';
import { LEFT_BRACE, LEFT_PAREN } from './characters.ts';
import { coreKeywordOf } from './core-subs.ts';
import { describe } from './descriptions.ts';
import { fail, reportError } from './diagnostics.ts';
import { parseAbove, parseOptionalItems, parseParenthesized, startsTerm } from './expressions.ts';
import { topic } from './globals.ts';
import { input, peek } from './input.ts';
import { noteEarlyCall } from './lints.ts';
import { isScalarLvalue } from './lvalues.ts';
import { parseKeyword } from './named-operators.ts';
import {
  builtin,
  call,
  isAggregate,
  isBuiltin,
  reference,
  sigilOf,
  uncalled,
  unwrap,
} from './nodes.ts';
import { SHIFT } from './operators.ts';
import { type Parameter, shapeOf } from './prototypes.ts';
import { lintUnaryOperand } from './spelling-lints.ts';
import { parseBlockAsSub } from './subs.ts';

const SIGIL_NAMES: Record<string, string> = {
  $: 'scalar',
  '@': 'array',
  '%': 'hash',
  '&': 'subroutine',
  '*': 'symbol',
};

export function inScalarContext(argument: Expression): Expression {
  const isScalar = argument.kind === 'constant' || argument.kind === 'element';
  return isScalar || sigilOf(argument) === '$' ? unwrap(argument) : builtin('scalar', [argument]);
}

export function reportArgumentType(
  position: number,
  name: string,
  wanted: string,
  argument: Expression,
): void {
  reportError(`Type of arg ${position} to ${name} must be ${wanted} (not ${describe(argument)})`);
}

/** Whether an argument is of a kind that `\[...]` with these sigils takes. */
export function fitsSigils(argument: Expression, sigils: string): boolean {
  const sigil = sigilOf(uncalled(argument));
  if (sigil && sigils.includes(sigil)) return true;
  return sigils.includes('$') && isScalarLvalue(unwrap(argument));
}

function isCodeReference(argument: Expression): boolean {
  if (argument.kind === 'reference') return sigilOf(argument.operand) === '&';
  return argument.kind === 'anonymousSub' || isBuiltin(argument, 'undef');
}

function convert(
  { type, sigils, bracketed }: Parameter,
  argument: Expression,
  mistyped: (wanted: string) => void,
  isFirst: boolean,
): Expression {
  const inner = unwrap(argument);
  switch (type) {
    case '&':
      if (!isCodeReference(inner)) mistyped(isFirst ? 'block or sub {}' : 'sub {}');
      return inner;
    case '*':
      return sigilOf(inner) === '*' ? reference(inner) : inScalarContext(acceptBareword(inner));
    case '+':
      return isAggregate(inner) ? reference(inner) : inScalarContext(argument);
    case '\\':
      if (!fitsSigils(inner, sigils)) {
        mistyped(bracketed ? `one of [${sigils}]` : SIGIL_NAMES[sigils]);
      }
      return reference(uncalled(inner));
    default:
      return inScalarContext(argument);
  }
}

export function applyPrototype(code: Code, args: Expression[]): Expression[] {
  if (code.prototype === undefined) return args;
  const { parameters, malformed } = shapeOf(code.prototype);
  if (malformed) fail(`Malformed prototype for ${code.fullName}: ${code.prototype}`);
  const converted: Expression[] = [];
  for (const [index, parameter] of parameters.entries()) {
    if (parameter.type === '@') return converted.concat(args.slice(index));
    if (index < args.length) {
      const mistyped = (wanted: string): void =>
        reportArgumentType(index + 1, code.fullName, wanted, args[index]);
      converted.push(convert(parameter, args[index], mistyped, index === 0));
    } else if (parameter.type === '_' && !parameter.optional) {
      return [...converted, topic()];
    } else {
      if (!parameter.optional) reportError(`Not enough arguments for ${code.fullName}`);
      return converted;
    }
  }
  if (args.length > parameters.length) reportError(`Too many arguments for ${code.fullName}`);
  return converted;
}

/** The operand of a named unary operator that has no parentheses, if there is one. */
export function parseUnaryOperand(name: string, isOptional = true): Expression[] {
  if (!startsTerm()) return [];
  if (isOptional) lintUnaryOperand(name);
  return [parseAbove(SHIFT)];
}

function parseCallArguments(code: Code | undefined): Expression[] {
  if (peek() === LEFT_PAREN) return parseParenthesized();
  if (code?.prototype === undefined) return parseOptionalItems();
  const { syntax } = shapeOf(code.prototype);
  if (syntax === 'term') return [];
  if (syntax === 'unary') return parseUnaryOperand(code.name, code.prototype.includes(';'));
  if (syntax !== 'block' || peek() !== LEFT_BRACE) return parseOptionalItems();
  return [parseBlockAsSub(), ...parseOptionalItems()];
}

/** What follows a sub's name. `code` is the sub as far as it is known by now. */
export function parseCall(variable: Variable, code: Code | undefined): Expression {
  const keyword = code && coreKeywordOf(code);
  if (keyword) return parseKeyword(keyword, input.tokenStart, true);
  const args = parseCallArguments(code);
  if (!code) {
    if (variable.kind === 'global') noteEarlyCall(variable.glob);
    return call(variable, args);
  }
  if (code.constant && !Array.isArray(code.constant) && args.length === 0) {
    const value = retain(code.constant.get());
    return {
      kind: 'constant',
      value,
      bareword: false,
      inlined: true,
      isCopy: !code.constant.readOnly,
    };
  }
  return call(variable, applyPrototype(code, args));
}
