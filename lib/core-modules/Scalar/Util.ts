// Scalar::Util: questions about a scalar that the language has no operator for.

import * as perl from '../../perl/api/index.ts';
import { aliasingSub, type Item, type NativeSub, Referent } from '../../perl/api/index.ts';
import { Scalar, sub, type Value, valueOf } from '../../perl/api/index.ts';
import type { Handle } from '../../perl/api/io.ts';
import { setPrototype } from '../Sub/_prototype.ts';

/** A function of one argument, which it sees as an alias. */
function unary(name: string, run: (item: Item) => Value | Value[]): NativeSub {
  return aliasingSub('$', (args) =>
    args.length === 1 ? run(args[0]) : perl.die(`Usage: Scalar::Util::${name}(sv)`),
  );
}

function blessed(item: Item): Value {
  const name = perl.blessedName(valueOf(item));
  return name && perl.stringOf(name);
}

function refaddr(item: Item): Value {
  const value = valueOf(item);
  return value instanceof Referent ? value.address : undefined;
}

function reftype(item: Item): Value {
  const value = valueOf(item);
  return value instanceof Referent ? value.type : undefined;
}

function weaken(item: Item): Value[] {
  const scalar = perl.scalarOf(item);
  if (scalar.value === undefined && scalar.byteStore === undefined) return [];
  if (!(scalar.value instanceof Referent)) perl.die("Can't weaken a nonreference");
  if (scalar.isWeak) perl.warnIf('misc', 'Reference is already weak');
  else if (scalar.readOnly) perl.die(perl.READ_ONLY_MESSAGE);
  else scalar.weaken();
  return [];
}

function unweaken(item: Item): Value[] {
  const scalar = perl.scalarOf(item);
  if (scalar.value === undefined && scalar.byteStore === undefined) return [];
  if (!(scalar.value instanceof Referent)) perl.die("Can't unweaken a nonreference");
  if (!scalar.isWeak) perl.warnIf('misc', 'Reference is not weak');
  else if (scalar.readOnly) perl.die(perl.READ_ONLY_MESSAGE);
  scalar.unweaken();
  return [];
}

function isdual(item: Item): Value {
  const value = perl.untainted(valueOf(item));
  return value instanceof perl.Dualvar || typeof value === 'boolean';
}

function looksLikeNumber(item: Item): Value {
  const value = valueOf(item);
  // The string of a value that has both is what counts, so false is no number.
  if (value === false || value instanceof perl.Dualvar)
    return perl.looksLikeNumber(perl.toText(value));
  const converted = perl.overloadUnary('0+', value);
  return perl.looksLikeNumber(converted === perl.NOT_OVERLOADED ? value : converted);
}

function ioOf(value: Value): perl.IoReferent | undefined {
  if (value instanceof perl.IoReferent) return value;
  if (value instanceof perl.GlobValue) return value.glob.slots.io;
  return value instanceof Referent ? perl.globBehind(value)?.slots.io : undefined;
}

function openhandle(item: Item): Value {
  const value = valueOf(item);
  const io = ioOf(value);
  return io && (io.tied || (io as Handle).input) ? value : undefined;
}

/** The bit of perl's flags that `readonly` gives. */
const READ_ONLY_FLAG = 0x8000000;

const subs = {
  blessed: unary('blessed', blessed),
  refaddr: unary('refaddr', refaddr),
  reftype: unary('reftype', reftype),
  weaken: unary('weaken', weaken),
  unweaken: unary('unweaken', unweaken),
  isweak: unary('isweak', (item) => item instanceof Scalar && item.isWeak),
  dualvar: sub('$$', ([number, string]) =>
    perl.mortal(new perl.Dualvar(perl.toNumeric(number), perl.toStringValue(string))),
  ),
  isdual: unary('isdual', isdual),
  isvstring: unary('isvstring', (item) => valueOf(item) instanceof perl.VString),
  looks_like_number: unary('looks_like_number', looksLikeNumber),
  openhandle: unary('openhandle', openhandle),
  readonly: unary('readonly', (item) => {
    valueOf(item);
    return item instanceof Scalar && item.readOnly ? READ_ONLY_FLAG : 0;
  }),
  set_prototype: sub('&$', ([code, prototype]) => setPrototype(code, prototype)),
  tainted: unary('tainted', (item) => Number(valueOf(item) instanceof perl.Tainted)),
};

export default perl.definePort({
  package: 'Scalar::Util',
  version: '1.62',
  requires: ['List::Util'],
  exportOk: Object.keys(subs),
  subs,
});
