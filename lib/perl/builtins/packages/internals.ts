// Internals:: and the helper that perl's own constant.pm calls.

import { requireModule } from '../../runtime/calls.ts';
import { die } from '../../runtime/errors.ts';
import { type Port, sub } from '../../runtime/port.ts';
import { ArrayFlag, PerlArray } from '../../values/array.ts';
import { toBoolean, toInteger } from '../../values/convert.ts';
import { PerlHash } from '../../values/hash.ts';
import { NO, ScalarRef, scalarOf, UNDEF, YES } from '../../values/scalar.ts';
import { Referent, type Value } from '../../values/value.ts';
import { clearPlaceholders, isRestricted, setRestricted } from '../../runtime/restricted-hash.ts';

const HANDLE_PARENTS = ['IO::Handle', 'IO::Seekable', 'Exporter'];

function setReadOnly(target: Referent, on: boolean): void {
  if (target instanceof ScalarRef) {
    target.target.readOnly = on || [UNDEF, YES, NO].includes(target.target);
  } else if (target instanceof PerlArray) {
    target.flags = on ? target.flags | ArrayFlag.ReadOnly : target.flags & ~ArrayFlag.ReadOnly;
  } else if (target instanceof PerlHash) {
    setRestricted(target, on);
  }
}

function readOnlyFlag(args: Value[]): Value {
  const [target, on] = args;
  if (!(target instanceof Referent)) die('Usage: Internals::SvREADONLY(SCALAR[, ON])');
  if (args.length > 1) setReadOnly(target, toBoolean(on));
  if (target instanceof ScalarRef) return target.target.readOnly;
  if (target instanceof PerlArray) return (target.flags & ArrayFlag.ReadOnly) !== 0;
  return target instanceof PerlHash && isRestricted(target);
}

function referenceCount([target, count]: Value[]): Value {
  if (!(target instanceof Referent)) die('Usage: Internals::SvREFCNT(SCALAR[, REFCOUNT])');
  if (count !== undefined) target.refs += toInteger(count) + 1 - countedReferences(target);
  // The reference that the prototype made for this call does not count.
  return countedReferences(target) - 1;
}

/** How many places hold a referent. */
export function countedReferences(target: Referent): number {
  return target.refs + (target instanceof ScalarRef ? target.target.refs : 0);
}

export function internalsPackage(): Port {
  const subs = {
    SvREADONLY: sub('\\[$%@];$', readOnlyFlag),
    SvREFCNT: sub('\\[$%@];$', referenceCount),
    hv_clear_placeholders: sub('\\%', ([hash]) => {
      if (!(hash instanceof PerlHash)) die('Usage: Internals::hv_clear_placeholders(hv)');
      clearPlaceholders(hash);
      return [];
    }),
  };
  return { package: 'Internals', subs };
}

export function constantPackage(): Port {
  const makeConst = sub('\\[$@]', ([target]) => {
    if (!(target instanceof Referent)) die('Usage: constant::_make_const(SCALAR)');
    if (target instanceof PerlArray) {
      for (const element of target.aliases()) scalarOf(element).readOnly = true;
    }
    setReadOnly(target, true);
    return [];
  });
  return { package: 'constant', subs: { _make_const: makeConst } };
}

/** Programs tell a full perl from miniperl by whether its one sub exists. */
export function dynaLoaderPackage(): Port {
  return {
    package: 'DynaLoader',
    subs: { boot_DynaLoader: () => toBoolean(requireModule('DynaLoader')) },
  };
}

/** Handles have these methods before IO::File is loaded. */
export function handlePackages(): Port[] {
  return [
    { package: 'IO::File', isa: HANDLE_PARENTS },
    ...HANDLE_PARENTS.map((name) => ({ package: name })),
  ];
}
