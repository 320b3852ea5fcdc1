// What an operator leaves in `interpreter.op`, so that a warning can name it and its operands.
// Nothing is recorded while things go well: the operands are looked at again only for a warning.

import { interpreter, mainStash, type OpSite } from '../runtime/interpreter.ts';
import { findOperator, type Operator } from '../runtime/operators.ts';
import type { Expression, Variable } from '../syntax/ast.ts';
import { PerlArray } from '../values/array.ts';
import { toInteger, toText } from '../values/convert.ts';
import type { Glob } from '../values/glob.ts';
import { PerlHash } from '../values/hash.ts';
import { Scalar } from '../values/scalar.ts';
import type { Value } from '../values/value.ts';

export class Op implements OpSite {
  /** Several undefined operands are named in turn. */
  private warnings = 0;

  constructor(
    readonly description: string,
    /** In the order that the operator converts them. */
    private readonly operands: Expression[],
  ) {}

  nameUndefined(): string | undefined {
    const names = this.operands.flatMap(undefinedNames);
    return names[this.warnings++ % names.length];
  }
}

export class OperatorOp extends Op {
  readonly operator: Operator;

  constructor(description: string, operands: Expression[], symbol: string, useInteger: boolean) {
    super(description, operands);
    this.operator = findOperator(symbol, useInteger);
  }
}

export function globName({ name, stash, fullName }: Glob): string {
  if (name < ' ') {
    const control = `^${String.fromCharCode(name.charCodeAt(0) ^ 64)}${name.slice(1)}`;
    return name.length > 1 ? `{${control}}` : control;
  }
  return stash === mainStash ? name : fullName;
}

/** A variable that can be found again without running anything. */
function locate(node: Variable): { name: string; variable: unknown } | undefined {
  if (node.kind === 'lexical')
    return { name: node.name, variable: interpreter.frame.pad[node.slot] };
  if (node.kind === 'global') {
    const { scalar, array, hash } = node.glob.slots;
    const variable = node.sigil === '$' ? scalar : node.sigil === '@' ? array : hash;
    return { name: globName(node.glob), variable };
  }
  const base = isPlainScalar(node.operand) ? locate(node.operand) : undefined;
  return base && { name: `$${base.name}`, variable: (base.variable as Scalar).value };
}

function isPlainScalar(node: Expression): node is Variable {
  return (node.kind === 'lexical' || node.kind === 'global') && node.sigil === '$';
}

function peek(node: Expression): Value {
  if (node.kind === 'constant') return node.value;
  const value = isPlainScalar(node) ? (locate(node)?.variable as Scalar).value : undefined;
  return typeof value === 'object' && 'blessed' in value ? undefined : value;
}

function elementNames(name: string, container: unknown, keys: Value[]): string[] {
  if (container instanceof PerlArray && !container.magic) {
    const missing = keys.map(toInteger).filter((index) => container.get(index) === undefined);
    return missing.map((index) => `$${name}[${index}]`);
  }
  if (!(container instanceof PerlHash) || container.magic) return [];
  const quoted = (key: string): string => {
    const text = JSON.stringify(key.slice(0, 32));
    return key.length > 32 ? `${text}...` : text;
  };
  const missing = keys.filter((key) => container.get(key) === undefined);
  return missing.map((key) => `$${name}{${quoted(toText(key))}}`);
}

/** One entry for each undefined value that the operand gives; undefined where it has no name. */
function undefinedNames(node: Expression): (string | undefined)[] {
  switch (node.kind) {
    case 'list':
      return node.items.flatMap(undefinedNames);
    case 'assignment':
    case 'local':
      return undefinedNames(node.target);
    case 'builtin':
      return node.name === 'undef'
        ? [undefined]
        : node.name === 'scalar'
          ? undefinedNames(node.args[0])
          : [];
    case 'lexical':
    case 'global':
      return variableNames(node);
    case 'element':
    case 'slice': {
      const found = locate(node.container);
      const subscript = node.kind === 'element' ? node.key : node.keys;
      const keys = (subscript.kind === 'list' ? subscript.items : [subscript]).map(peek);
      return found && !keys.includes(undefined)
        ? elementNames(found.name, found.variable, keys)
        : [];
    }
    default:
      return [];
  }
}

function variableNames(node: Variable): string[] {
  const { name = '', variable } = locate(node) ?? {};
  if (variable instanceof Scalar) {
    const isCapture = /^[1-9&`'+]/.test(name);
    const value = isCapture || variable.byteStore ? variable.get() : variable.value;
    return value === undefined ? [`$${name}`] : [];
  }
  if (variable instanceof PerlHash) return elementNames(name, variable, variable.shape.keys);
  const length = variable instanceof PerlArray ? variable.items.length - variable.head : 0;
  return elementNames(
    name,
    variable,
    Array.from({ length }, (_, index) => index),
  );
}
