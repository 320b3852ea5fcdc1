// Whole variables: lexical, package, and reached through a reference.

import { toArray, toGlob, toHash, toScalar } from '../runtime/dereference.ts';
import { assignGlob } from '../runtime/glob-assignment.ts';
import { type Frame, interpreter } from '../runtime/interpreter.ts';
import { restoreTo, saveStack } from '../runtime/save-stack.ts';
import { symbolHooks, underscore } from '../runtime/symbols.ts';
import type { Dereference, Element, Expression, Global, Lexical, Variable } from '../syntax/ast.ts';
import { unwrap } from '../syntax/nodes.ts';
import { PerlArray } from '../values/array.ts';
import { type Item, mortal } from '../values/counting.ts';
import type { Glob } from '../values/glob.ts';
import { PerlHash } from '../values/hash.ts';
import { Scalar } from '../values/scalar.ts';
import { isLikely, type Value } from '../values/value.ts';
import { isArguments } from './argument-use.ts';
import {
  aliasArguments,
  argumentArray,
  argumentValues,
  countArguments,
  readArgument,
} from './arguments.ts';
import { countElements, openItem, readElement, readScalar } from './fast-paths.ts';
import { Op } from './op.ts';
import { countIn, hashIn, newReferent, slotOfReference, vivify } from './shortcuts.ts';
import {
  Access,
  andThen,
  type Closure,
  type NodeCompiler,
  type NodeCompilers,
  type Site,
  type Store,
  through,
} from './site.ts';
import { arrayBehind, hashBehind, storeAt, valueAt, variableAt } from './slots.ts';
import { closure } from './specialize.ts';
import { choose } from './steps.ts';
import { constantIndex, type KeyCache, keyCacheFor, subscriptOf } from './subscripts.ts';

export function isVariable(node: Expression): node is Variable {
  return node.kind === 'lexical' || node.kind === 'global' || node.kind === 'dereference';
}

export function isAggregate(node: Expression): node is Variable & { sigil: '@' | '%' } {
  return isVariable(node) && (node.sigil === '@' || node.sigil === '%');
}

/** The slot of a lexical. If this mention declares it, leaving the scope will end its life. */
export function slotOf(node: Lexical, site: Site): number {
  const { slots } = site.scope;
  if (node.declare === 'my' && !slots.includes(node.slot)) slots.push(node.slot);
  return node.slot;
}

function padVariable<T>(node: Lexical, site: Site): Closure<T> {
  return variableAt(slotOf(node, site)) as Closure<T>;
}

function vivifyElement(container: PerlArray | PerlHash, key: Value, sigil: string): Value {
  container.set(key as number, mortal(newReferent(sigil)));
  return container.get(key as number);
}

function vivifiedField(scalar: Scalar, cache: KeyCache, sigil: string): Value {
  const hash = hashIn(scalar);
  return cache.get(hash) ?? vivifyElement(hash, cache.key, sigil);
}

function vivifiedElement(node: Element, sigil: string, site: Site): Closure<Value> {
  const cache = keyCacheFor(node);
  const slot = slotOfReference(node.container, site);
  if (cache && slot !== undefined) {
    return closure(
      (slot, cache, sigil) => (f: Frame) => vivifiedField(f.pad[slot] as Scalar, cache, sigil),
      slot,
      cache,
      sigil,
    );
  }
  if (cache) {
    return closure(
      (container, cache, open, sigil) => (f: Frame) => {
        const hash = container(f);
        const value = hash.shape === cache.shape ? open(hash.slots[cache.slot]) : cache.get(hash);
        return value ?? vivifyElement(hash, cache.key, sigil);
      },
      hashOf(node.container, site, true),
      cache,
      openItem(),
      sigil,
    );
  }
  const index = isArguments(node.container) ? constantIndex(node.key) : undefined;
  if (index !== undefined) {
    return closure(
      (index, sigil) => (f: Frame) =>
        readArgument(f, index) ?? vivifyElement(underscore.array, index, sigil),
      index,
      sigil,
    );
  }
  if (node.container.sigil === '@') {
    return closure(
      (container, subscript, get, sigil) => (f: Frame) => {
        const array = container(f);
        const index = subscript(f) as number;
        return get(array, index) ?? vivifyElement(array, index, sigil);
      },
      arrayOf(node.container, site, true),
      subscriptOf(node, site),
      readElement(),
      sigil,
    );
  }
  return closure(
    (read, subscript, sigil) => (f: Frame) => {
      const container = read(f);
      const key = subscript(f) as number;
      return container.get(key) ?? vivifyElement(container, key, sigil);
    },
    containerOf(node.container, site),
    subscriptOf(node, site),
    sigil,
  );
}

/** The operand of a dereference, which if it is an undefined variable gets a new referent. */
function vivifiedReference(operand: Expression, sigil: string, site: Site): Closure<Value> {
  const node = unwrap(operand);
  if (node.kind === 'element') return vivifiedElement(node, sigil, site);
  if (node.kind === 'list' && node.items.length > 1) {
    const others = site.void({ kind: 'list', items: node.items.slice(0, -1) });
    return andThen(others, vivifiedReference(node.items[node.items.length - 1], sigil, site));
  }
  if (node.kind === 'conditional') {
    const [yes, no] = [node.then, node.otherwise].map((arm) => vivifiedReference(arm, sigil, site));
    return choose(site.condition(node.condition), yes, no);
  }
  if (node.kind === 'call' || node.kind === 'methodCall') {
    // An lvalue sub gives a variable.
    return closure(
      (call, sigil) => (f: Frame) => {
        const item = call(f);
        return item instanceof Scalar ? (item.get() ?? vivify(item, sigil)) : item;
      },
      site.item(node, Access.Argument),
      sigil,
    );
  }
  const assigns = node.kind === 'assignment' && !site.isList(node);
  if (!assigns && !(isVariable(node) && node.sigil === '$')) return site.scalar(node);
  return closure(
    (find, read, sigil) => (f: Frame) => {
      const variable = find(f);
      return read(variable) ?? vivify(variable, sigil);
    },
    site.lvalue(node),
    readScalar(),
    sigil,
  );
}

/** `@{ my $x }` has a block, but its one expression is still the variable to vivify. */
function soleExpression(node: Expression): Expression {
  const [only, ...others] = node.kind === 'doBlock' ? node.block.statements : [];
  return only?.kind === 'expression' && others.length === 0 ? only.expression : node;
}

function endingLocals(read: Closure<Value>): Closure<Value> {
  return (frame) => {
    const mark = saveStack.length;
    const value = mortal(read(frame));
    restoreTo(mark);
    return value;
  };
}

function referenceAndOp(
  operand: Expression,
  sigil: string,
  site: Site,
  vivifies: boolean,
): [Closure<Value>, Op | undefined] {
  if (vivifies) {
    const node = unwrap(soleExpression(operand));
    const canVivify = isVariable(node) || node.kind === 'element';
    const read = vivifiedReference(node, sigil, site);
    return [
      operand.kind === 'doBlock' && operand.block.localizes ? endingLocals(read) : read,
      canVivify ? undefined : dereferenceOp(node, sigil),
    ];
  }
  return [site.scalar(operand), dereferenceOp(operand, sigil)];
}

function dereferenceOp(operand: Expression, sigil: string): Op {
  return new Op(`${{ $: 'scalar', '@': 'array' }[sigil] ?? 'hash'} dereference`, [operand]);
}

export function arrayOf(node: Variable, site: Site, vivifies: boolean): Closure<PerlArray> {
  if (node.kind === 'lexical') return padVariable(node, site);
  if (isArguments(node)) return argumentArray;
  if (node.kind === 'global')
    return closure((glob) => (_: Frame) => glob.slots.array ?? glob.array, node.glob);
  const slot = vivifies ? slotOfReference(node, site) : undefined;
  if (slot !== undefined) return arrayBehind(slot);
  return closure(
    (read, op) => (f: Frame) => {
      const value = read(f);
      return isLikely(value, PerlArray) &&
        (value.blessed === undefined || !symbolHooks.dereferenceOverloaded)
        ? value
        : toArray(value, op);
    },
    ...referenceAndOp(node.operand, '@', site, vivifies),
  );
}

export function hashOf(node: Variable, site: Site, vivifies: boolean): Closure<PerlHash> {
  if (node.kind === 'lexical') return padVariable(node, site);
  if (node.kind === 'global')
    return closure((glob) => (_: Frame) => glob.slots.hash ?? glob.hash, node.glob);
  const slot = vivifies ? slotOfReference(node, site) : undefined;
  if (slot !== undefined) return hashBehind(slot);
  return closure(
    (read, op) => (f: Frame) => {
      const value = read(f);
      return isLikely(value, PerlHash) &&
        (value.blessed === undefined || !symbolHooks.dereferenceOverloaded)
        ? value
        : toHash(value, op);
    },
    ...referenceAndOp(node.operand, '%', site, vivifies),
  );
}

/** The array or hash that a variable is, created if need be. */
export function containerOf(node: Variable, site: Site): Closure<PerlArray | PerlHash> {
  return (node.sigil === '@' ? arrayOf : hashOf)(node, site, true);
}

function scalarVariableOf(node: Variable, site: Site, vivifies: boolean): Closure<Scalar> {
  if (node.kind === 'lexical') return padVariable(node, site);
  if (node.kind === 'global') return closure((glob) => (_: Frame) => glob.slots.scalar, node.glob);
  return closure(
    (read, op) => (f: Frame) => toScalar(read(f), op),
    ...referenceAndOp(node.operand, '$', site, vivifies),
  );
}

/** The glob that an expression is, refers to or names. */
export function globOf(node: Expression, site: Site): Closure<Glob> {
  if (node.kind === 'global' && node.sigil === '*') {
    return closure((glob) => (_: Frame) => glob, node.glob);
  }
  return node.kind === 'dereference' && node.sigil === '*'
    ? globOf(node.operand, site)
    : through(toGlob, site.scalar(node));
}

function globValue(glob: Glob): Value {
  return mortal(glob.toValue());
}

function hashAliases(hash: PerlHash): Item[] {
  const values = hash.aliases();
  return hash.keys().flatMap((key, index) => [key, values[index]]);
}

/** `$1` to `$9`. */
function isCapture(node: Variable): node is Global & { sigil: '$' } {
  if (node.kind !== 'global' || node.sigil !== '$') return false;
  const { name, scalar } = node.glob;
  return name.length === 1 && name >= '1' && name <= '9' && scalar.magic !== undefined;
}

/** Whether the node is `$name`, and so its Scalar wherever an item is asked for. */
export function isOwnScalar(node: Expression): boolean {
  return node.kind === 'global'
    ? node.sigil === '$' && !isCapture(node)
    : node.kind === 'lexical' && node.sigil === '$';
}

function lengthOf(node: Variable, site: Site): Closure<number> {
  if (isArguments(node)) return countArguments;
  const slot = slotOfReference(node, site);
  if (slot === undefined) return through(countElements(), arrayOf(node, site, false));
  return closure(
    (slot, op) => (f: Frame) => countIn(f.pad[slot] as Scalar, op),
    slot,
    dereferenceOp((node as Dereference).operand, '@'),
  );
}

const variable: NodeCompiler<Variable> = {
  isList: isAggregate,
  scalar(node, site) {
    if (node.sigil === '*') return through(globValue, globOf(node, site));
    if (node.sigil === '%')
      return closure((hash) => (f: Frame) => hash(f).toScalar(), hashOf(node, site, false));
    if (node.sigil === '@') return lengthOf(node, site);
    if (node.kind === 'lexical') return valueAt(slotOf(node, site));
    if (isCapture(node)) {
      return closure(
        (glob, capture, index) => (_: Frame) =>
          glob.slots.scalar === capture
            ? interpreter.lastMatch?.group(index)
            : glob.slots.scalar.get(),
        node.glob,
        node.glob.scalar,
        Number(node.glob.name),
      );
    }
    if (node.kind === 'global') {
      return closure(
        (read, glob) => (_: Frame) => read(glob.slots.scalar),
        readScalar(),
        node.glob,
      );
    }
    return through(readScalar(), scalarVariableOf(node, site, false));
  },
  void(node, site) {
    if (node.kind === 'lexical') return padVariable(node, site);
    return node.kind === 'global' ? closure(() => (_: Frame) => undefined) : undefined;
  },
  list: (node, site) =>
    isArguments(node)
      ? argumentValues
      : node.sigil === '@'
        ? closure((array) => (f: Frame) => array(f).values(), arrayOf(node, site, false))
        : closure((hash) => (f: Frame) => hash(f).pairs(), hashOf(node, site, false)),
  lvalue(node, site) {
    if (node.sigil === '$') return scalarVariableOf(node, site, true);
    return node.sigil === '*'
      ? through((glob) => glob.toScalarVariable(), globOf(node, site))
      : undefined;
  },
  item(node, site, access) {
    if (access === Access.Modify) return undefined;
    if (node.sigil === '*' || (access === Access.Read && isCapture(node))) return site.scalar(node);
    return node.sigil === '$' && access === Access.Read
      ? scalarVariableOf(node, site, false)
      : undefined;
  },
  aliases: (node, site) =>
    isArguments(node)
      ? aliasArguments
      : node.sigil === '@'
        ? closure((array) => (f: Frame) => array(f).aliases(), arrayOf(node, site, true))
        : through(hashAliases, hashOf(node, site, true)),
  store(node, site): Store | undefined {
    if (node.kind === 'lexical' && node.sigil === '$') return storeAt(slotOf(node, site));
    if (node.sigil !== '*') return undefined;
    return closure(
      (glob) => (f: Frame, value: Value) => assignGlob(glob(f), value),
      globOf(node, site),
    );
  },
};

export const variableCompilers: NodeCompilers = {
  lexical: variable,
  global: variable,
  dereference: variable,
};
