// The subs in the CORE package, which let a built-in be aliased or called by reference (CORE.pod).
//
// A call that the parser can see is parsed as the built-in itself. For any other, a small body is
// compiled under the pragmas of the statement that calls it.

import { findBuiltin } from '../runtime/builtin.ts';
import { callerFrame, contextValue } from '../runtime/caller.ts';
import { callCode } from '../runtime/calls.ts';
import { die } from '../runtime/errors.ts';
import { interpreter } from '../runtime/interpreter.ts';
import { StatementRecord } from '../runtime/statement.ts';
import { globIn, underscore } from '../runtime/symbols.ts';
import { PerlArray } from '../values/array.ts';
import { Code, Context, NativeBody, type Result } from '../values/code.ts';
import { type Item, retain } from '../values/counting.ts';
import { Glob, GlobValue } from '../values/glob.ts';
import { PerlHash } from '../values/hash.ts';
import { ScalarRef, valueOf } from '../values/scalar.ts';
import type { Stash } from '../values/stash.ts';
import { stringOf, type Value } from '../values/value.ts';
import type { Expression, Sigil, Variable } from './ast.ts';
import { compilerHooks } from './compiler-hooks.ts';
import { describeBuiltin } from './descriptions.ts';
import { punctuationVariable } from './globals.ts';
import { findAnyKeyword, type Keyword } from './keywords.ts';
import { builtin, constant, dereference, sigilOf } from './nodes.ts';
import { type Parameter, shapeOf } from './prototypes.ts';
import { Unit } from './unit.ts';

/** Keywords that have a sub though the table of built-ins may not list them. */
const ALSO_SUBS =
  '__FILE__ __LINE__ __PACKAGE__ chomp chop defined delete evalbytes exec exists glob lock not ' +
  'pos scalar select split system undef';
const WITHOUT_SUB = /^(?:do|dump|eval|print|printf|require|say|sort)$|\W/;
const ONLY_INLINED =
  /^(?:chomp|chop|defined|delete|eof|exec|exists|l?stat|split|system|truncate|unlink)$/;
const LVALUE = /^(?:keys|lock|pos|substr|undef|vec)$/;

const keywordsOfSubs = new Map<Code, Keyword>();

/** The built-in that a sub stands for, if it is one of these. */
export function coreKeywordOf(code: Code): Keyword | undefined {
  return keywordsOfSubs.size > 0 ? keywordsOfSubs.get(code) : undefined;
}

/** `prototype("CORE::name")`. */
export function corePrototype(name: string): Value {
  return (findAnyKeyword(name) ?? die(`Can't find an opnumber for '${name}'`)).prototype;
}

function sigilOfReferent(value: Value): Sigil | undefined {
  if (value instanceof ScalarRef) return value.target.value instanceof GlobValue ? '*' : '$';
  if (value instanceof PerlArray) return '@';
  if (value instanceof PerlHash) return '%';
  if (value instanceof Glob) return '*';
  return value instanceof Code ? '&' : undefined;
}

function referentSigil(name: string, { sigils }: Parameter, value: Value, index: number): Sigil {
  const sigil = sigilOfReferent(value);
  if (sigil && sigils.includes(sigil)) return sigil;
  if (sigil === '*' && sigils === '$') return '$';
  const simple = { $: 'scalar', '@': 'array', '%': 'hash', '%@': 'hash or array', '$*': 'scalar' }[
    sigils
  ];
  const wanted = simple ? `${simple} reference` : `reference to one of [${sigils}]`;
  return die(`Type of arg ${index + 1} to &CORE::${name} must be ${wanted}`);
}

function checkCount(name: string, parameters: Parameter[], count: number): void {
  const description = describeBuiltin(name === 'evalbytes' ? 'eval' : name);
  const needed = parameters.filter(({ optional, type }) => !optional && !'@_'.includes(type));
  if (count < needed.length) die(`Not enough arguments for ${description}`);
  if (count > parameters.length && parameters.at(-1)?.type !== '@') {
    die(`Too many arguments for ${description}`);
  }
}

/** The built-in's operands, in terms of `@_`. */
function operandsFor(name: string, parameters: Parameter[], args: Item[]): Expression[] {
  const container = punctuationVariable('@', '_');
  const operands = args.map((item, index): Expression => {
    const element: Expression = { kind: 'element', container, key: constant(index) };
    const parameter = parameters[index];
    if (parameter?.type !== '\\') return element;
    return dereference(referentSigil(name, parameter, valueOf(item), index), element);
  });
  const topic: Variable = { kind: 'global', sigil: '$', glob: underscore };
  if (parameters[args.length]?.type === '_' || (name === 'pos' && args.length === 0)) {
    operands.push(topic);
  } else if (args.length === 0 && (name === 'pop' || name === 'shift')) {
    const { args: callerArguments } = callerFrame(0) ?? {};
    const argv = punctuationVariable('@', 'ARGV');
    operands.push(callerArguments ? dereference('@', constant(callerArguments)) : argv);
  }
  return operands;
}

function expressionFor(name: string, operands: Expression[], unit: Unit): Expression {
  if (name === 'not') return { kind: 'unary', operator: '!', operand: operands[0] };
  if (name === 'lock' && sigilOf(operands[0]) === '$') return operands[0];
  if (name !== 'evalbytes') return builtin(name, operands);
  return {
    kind: 'evalString',
    source: operands[0],
    scope: { unit, names: undefined },
    bytes: true,
  };
}

/** Those that tell about the caller, and so must run with no frame of their own. */
function answerAboutCaller(name: string, args: Item[], context: Context): Result | null {
  const { file, line, stash } = interpreter.statement;
  switch (name) {
    case '__FILE__':
      return stringOf(file);
    case '__LINE__':
      return line;
    case '__PACKAGE__':
      return stringOf(stash.displayName);
    case '__SUB__':
      return callerFrame(0)?.code;
    case 'wantarray':
      return contextValue(callerFrame(0)?.context ?? Context.Void);
    case 'caller': {
      const general = findBuiltin(name);
      const entry = general?.variant?.(args.length, 0) ?? general;
      const run = context === Context.List ? entry?.list : entry?.scalar;
      return run?.(...(args.map(valueOf) as never[]));
    }
    default:
      return null;
  }
}

function callBuiltin({ name, prototype }: Keyword, args: Item[], context: Context): Result {
  if (ONLY_INLINED.test(name)) die(`&CORE::${name} cannot be called directly`);
  if (name === 'select' && args.length > 1 && args.length !== 4) {
    die(`${args.length < 4 ? 'Not enough' : 'Too many'} arguments for select system call`);
  }
  const { parameters } = shapeOf(prototype ?? '@');
  checkCount(name, parameters, args.length);
  const answer = answerAboutCaller(name, args, context);
  if (answer !== null) return answer;

  const { file, line, stash, hints, hintHash, warnings } = interpreter.statement;
  const record = new StatementRecord(file, line, stash, hints, hintHash, warnings);
  const unit = new Unit('named', undefined);
  const expression = expressionFor(name, operandsFor(name, parameters, args), unit);
  unit.body = {
    statements: [{ kind: 'expression', record, expression }],
    firstSlot: 0,
    endSlot: 0,
  };
  const code = (unit.code = retain(new Code(stash, name)));
  code.isLvalue = LVALUE.test(name) && context > Context.List;
  compilerHooks.defineBody(code, unit);
  return callCode(code, args, context);
}

class CoreBody extends NativeBody {
  constructor(private readonly keyword: Keyword) {
    super(() => undefined);
  }

  // Unlike other native subs, it passes on an lvalue context.
  override call(_code: Code, args: Item[], context: Context): Result {
    return callBuiltin(this.keyword, args, context);
  }
}

/** Fills the CORE stash, the first time that it is looked into. */
export function defineCoreSubs(stash: Stash, builtinNames: Iterable<string>): void {
  if (keywordsOfSubs.size > 0) return;
  for (const name of new Set([...builtinNames, ...ALSO_SUBS.split(' ')])) {
    const keyword = WITHOUT_SUB.test(name) ? undefined : findAnyKeyword(name);
    if (!keyword) continue;
    const code = globIn(stash, name).ensureCode();
    code.body = new CoreBody(keyword);
    code.prototype = keyword.prototype;
    code.isLvalue = LVALUE.test(name);
    keywordsOfSubs.set(code, keyword);
  }
}
