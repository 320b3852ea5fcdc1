// Scalar assignment and the assignment forms of operators.

import { assignGlob } from '../runtime/glob-assignment.ts';
import type { Frame } from '../runtime/interpreter.ts';
import { localizeGlob, localizeGlobKeepingSlots } from '../runtime/local.ts';
import { underscore } from '../runtime/symbols.ts';
import type {
  Assignment,
  Attributed,
  CompoundAssignment,
  Expression,
  StateInitializer,
  Variable,
} from '../syntax/ast.ts';
import { unwrap } from '../syntax/nodes.ts';
import type { PerlArray } from '../values/array.ts';
import { mortal, release, releaseLater } from '../values/counting.ts';
import { Glob } from '../values/glob.ts';
import { type Scalar, ScalarFlag } from '../values/scalar.ts';
import { taint } from '../values/taint.ts';
import { Referent, type Value } from '../values/value.ts';
import { isArgumentShift } from './argument-use.ts';
import { elementUpdate, isElementUpdate } from './element-update.ts';
import { readScalar, writeScalar } from './fast-paths.ts';
import { integerAssignment, integerUpdate } from './integer-sums.ts';
import { assignedAliases, assignedCount, assignedValues, isListTarget } from './list-assignment.ts';
import { localizedGlobOf, localizedScalar } from './local.ts';
import { settles } from './logic.ts';
import { Op, type OperatorOp, operatorOp } from './op.ts';
import { quickForm, repeatList } from './operators.ts';
import { aliasAssignment, isAliasTarget } from './reference-aliasing.ts';
import {
  andThen,
  type Closure,
  inSequence,
  type NodeCompiler,
  type NodeCompilers,
  type Site,
  through,
} from './site.ts';
import { shiftingInto } from './slots.ts';
import { closure } from './specialize.ts';
import { arrayOf, isAggregate, isVariable, slotOf } from './variables.ts';

function valueIn(variable: Closure<Scalar>): Closure<Value> {
  return through(readScalar(), variable);
}

function assignLocalGlob(value: Value, glob: Glob): Scalar {
  const keepsSlots = value instanceof Referent && !(value instanceof Glob);
  mortal(value);
  assignGlob((keepsSlots ? localizeGlobKeepingSlots : localizeGlob)(glob), value);
  return glob.toScalarVariable();
}

/** Perl reads a line straight into its target, so `local $/ = <$in>` reads with no separator. */
function findsTargetFirst({ target, value }: Assignment): boolean {
  const readsLine = value.kind === 'builtin' && value.name === 'readline';
  return readsLine && (target.kind === 'local' || target.kind === 'element');
}

/** As a rule, the value is evaluated before the target. */
function assignedVariable(node: Assignment, site: Site): Closure<Scalar> {
  const { target, value } = node;
  const read = site.scalar(value);
  const local = target.kind === 'local' ? target.target : undefined;
  if (local && isVariable(local) && local.sigil === '*') {
    return closure(
      (read, glob) => (f: Frame) => assignLocalGlob(read(f), glob(f)),
      read,
      localizedGlobOf(local, site),
    );
  }
  if (findsTargetFirst(node)) {
    return closure(
      (read, target) => (f: Frame) => {
        const variable = target(f);
        return (variable.set(read(f)), variable);
      },
      read,
      site.lvalue(target),
    );
  }
  return closure(
    (read, write, target) => (f: Frame) => {
      const value = read(f);
      const variable = target(f);
      write(variable, value);
      return variable;
    },
    read,
    writeScalar(),
    local ? localizedScalar(local, site, true) : site.lvalue(target),
  );
}

/** `variable.set(value)`, taking over a count on the value. */
function adopt(variable: Scalar, value: Value): void {
  if ((variable.flags & ScalarFlag.SlowSet) !== 0) return variable.set(releaseLater(value));
  const old = variable.value;
  variable.value = value;
  release(old);
}

/** Whether both are the same lexical, `$_` or element of `@_`, which may be an alias of a constant. */
function isSameAlias(one: Expression, other: Expression): boolean {
  if (one.kind === 'element' && other.kind === 'element') {
    const [first, second] = [one.key, other.key];
    const isSameKey =
      first.kind === 'constant' && second.kind === 'constant' && first.value === second.value;
    return isSameKey && one.container.sigil === '@' && isSameAlias(one.container, other.container);
  }
  if (one.kind === 'lexical' && other.kind === 'lexical') return one.slot === other.slot;
  if (one.kind !== 'global' || other.kind !== 'global') return false;
  return one.glob === underscore && other.glob === underscore && one.sigil === other.sigil;
}

function mayGiveItself(value: Expression, target: Expression): boolean {
  const node = unwrap(value);
  if (node.kind === 'conditional')
    return mayGiveItself(node.then, target) || mayGiveItself(node.otherwise, target);
  if (node.kind === 'logical')
    return mayGiveItself(node.left, target) || mayGiveItself(node.right, target);
  return isSameAlias(node, target);
}

/** `$_ = $_ // ''` may store nothing, and then it is allowed on a read-only value. */
function assignUnlessSame({ target, value }: Assignment, site: Site): Closure<unknown> {
  return closure(
    (read, write, target) => (f: Frame) => {
      const value = read(f);
      const variable = target(f);
      return (
        ((variable.flags & ScalarFlag.ReadOnly) !== 0 && variable.value === value) ||
        write(variable, value)
      );
    },
    site.scalar(value),
    writeScalar(),
    site.lvalue(target),
  );
}

function assignQuietly(node: Assignment, site: Site): Closure<unknown> {
  const { target, value } = node;
  const isNew = target.kind === 'lexical' && target.declare !== undefined;
  if (target.kind === 'lexical' && taint.mode === 0) {
    if (isArgumentShift(value)) return shiftingInto(slotOf(target, site));
    const owned = site.owned(value);
    if (owned) {
      return closure(
        (read, slot) => (f: Frame) => {
          const value = read(f);
          return adopt(f.pad[slot] as Scalar, value);
        },
        owned,
        slotOf(target, site),
      );
    }
  }
  // `$x = $x` stores nothing at all, so it keeps `pos` and calls no STORE.
  if (target.kind === 'lexical' && value.kind === 'lexical' && value.slot === target.slot)
    return site.scalar(value);
  if (mayGiveItself(value, target)) return assignUnlessSame(node, site);
  const sum = target.kind === 'lexical' && !isNew && integerAssignment(target.slot, value, site);
  if (sum) return sum;
  const read = isNew ? site.kept(value) : site.scalar(value);
  if (target.kind === 'lexical') {
    return closure(
      (read, write, slot) => (f: Frame) => {
        const value = read(f);
        return write(f.pad[slot] as Scalar, value);
      },
      read,
      writeScalar(),
      slotOf(target, site),
    );
  }
  return closure((read, store) => (f: Frame) => store(f, read(f)), read, site.store(target));
}

function isListAssignment({ target }: Assignment): boolean {
  return isListTarget(target) || (target.kind === 'reference' && target.operand.kind === 'list');
}

const assignment: NodeCompiler<Assignment> = {
  isList: isListAssignment,
  list: (node, site) =>
    isAliasTarget(node.target) ? aliasAssignment(node, site) : assignedValues(node, site),
  aliases: (node, site) => (isAliasTarget(node.target) ? undefined : assignedAliases(node, site)),
  scalar(node, site) {
    if (isAliasTarget(node.target)) {
      const values = aliasAssignment(node, site);
      return isListAssignment(node)
        ? through((list) => list.length, values)
        : through(([only]) => only, values);
    }
    return isListTarget(node.target)
      ? assignedCount(node, site)
      : valueIn(assignedVariable(node, site));
  },
  lvalue: (node, site) =>
    isListTarget(node.target) || isAliasTarget(node.target)
      ? undefined
      : assignedVariable(node, site),
  void(node, site) {
    if (isListTarget(node.target) || isAliasTarget(node.target)) return undefined;
    return node.target.kind === 'local' || findsTargetFirst(node)
      ? assignedVariable(node, site)
      : assignQuietly(node, site);
  },
};

/** `.=` in general. A scalar in buffer form stays so for as long as nothing reads it whole. */
function append(variable: Scalar, value: Value, op: OperatorOp): void {
  const buffer = variable.flags & ScalarFlag.Buffer ? variable.extra?.buffer : undefined;
  if (buffer && buffer.whole === undefined && typeof value === 'string' && !variable.readOnly) {
    variable.enterBufferForm()?.replace(buffer.length, buffer.length, value);
  } else {
    variable.set(op.operator.quick(variable.get(), value, op, variable));
  }
}

function updatingOp({ operator, target, value }: CompoundAssignment, site: Site): OperatorOp {
  const isQuiet = /^[-+.|^]/.test(operator);
  return operatorOp(operator, isQuiet ? [] : [target], value, site);
}

function updatedVariable(node: CompoundAssignment, site: Site): Closure<Scalar> {
  const { operator, target, value } = node;
  if (operator === '&&' || operator === '||' || operator === '//') {
    return closure(
      (find, get, settles, read) => (f: Frame) => {
        const variable = find(f);
        return (settles(get(variable)) || variable.set(read(f)), variable);
      },
      site.lvalue(target),
      readScalar(),
      settles(operator),
      site.scalar(value),
    );
  }
  const op = updatingOp(node, site);
  const update = integerUpdate(node, op, site);
  if (update) return update;
  const find = site.lvalue(target);
  const read = site.scalar(value);
  if (operator === '.') {
    return closure(
      (find, read, op) => (f: Frame) => {
        const variable = find(f);
        const value = read(f);
        const old = variable.value;
        return typeof old === 'string' &&
          typeof value === 'string' &&
          (variable.flags & ScalarFlag.SlowSet) === 0
          ? ((variable.value = old + value), variable)
          : (append(variable, value, op), variable);
      },
      find,
      read,
      op,
    );
  }
  return closure(
    (find, read, get, set, quick, op) => (f: Frame) => {
      const variable = find(f);
      const value = read(f);
      set(variable, quick(get(variable), value, op, variable));
      return variable;
    },
    find,
    read,
    readScalar(),
    writeScalar(),
    quickForm(op),
    op,
  );
}

/** `@list x= 3`. */
function repeatedArray(node: CompoundAssignment, site: Site): Closure<PerlArray> {
  const find = arrayOf(unwrap(node.target) as Variable, site, true);
  const times = site.scalar(node.value);
  const op = new Op('repeat (x)', [node.value]);
  return (frame) => {
    const array = find(frame);
    array.assign(repeatList(array.values(), times(frame), op));
    return array;
  };
}

function repeatsArray(node: CompoundAssignment): boolean {
  return node.operator === 'x' && isAggregate(unwrap(node.target));
}

/** A node that first does something, and then stands for a variable. */
function standingFor<Node>(
  prepare: (node: Node, site: Site) => Closure<unknown>,
  variableOf: (node: Node) => Expression,
): NodeCompiler<Node> {
  return {
    isList: (node, site) => site.isList(variableOf(node)),
    scalar: (node, site) => andThen(prepare(node, site), site.scalar(variableOf(node))),
    void: (node, site) => andThen(prepare(node, site), site.void(variableOf(node))),
    list: (node, site) => andThen(prepare(node, site), site.list(variableOf(node))),
    lvalue: (node, site) => andThen(prepare(node, site), site.lvalue(variableOf(node))),
    aliases: (node, site, access) =>
      andThen(prepare(node, site), site.aliases(variableOf(node), access)),
  };
}

function initializeOnce(node: StateInitializer, site: Site): Closure<unknown> {
  return closure(
    (slot, assign) => (f: Frame) => {
      const flag = f.pad[slot] as Scalar;
      return flag.value === true || ((flag.value = true), assign(f));
    },
    node.flagSlot,
    site.void(node.assignment),
  );
}

export const assignmentCompilers: NodeCompilers = {
  assignment,
  compoundAssignment: {
    isList: repeatsArray,
    list: (node, site) => through((array) => array.values(), repeatedArray(node, site)),
    scalar(node, site) {
      if (isElementUpdate(node)) return elementUpdate(node, updatingOp(node, site), site, true);
      return repeatsArray(node)
        ? through((array) => array.length, repeatedArray(node, site))
        : valueIn(updatedVariable(node, site));
    },
    void(node, site) {
      if (isElementUpdate(node)) return elementUpdate(node, updatingOp(node, site), site, false);
      return repeatsArray(node) ? undefined : updatedVariable(node, site);
    },
    lvalue: (node, site) => (repeatsArray(node) ? undefined : updatedVariable(node, site)),
  },
  stateInitializer: standingFor<StateInitializer>(initializeOnce, (node) => node.variable),
  attributed: standingFor<Attributed>(
    (node, site) => inSequence(node.apply.map((call) => site.void(call))),
    (node) => node.variable,
  ),
};
