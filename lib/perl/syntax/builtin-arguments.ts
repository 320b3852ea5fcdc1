// Reads and checks the arguments of a built-in by its prototype, and supplies those left out.

import { underscore } from '../runtime/symbols.ts';
import { toText } from '../values/convert.ts';
import type { Expression } from './ast.ts';
import { acceptBareword } from './barewords.ts';
import { fitsSigils, parseUnaryOperand, reportArgumentType } from './calls.ts';
import { LEFT_PAREN } from './characters.ts';
import { compilation } from './compilation.ts';
import { describeBuiltin } from './descriptions.ts';
import { queueError, reportError } from './diagnostics.ts';
import { parseArguments, parseParenthesized } from './expressions.ts';
import { punctuationVariable, topic } from './globals.ts';
import { asHandle, handleNamed } from './handles.ts';
import { lookingAt, peek } from './input.ts';
import { legacyContainer, legacyIteration } from './legacy.ts';
import { lintBuiltin, lintScalarContext } from './lints.ts';
import { checkLvalue } from './lvalues.ts';
import { builtin, isAggregate, sigilOf, uncalled, unwrap } from './nodes.ts';
import { type Parameter, shapeOf } from './prototypes.ts';
import { lintHandleOperand } from './spelling-lints.ts';

/** After these, `//` and `~~` are infix operators, and begin no operand. */
const BEFORE_DEFINED_OR = /^(?:getc|pop|pos|readline|readlink|readpipe|shift|umask|undef)$/;
/** These take a handle or a file name. */
const TAKES_HANDLE = /^(?:chdir|truncate|select)$/;

function implicitArray(): Expression {
  const { kind, isPhaseBlock } = compilation.unit;
  const inSub = (kind === 'named' || kind === 'closure') && !isPhaseBlock;
  if (!inSub) return punctuationVariable('@', 'ARGV');
  compilation.unit.mayUseArguments = true;
  return { kind: 'global', sigil: '@', glob: underscore, implied: true };
}

/** What stands in for an empty argument list, where the prototype does not tell. */
function implicitArgument(name: string): Expression | undefined {
  switch (name) {
    case 'shift':
    case 'pop':
      return implicitArray();
    case 'readline':
      return handleNamed('ARGV');
    case 'lstat':
    case 'pos':
    case 'stat':
    case 'unlink':
      return topic();
    default:
      return undefined;
  }
}

export function parseUnaryArguments(name: string): Expression[] {
  if (peek() === LEFT_PAREN) return parseParenthesized();
  return (lookingAt('//') || lookingAt('~~')) && BEFORE_DEFINED_OR.test(name)
    ? []
    : parseUnaryOperand(name);
}

function checkContainer(name: string, sigils: string, argument: Expression): Expression {
  if (fitsSigils(argument, sigils)) return argument;
  const restored = legacyContainer(sigils, argument);
  if (restored) return restored;
  if (argument.kind !== 'constant' && !isAggregate(argument) && sigilOf(argument) !== '*') {
    const forbidden = `Experimental ${name} on scalar is now forbidden`;
    // The operators that take only an array say no more than this.
    if (sigils === '@') {
      reportError(forbidden);
      return argument;
    }
    if (sigils !== '%') queueError(forbidden);
  }
  const wanted = sigils.length > 1 ? 'hash or array' : sigils === '@' ? 'array' : 'hash';
  reportArgumentType(1, name, wanted, argument);
  return argument;
}

function checkArgument(name: string, { type, sigils }: Parameter, given: Expression): Expression {
  if (type === '*') return asHandle(unwrap(given));
  if (type === '$') lintScalarContext(given);
  if (type !== '\\') return given;
  const argument = unwrap(given);
  if (!sigils.includes('$')) return checkContainer(name, sigils, argument);
  if (sigils.includes('&') && uncalled(argument) !== argument) return uncalled(argument);
  if (name !== 'lock') checkLvalue(argument, describeBuiltin(name), !sigils.includes('@'));
  return argument;
}

export function checkedBuiltin(name: string, prototype: string, args: Expression[]): Expression {
  const restored = legacyIteration(name, args);
  if (restored) return restored;
  const { parameters } = shapeOf(prototype);
  const implicit = args.length === 0 ? implicitArgument(name) : undefined;
  if (implicit) args.push(implicit);
  else if (args.length > 0 && TAKES_HANDLE.test(name)) args[0] = asHandle(args[0]);
  if (args.length > parameters.length && parameters.at(-1)?.type !== '@') {
    reportError(`Too many arguments for ${describeBuiltin(name)}`);
  }
  for (let index = 0; index < parameters.length && parameters[index].type !== '@'; index++) {
    const parameter = parameters[index];
    if (index < args.length) {
      args[index] = checkArgument(name, parameter, args[index]);
    } else if (parameter.type === '_') {
      args.push(topic());
    } else if (!parameter.optional) {
      reportError(`Not enough arguments for ${describeBuiltin(name)}`);
      break;
    }
  }
  if (name === 'open' && args.length === 3 && args[1].kind === 'constant') {
    if (/^\s*\+?[<>]>?&/.test(toText(args[1].value))) acceptBareword(args[2]);
  }
  lintBuiltin(name, args);
  // With no threads to lock out, `lock $x` is just `$x`.
  if (name === 'lock' && args.length > 0 && sigilOf(args[0]) === '$')
    return builtin('scalar', args);
  return builtin(name, args);
}

export function parseBuiltinArguments(name: string, prototype: string): Expression[] {
  const { syntax, parameters } = shapeOf(prototype);
  if (peek() !== LEFT_PAREN) {
    if (syntax === 'term') return [];
    if (parameters[0].type === '*') lintHandleOperand(name);
  }
  if (syntax === 'unary') return parseUnaryArguments(name);
  const args = parseArguments();
  // A list that is the only argument gives the operands, as in `pipe my ($reader, $writer)`.
  const only = args[0];
  return args.length === 1 && only.kind === 'list' && parameters.length > 1 ? only.items : args;
}
