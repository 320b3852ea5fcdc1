// `local` and `delete local`.

import { toScalar } from '../runtime/dereference.ts';
import { die } from '../runtime/errors.ts';
import { type Frame, hasHint } from '../runtime/interpreter.ts';
import {
  localizeArray,
  localizeArrayElement,
  localizeGlob,
  localizeHash,
  localizeHashElement,
  localizeScalar,
} from '../runtime/local.ts';
import { Hint } from '../runtime/statement.ts';
import { ensureGlob } from '../runtime/symbols.ts';
import type { Expression, Local, Variable } from '../syntax/ast.ts';
import { unwrap } from '../syntax/nodes.ts';
import { PerlArray } from '../values/array.ts';
import { toText } from '../values/convert.ts';
import { type Glob, GlobValue } from '../values/glob.ts';
import type { PerlHash } from '../values/hash.ts';
import { Scalar, UNDEF, valuesOf } from '../values/scalar.ts';
import { Referent, type Value } from '../values/value.ts';
import { type Container, mapSlice, partsOf, type Subscriptable } from './elements.ts';
import { flatten, spliced, tuple } from './lists.ts';
import { type Closure, constantly, type NodeCompilers, type Site, through } from './site.ts';
import { closure } from './specialize.ts';
import { choose } from './steps.ts';
import { globOf, isAggregate, isVariable } from './variables.ts';

function globToLocalize(value: Value): Glob {
  if (value instanceof GlobValue) return value.glob;
  if (value instanceof Referent) die("Can't localize through a reference");
  // A name is refused under `strict refs` in the usual words.
  if (hasHint(Hint.StrictRefs) || value === undefined) toScalar(value);
  return ensureGlob(toText(value));
}

/** The glob whose slot `local` replaces. */
export function localizedGlobOf(node: Variable, site: Site): Closure<Glob> {
  site.scope.usesSaveStack = true;
  if (node.sigil === '*') return globOf(node, site);
  if (node.kind === 'global') return constantly(node.glob);
  if (node.kind === 'dereference') return through(globToLocalize, site.scalar(node.operand));
  die(`Can't localize lexical variable ${node.sigil}${node.name}`);
}

export function localizeElement(container: Subscriptable, key: Value, assigning = false): Scalar {
  return container instanceof PerlArray
    ? localizeArrayElement(container, key as number)
    : localizeHashElement(container as PerlHash, key, assigning);
}

export function localizedContainer(node: Variable, site: Site): Closure<Container> {
  const localize: (glob: Glob) => Container = node.sigil === '@' ? localizeArray : localizeHash;
  return through(localize, localizedGlobOf(node, site));
}

/** `assigning` says that a value is about to be stored. */
export function localizedScalar(
  target: Expression,
  site: Site,
  assigning: boolean,
): Closure<Scalar> {
  const node = unwrap(target);
  site.scope.usesSaveStack = true;
  if (node.kind === 'element') {
    return closure(
      (container, key, assigning) => (f: Frame) => localizeElement(container(f), key(f), assigning),
      ...partsOf(node, site),
      assigning,
    );
  }
  if (node.kind === 'conditional') {
    const [yes, no] = [node.then, node.otherwise].map((arm) =>
      localizedScalar(arm, site, assigning),
    );
    return choose(site.boolean(node.condition), yes, no);
  }
  if (node.kind === 'builtin' && node.name === 'undef') return constantly(UNDEF);
  if (node.kind === 'lastIndex') return () => die("Can't localize through a reference");
  if (!isVariable(node)) return site.lvalue(node);
  const glob = localizedGlobOf(node, site);
  if (node.sigil === '*') return through((glob) => localizeGlob(glob).toScalarVariable(), glob);
  return closure(
    (glob, assigning) => (f: Frame) => localizeScalar(glob(f), assigning),
    glob,
    assigning,
  );
}

/** What one item of `local (...)` gives. */
export function localizedTargets(
  node: Expression,
  site: Site,
  assigning: boolean,
): Closure<Scalar | Container | Scalar[]> {
  site.scope.usesSaveStack = true;
  if (isAggregate(node)) return localizedContainer(node, site);
  if (node.kind === 'conditional') {
    const [yes, no] = [node.then, node.otherwise].map((arm) =>
      localizedTargets(arm, site, assigning),
    );
    return choose(site.boolean(node.condition), yes, no);
  }
  if (node.kind !== 'slice') return localizedScalar(node, site, assigning);
  return mapSlice(node, site, (container, key) => localizeElement(container, key, assigning));
}

function localizedList({ target }: Local, site: Site): Closure<Scalar[]> {
  return through(
    (targets) => spliced<Scalar | Container>(targets).filter((target) => target instanceof Scalar),
    tuple<Scalar | Container | Scalar[]>(
      flatten([target]).map((node) => localizedTargets(node, site, false)),
    ),
  );
}

function isList({ target }: Local): boolean {
  return target.kind === 'list' || target.kind === 'slice' || isAggregate(target);
}

export const localCompilers: NodeCompilers = {
  local: {
    isList,
    aliases: localizedList,
    list: (node, site) => through(valuesOf, localizedList(node, site)),
    void: (node, site) =>
      isList(node) ? localizedList(node, site) : localizedScalar(node.target, site, false),
    scalar: (node, site) => through((scalars) => scalars.at(-1)?.get(), localizedList(node, site)),
    lvalue: (node, site) => localizedScalar(node.target, site, false),
  },
};
