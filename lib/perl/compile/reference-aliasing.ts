// Assignment to a reference, `\$x = \$y`, which makes the variable an alias.

import { die } from '../runtime/errors.ts';
import type { Frame } from '../runtime/interpreter.ts';
import { type PadVariable, replaceVariable } from '../runtime/pad.ts';
import { ensureGlob } from '../runtime/symbols.ts';
import type { Assignment, Expression, Variable } from '../syntax/ast.ts';
import { PerlArray } from '../values/array.ts';
import { Code } from '../values/code.ts';
import { toText } from '../values/convert.ts';
import { mortal, retain } from '../values/counting.ts';
import { Glob } from '../values/glob.ts';
import { hooks } from '../values/hooks.ts';
import { PerlHash } from '../values/hash.ts';
import { Scalar, ScalarRef } from '../values/scalar.ts';
import { Referent, type Value } from '../values/value.ts';
import { mapSlice, partsOf, type Subscriptable } from './elements.ts';
import { localizedTargets, localizeElement } from './local.ts';
import { type Closure, constantly, type Site, through } from './site.ts';
import { specialization } from './specialize.ts';
import { isVariable, slotOf } from './variables.ts';

/** Takes as many values off the front of the list as its target needs. */
type Binder = (frame: Frame, values: Value[]) => void;

export function isAliasTarget(node: Expression): boolean {
  if (node.kind === 'list') return node.items.some(isAliasTarget);
  if (node.kind === 'conditional') return isAliasTarget(node.then) || isAliasTarget(node.otherwise);
  return node.kind === 'reference' || (node.kind === 'local' && isAliasTarget(node.target));
}

const EXPECTED = {
  $: [ScalarRef, 'a SCALAR'],
  '@': [PerlArray, 'an ARRAY'],
  '%': [PerlHash, 'a HASH'],
  '&': [Code, 'a CODE'],
} as const;

function referentFor(sigil: string, value: Value): PadVariable {
  const [type, name] = EXPECTED[sigil as keyof typeof EXPECTED];
  if (!(value instanceof Referent)) die('Assigned value is not a reference');
  if (sigil === '$' && value instanceof Glob) return value.toScalarVariable();
  if (!(value instanceof type)) die(`Assigned value is not ${name} reference`);
  return value instanceof ScalarRef ? value.target : value;
}

function bindElement(container: Subscriptable, key: Value, value: Value): void {
  const scalar = retain(referentFor('$', value) as Scalar);
  if (container instanceof PerlHash) container.place(key, scalar);
  else if (container instanceof PerlArray) {
    const index = key as number;
    container.place(index < 0 ? index + container.length : index, scalar);
  }
}

function variableBinder(node: Variable, site: Site): Binder {
  if (node.kind === 'lexical') {
    const slot = slotOf(node, site);
    specialization.keepsVariables = false;
    return (frame, values) =>
      replaceVariable(frame.pad, slot, retain(referentFor(node.sigil, values.shift())));
  }
  const glob: Closure<Glob> =
    node.kind === 'global'
      ? constantly(node.glob)
      : through((name) => ensureGlob(toText(name)), site.scalar(node.operand));
  return (frame, values) => {
    const referent = referentFor(node.sigil, values.shift());
    if (referent instanceof Scalar) glob(frame).setScalar(referent);
    else if (referent instanceof Code) glob(frame).setCode(referent);
    else hooks.assignGlob(glob(frame), referent);
  };
}

/** `parenthesized` is true for the `@a` of `\(@a)`, whose elements are aliased. */
export function referentBinder(
  node: Expression,
  site: Site,
  parenthesized = false,
  local = false,
): Binder {
  if (local && node.kind !== 'list') site.scope.usesSaveStack = true;
  if (node.kind === 'list') {
    return inTurn(
      node.items.map((item) => referentBinder(item, site, node.items.length === 1, local)),
    );
  }
  if (node.kind === 'local') return referentBinder(node.target, site, parenthesized, true);
  if (node.kind === 'conditional') return chosen(node, site, (arm) => referentBinder(arm, site));
  const bindOne = (container: Subscriptable, key: Value, values: Value[]): undefined => {
    if (local) localizeElement(container, key);
    bindElement(container, key, values.shift());
  };
  if (node.kind === 'element') {
    const [container, key] = partsOf(node, site);
    return (frame, values) => bindOne(container(frame), key(frame), values);
  }
  if (node.kind === 'slice') {
    let pending: Value[] = [];
    const bindAll = mapSlice(node, site, (container, key) => bindOne(container, key, pending));
    return (frame, values) => ((pending = values), void bindAll(frame));
  }
  if (!isVariable(node)) die("Can't modify reference to this expression in assignment");
  const prepare = local ? localizedTargets(node, site, true) : undefined;
  const bind =
    parenthesized && node.sigil === '@' ? elementsBinder(node, site) : variableBinder(node, site);
  return (frame, values) => {
    prepare?.(frame);
    bind(frame, values);
  };
}

function elementsBinder(node: Variable, site: Site): Binder {
  const array = site.scalar({ kind: 'reference', operand: node }) as Closure<PerlArray>;
  return (frame, values) =>
    array(frame).replaceItems(values.splice(0).map((value) => retain(referentFor('$', value))));
}

function inTurn(binders: Binder[]): Binder {
  return (frame, values) => binders.forEach((bind) => bind(frame, values));
}

function chosen(
  node: Expression & { kind: 'conditional' },
  site: Site,
  arm: (node: Expression) => Binder,
): Binder {
  const test = site.boolean(node.condition);
  const [yes, no] = [arm(node.then), arm(node.otherwise)];
  return (frame, values) => (test(frame) ? yes : no)(frame, values);
}

function targetBinder(node: Expression, site: Site): Binder {
  if (node.kind === 'reference') return referentBinder(node.operand, site);
  if (node.kind === 'list') return inTurn(node.items.map((item) => targetBinder(item, site)));
  if (node.kind === 'conditional') return chosen(node, site, (arm) => targetBinder(arm, site));
  if (node.kind === 'local' && node.target.kind === 'reference') {
    return referentBinder(node.target.operand, site, false, true);
  }
  const assign = site.store(node);
  return (frame, values) => void assign(frame, values.shift());
}

/** Gives the values that were assigned. */
export function aliasAssignment({ target, value }: Assignment, site: Site): Closure<Value[]> {
  const operand = target.kind === 'reference' ? target.operand : target;
  const inner = operand.kind === 'local' ? operand.target : operand;
  const isList = inner.kind === 'list' || inner.kind === 'slice';
  const read = isList ? site.list(value) : through((only) => [only], site.scalar(value));
  const bind = targetBinder(target, site);
  return (frame) => {
    const values = read(frame).map(mortal);
    bind(frame, values.slice());
    return values;
  };
}
