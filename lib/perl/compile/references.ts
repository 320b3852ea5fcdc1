// `\`, and the built-ins that look at a variable rather than its value: `defined`, `exists`,
// `delete`, `undef` and `scalar`.

import { reservedKeys } from '../builtins/containers.ts';
import { toDeclaredCode, toExistingCode, toGlob, toScalar } from '../runtime/dereference.ts';
import { die } from '../runtime/errors.ts';
import { type Frame, hasHint, interpreter } from '../runtime/interpreter.ts';
import { Hint } from '../runtime/statement.ts';
import { findGlob, isAlwaysInMain } from '../runtime/symbols.ts';
import { warnIf } from '../runtime/warnings.ts';
import type { BuiltinCall, Expression, Variable } from '../syntax/ast.ts';
import { unwrap } from '../syntax/nodes.ts';
import { PerlArray } from '../values/array.ts';
import type { Code } from '../values/code.ts';
import { freeTemps, type Item, mortal, temps } from '../values/counting.ts';
import { symbolTables } from '../values/generation.ts';
import { type Glob, GlobSlots } from '../values/glob.ts';
import { PerlHash } from '../values/hash.ts';
import { HOLE, newScalar, Scalar, UNDEF } from '../values/scalar.ts';
import { Stash } from '../values/stash.ts';
import { Referent, type Value } from '../values/value.ts';
import { type Container, mapSlice, partsOf, type Subscriptable } from './elements.ts';
import { tuple } from './lists.ts';
import { localizedContainer, localizeElement } from './local.ts';
import {
  Access,
  andThen,
  type BuiltinCompilers,
  type Closure,
  constantly,
  inSequence,
  type NodeCompilers,
  type Site,
  through,
} from './site.ts';
import { closure } from './specialize.ts';
import { choose } from './steps.ts';
import { arrayOf, containerOf, globOf, isAggregate, isVariable } from './variables.ts';

export function isCode(node: Expression): node is Variable & { sigil: '&' } {
  return isVariable(node) && node.sigil === '&';
}

/** The sub that `&name` or `&$code` means, by way of one of two functions for what is not a sub. */
export function codeOf<T extends Code | undefined>(
  node: Variable,
  site: Site,
  inGlob: (glob: Glob) => T,
  inValue: (value: Value) => T,
): Closure<T> {
  if (node.kind === 'lexical') return closure((slot) => (f: Frame) => f.pad[slot] as T, node.slot);
  return node.kind === 'global'
    ? through(inGlob, constantly(node.glob))
    : through(inValue, site.scalar(node.operand));
}

function existingCode(node: Variable, site: Site): Closure<Code | undefined> {
  return codeOf(node, site, (glob) => glob.code, toExistingCode);
}

function referenceTo(item: Item): Value {
  if (!(item instanceof Scalar)) return mortal(newScalar(item).reference);
  return mortal(item.reference);
}

function containerReference(container: Container): Value {
  if (container instanceof PerlArray) container.own();
  return mortal(container);
}

/** The reference to something that is no scalar, if that is what the node is. */
function wholeReference(node: Expression, site: Site): Closure<Value> | undefined {
  if (isAggregate(node)) return through(containerReference, containerOf(node, site));
  if (isCode(node))
    return through<Code, Value>(
      mortal,
      codeOf(node, site, (glob) => glob.ensureCode(), toDeclaredCode),
    );
  if (isVariable(node) && node.sigil === '*') return through(mortal, globOf(node, site));
  if (node.kind === 'local' && isAggregate(node.target)) {
    return through(containerReference, localizedContainer(node.target, site));
  }
  if (node.kind === 'local' && isVariable(node.target) && node.target.sigil === '*') {
    return andThen(site.void(node), wholeReference(node.target, site) as Closure<Value>);
  }
  if (node.kind !== 'attributed' && node.kind !== 'stateInitializer') return undefined;
  const whole = wholeReference(node.variable, site);
  return whole && andThen(site.void(node), whole);
}

function isWhole(node: Expression): boolean {
  if (node.kind === 'local') return isWhole(node.target);
  if (node.kind === 'attributed' || node.kind === 'stateInitializer') return isWhole(node.variable);
  return isVariable(node) && node.sigil !== '$';
}

function isCall(node: Expression): boolean {
  return node.kind === 'call' || node.kind === 'methodCall';
}

function accessFor(node: Expression): Access {
  return isCall(node) ? Access.Argument : Access.Modify;
}

function deleteVariable(container: Subscriptable, key: Value): Item {
  const isPlain = (container as Container).magic === undefined && container.exists(key);
  const variable = isPlain ? mortal(container.element(key)) : undefined;
  const value = container.delete(key);
  return variable ?? value;
}

function removeVariable(array: PerlArray, fromEnd: boolean): Item {
  const item = array.length > 0 ? array.items.at(fromEnd ? -1 : array.head) : undefined;
  const variable = item instanceof Scalar && item !== HOLE ? mortal(item) : undefined;
  const value = fromEnd ? array.pop() : array.shift();
  return variable ?? value;
}

/**
 * `shift`, `pop` and `delete` give the very variable that they take out, if the node is one of
 * them.
 */
export function removedItem(node: Expression, site: Site): Closure<Item> | undefined {
  if (node.kind !== 'builtin' || node.args.length !== 1) return undefined;
  const operand = unwrap(node.args[0]);
  if (node.name === 'delete' && operand.kind === 'element') {
    return closure(
      (container, key) => (f: Frame) => deleteVariable(container(f), key(f)),
      ...partsOf(operand, site, 'delete'),
    );
  }
  if ((node.name !== 'shift' && node.name !== 'pop') || !isAggregate(operand)) return undefined;
  return closure(
    (array, fromEnd) => (f: Frame) => removeVariable(array(f), fromEnd),
    arrayOf(operand, site, true),
    node.name === 'pop',
  );
}

/** `\(@a)` refers to each element, but `\(@a, @b)` to the two arrays. */
function references(node: Expression, site: Site): Closure<Value[]> {
  if (node.kind === 'conditional') {
    return choose(
      site.boolean(node.condition),
      references(node.then, site),
      references(node.otherwise, site),
    );
  }
  const [only] = node.kind === 'list' && node.items.length === 1 ? node.items : [];
  if (node.kind === 'list' && !(only && isAggregate(only))) {
    return through(
      (lists) => lists.flat(),
      tuple<Value[]>(node.items.map((item) => references(item, site))),
    );
  }
  const whole = wholeReference(node, site);
  if (whole) return tuple([whole]);
  const items =
    only?.kind === 'lexical' || only?.kind === 'global' || only?.kind === 'dereference'
      ? through(existingElements, containerOf(only, site))
      : site.aliases(node, accessFor(node));
  return through((list) => list.map(referenceTo), items);
}

function existingElements(container: Container): Item[] {
  if (container instanceof PerlArray) {
    return Array.from({ length: container.length }, (_, index) => container.element(index));
  }
  return container.keys().flatMap((key) => [key, container.element(key)]);
}

function refersToMany(operand: Expression, site: Site): boolean {
  return (
    !isWhole(operand) &&
    (operand.kind === 'conditional' || site.isList(operand) || isWhole(unwrap(operand)))
  );
}

/** Asking by name does not create the glob, unless it is that of a special variable. */
function namesNothing(value: Value): boolean {
  if (typeof value !== 'string') return value === undefined;
  return findGlob(value) === undefined && !isAlwaysInMain(value.replace(/^(?:main)?::/, ''));
}

function isGlobDefined(value: Value): boolean {
  if (value === undefined && hasHint(Hint.StrictRefs)) toGlob(value);
  return !namesNothing(value) && (!(value instanceof Referent) || toGlob(value) !== undefined);
}

function isScalarDefined(value: Value): boolean {
  return !namesNothing(value) && toScalar(value).get() !== undefined;
}

function isDefined([operand]: Expression[], site: Site): Closure<boolean> {
  const node = unwrap(operand);
  if (isCode(node)) return through((code) => code?.body !== undefined, existingCode(node, site));
  // `strict refs` allows `defined *$name`.
  if (
    node.kind === 'dereference' &&
    (node.sigil === '*' || (node.sigil === '$' && !site.hasHint(Hint.StrictRefs)))
  ) {
    return through(node.sigil === '*' ? isGlobDefined : isScalarDefined, site.scalar(node.operand));
  }
  return closure((read) => (f: Frame) => read(f) !== undefined, site.scalar(node));
}

function exists({ args }: BuiltinCall, site: Site): Closure<boolean> {
  const node = unwrap(args[0]);
  if (isCode(node)) return through((code) => code !== undefined, existingCode(node, site));
  if (node.kind !== 'element')
    die('exists argument is not a HASH or ARRAY element or a subroutine');
  return closure(
    (container, key) => (f: Frame) => container(f).exists(key(f)),
    ...partsOf(node, site, 'exists'),
  );
}

function deleteLocally(container: Subscriptable, key: Value): Value {
  const value = mortal(container.exists(key) ? container.get(key) : undefined);
  localizeElement(container, key, true);
  container.delete(key);
  return value;
}

/** What `delete` was given, and the function that deletes one element of it. */
function deletion({ args }: BuiltinCall, site: Site): [Expression, typeof deleteLocally] {
  const node = unwrap(args[0]);
  if (node.kind !== 'local') return [node, (container, key) => container.delete(key)];
  site.scope.usesSaveStack = true;
  return [unwrap(node.target), deleteLocally];
}

function deleteSlice(call: BuiltinCall, site: Site): Closure<Value[]> {
  const [node, remove] = deletion(call, site);
  if (node.kind !== 'slice') die('delete argument is not a HASH or ARRAY element or slice');
  return mapSlice(node, site, remove, 'delete');
}

function undefineCode(code: Code | undefined): void {
  if (!code) return;
  for (let frame: Frame | undefined = interpreter.frame; frame; frame = frame.parent) {
    if (frame.code === code) die("Can't undef active subroutine");
  }
  if (code.constant) {
    warnIf(
      'misc',
      `Constant subroutine ${code.name === '__ANON__' ? '(anonymous)' : code.name} undefined`,
    );
  }
  code.setBody(undefined);
  code.prototype = undefined;
  symbolTables.generation++;
}

function undefineContainer(container: Container): void {
  if (container instanceof PerlHash && !container.magic) {
    reservedKeys.delete(container);
    if (container.values().some(isObject)) deleteInTurn(container);
  }
  container.assign([]);
  if (container instanceof Stash && container.name !== 'main') container.name = undefined;
}

function isObject(value: Value): boolean {
  return value instanceof Referent && value.blessed !== undefined;
}

/** Each DESTROY sees the keys that are left, and may add more. */
function deleteInTurn(hash: PerlHash): void {
  const floor = temps.length;
  while (hash.size > 0 && !hash.magic) {
    for (const key of hash.keys()) {
      hash.delete(key);
      freeTemps(floor);
    }
  }
}

function undefine(operand: Expression, site: Site): Closure<unknown> {
  const node = unwrap(operand);
  if (isAggregate(node)) return through(undefineContainer, containerOf(node, site));
  if (isCode(node)) return through(undefineCode, existingCode(node, site));
  if (isVariable(node) && node.sigil === '*') {
    return through((glob) => glob.swapSlots(new GlobSlots(glob)).release(), globOf(node, site));
  }
  return closure((store) => (f: Frame) => store(f, undefined), site.store(node));
}

export const referenceCompilers: NodeCompilers = {
  reference: {
    isList: ({ operand }, site) => refersToMany(operand, site),
    list: ({ operand }, site) => references(operand, site),
    scalar({ operand }, site) {
      if (refersToMany(operand, site)) {
        return through((list) => list.at(-1) ?? referenceTo(UNDEF), references(operand, site));
      }
      return (
        wholeReference(operand, site) ??
        through(referenceTo, removedItem(operand, site) ?? site.item(operand, accessFor(operand)))
      );
    },
  },
};

export const variableBuiltins: BuiltinCompilers = {
  defined: {
    scalar: ({ args }, site) => isDefined(args, site),
    boolean: ({ args }, site) => isDefined(args, site),
  },
  exists: { scalar: exists, boolean: exists },
  delete: {
    isList: (call, site) => deletion(call, site)[0].kind !== 'element',
    list: deleteSlice,
    item: (call, site, access) => (access === Access.Modify ? removedItem(call, site) : undefined),
    scalar(call, site) {
      const [node, remove] = deletion(call, site);
      if (node.kind !== 'element')
        return through((values) => values.at(-1), deleteSlice(call, site));
      return closure(
        (container, key, remove) => (f: Frame) => remove(container(f), key(f)),
        ...partsOf(node, site, 'delete'),
        remove,
      );
    },
  },
  undef: {
    scalar: ({ args }, site) =>
      args.length === 0
        ? constantly(undefined)
        : andThen(undefine(args[0], site), constantly(undefined)),
    item: ({ args }, site) =>
      andThen(inSequence(args.map((arg) => undefine(arg, site))), constantly(UNDEF)),
  },
  scalar: {
    scalar: ({ args }, site) => site.scalar({ kind: 'list', items: args }),
    item({ args }, site, access) {
      if (args.length !== 1) return undefined;
      if (isCall(args[0]))
        return site.item(args[0], access === Access.Read ? access : Access.Argument);
      return site.isList(args[0]) ? undefined : site.item(args[0], access);
    },
  },
};
