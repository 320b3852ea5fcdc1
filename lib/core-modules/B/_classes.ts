// The classes of B's objects. There is no op tree here: only a sub's outermost statements show.

import {
  Code,
  die,
  Glob,
  isNumber,
  NativeBody,
  type NativeFunction,
  PerlArray,
  PerlHash,
  type Port,
  Referent,
  Scalar,
  ScalarRef,
  scalarOf,
  Stash,
  StatementRecord,
  stringOf,
  toBoolean,
  toInteger,
  toNumber,
  toNumeric,
  toStringValue,
  type Value,
  blessedName,
  IoReferent,
  VString,
} from '../../perl/api/index.ts';
import type { Handle } from '../../perl/api/io.ts';
import { countedReferences } from '../../perl/api/packages.ts';
import { codeFlags, FLAGS, scalarFlags, TYPES } from './_flags.ts';
import { isInteger, methodsOn, newObject, referentOf, subjectOf, wrap } from './_objects.ts';
import { firstStatementOf, unitOf } from './_source.ts';

function flagsOf([object]: Value[]): number {
  const referent = referentOf(object);
  const type = TYPES.indexOf(blessedName(object)?.slice('B::'.length) ?? '');
  const held = referent instanceof ScalarRef ? scalarFlags(referent.target) : 0;
  return (type | held | (referent.blessed ? FLAGS.SVs_OBJECT : 0)) >>> 0;
}

function flagTest(bits: number): NativeFunction {
  return (args) => flagsOf(args) & bits;
}

const isTrue: NativeFunction = ([object]) => {
  const subject = subjectOf(object);
  return subject instanceof Scalar && toBoolean(subject.get());
};

const SV = {
  REFCNT: ([object]: Value[]): Value => countedReferences(referentOf(object)),
  FLAGS: flagsOf,
  SvTYPE: flagTest(FLAGS.SVTYPEMASK),
  POK: flagTest(FLAGS.SVf_POK),
  IOK: flagTest(FLAGS.SVf_IOK),
  NOK: flagTest(FLAGS.SVf_NOK),
  ROK: flagTest(FLAGS.SVf_ROK),
  MAGICAL: flagTest(FLAGS.SVs_GMG | FLAGS.SVs_SMG | FLAGS.SVs_RMG),
  TRUE: isTrue,
  TRUE_nomg: isTrue,
  object_2svref: ([object]: Value[]): Value => referentOf(object),
};

const integerIn = ({ value }: Scalar): Value =>
  isInteger(value) ? toNumeric(value) : isNumber(value) ? toInteger(value) : 0;
const floatIn = ({ value }: Scalar): Value => (isNumber(value) ? toNumber(value) : 0);
const stringIn = (scalar: Scalar): Value =>
  scalarFlags(scalar) & FLAGS.SVf_POK ? toStringValue(scalar.value) : undefined;
const target = ({ value }: Scalar): Value =>
  value instanceof Referent ? wrap(value) : die('argument is not SvROK');

/** The glob that names a sub. One that is in no stash's table stands in for an anonymous sub's. */
function globOf(code: Code): Glob {
  const listed = code.home?.symbols.get(code.name);
  if (listed?.code === code) return listed;
  const glob = new Glob(code.home, code.name);
  glob.slots.code = code;
  return glob;
}

/** The statement that is written after each, in the subs whose start has been asked for. */
const successors = new WeakMap<StatementRecord, StatementRecord | undefined>();

function startOf(code: Code): Value {
  const record = firstStatementOf(code);
  const records = unitOf(code)?.body?.statements.map((statement) => statement.record) ?? [];
  records.forEach((each, index) => successors.set(each, records[index + 1]));
  return record
    ? wrap(record)
    : newObject(unitOf(code) ? 'OP' : 'NULL', unitOf(code) ? code.address : 0);
}

const CV = methodsOn(Code, {
  GV: (code) => wrap(globOf(code)),
  STASH: (code) => {
    const stash = firstStatementOf(code)?.stash ?? code.home;
    return wrap(stash?.isFreed ? undefined : stash);
  },
  FILE: (code) => firstStatementOf(code)?.file ?? '',
  START: startOf,
  ROOT: (code) => (unitOf(code) ? newObject('OP', code.address) : newObject('NULL', 0)),
  XSUB: (code) => (code.body instanceof NativeBody ? code.address : 0),
  XSUBANY: ({ constant }) => (constant instanceof Scalar ? wrap(constant) : 0),
  const_sv: ({ constant }) => wrap(constant instanceof Scalar ? constant : undefined),
  CvFLAGS: codeFlags,
  NAME_HEK: (code) => (code.isLexical ? stringOf(code.name) : undefined),
  PV: (code) => code.prototype,
});

const GV = methodsOn(Glob, {
  NAME: (glob) => stringOf(glob.name),
  SAFENAME: (glob) => safeName(glob.name),
  STASH: (glob) => wrap(glob.stash),
  SV: ({ slots: { scalar, isScalarNamed } }) =>
    wrap(isScalarNamed || scalar.flags !== 0 || scalar.value !== undefined ? scalar : undefined),
  AV: (glob) => wrap(glob.existingArray()),
  HV: ({ slots }) => wrap(slots.hash),
  CV: ({ slots }) => wrap(slots.code),
  IO: ({ slots }) => wrap(slots.io),
  FORM: ({ slots }) => wrap(slots.format),
  EGV: ({ slots }) => wrap(slots.owner),
  LINE: ({ code }) => firstStatementOf(code)?.line ?? 0,
  FILE: ({ code }) => firstStatementOf(code)?.file ?? '',
  GvREFCNT: ({ slots }) => slots.refs,
  GvFLAGS: (glob) => (glob.imported << 4) | (glob.mentions > 1 ? FLAGS.GVf_MULTI : 0),
  is_empty: () => false,
  isGV_with_GP: () => true,
});

const AV = methodsOn(PerlArray, {
  FILL: (array) => array.length - 1,
  MAX: (array) => array.length - 1,
  ARRAY: (array) => array.aliases().map((item) => wrap(scalarOf(item))),
  ARRAYelt: (array, index) =>
    wrap(array.exists(toInteger(index)) ? array.element(toInteger(index)) : undefined),
});

const HV = methodsOn(PerlHash, {
  NAME: (hash) => (hash instanceof Stash ? hash.nameValue : undefined),
  KEYS: (hash) => hash.size,
  ARRAY: (hash) => hash.keys().flatMap((key) => [key, wrap(hash.element(key))]),
});

const IO = methodsOn(IoReferent, {
  LINES: (io) => (io as Handle).lineNumber,
  IoFLAGS: (io) =>
    ((io as Handle).autoflush ? FLAGS.IOf_FLUSH : 0) |
    ((io as Handle).untainted ? FLAGS.IOf_UNTAINT : 0),
});

/** Of a scalar's magic, only a v-string's literal shows. */
const MAGIC = methodsOn(Scalar, {
  TYPE: () => 'V',
  PTR: ({ value }) => (value as VString).literal,
  LENGTH: ({ value }) => (value as VString).literal.length,
  MOREMAGIC: () => undefined,
});

const PVMG: Port['subs'] = {
  SvSTASH: ([object]) => wrap(referentOf(object).blessed),
  MAGIC([object]) {
    const subject = subjectOf(object);
    const isVString = subject instanceof Scalar && subject.value instanceof VString;
    return isVString ? newObject('MAGIC', subject.reference.address, subject) : [];
  },
};

const COP = methodsOn(StatementRecord, {
  name: () => 'nextstate',
  next(record) {
    const successor = successors.get(record);
    return successor ? wrap(successor) : newObject('NULL', 0);
  },
  file: ({ file }) => stringOf(file),
  line: ({ line }) => line,
  hints: ({ hints }) => hints,
  stash: ({ stash }) => wrap(stash),
  stashpv: ({ stash }) => stringOf(stash.displayName),
});

/** `^W` for the name of `$^W`. */
export function safeName(name: string): Value {
  return stringOf(
    name.replace(/^[^ -\uffff]/, (it) => `^${String.fromCharCode(it.charCodeAt(0) ^ 64)}`),
  );
}

function describe(name: string, parents: string, subs: Port['subs'] = {}): Port {
  return { package: `B::${name}`, isa: parents.split(' ').map((parent) => `B::${parent}`), subs };
}

export function objectClasses(): Port[] {
  const address: NativeFunction = ([object]) => (object as Referent).toScalarVariable().get();
  return [
    { package: 'B::OBJECT', subs: { address } },
    describe('SV', 'OBJECT', SV),
    describe('SPECIAL', 'OBJECT', { TRUE: isTrue, TRUE_nomg: isTrue }),
    describe('NULL', 'SV'),
    describe(
      'IV',
      'SV',
      methodsOn(Scalar, {
        IV: integerIn,
        IVX: integerIn,
        UVX: integerIn,
        int_value: integerIn,
        RV: target,
      }),
    ),
    describe('NV', 'SV', methodsOn(Scalar, { NV: floatIn, NVX: floatIn })),
    describe(
      'PV',
      'SV',
      methodsOn(Scalar, { PV: stringIn, PVX: stringIn, as_string: stringIn, RV: target }),
    ),
    describe('PVIV', 'PV IV'),
    describe('PVNV', 'PVIV NV'),
    describe('PVMG', 'PVNV', PVMG),
    { package: 'B::MAGIC', subs: MAGIC },
    describe('REGEXP', 'PVMG'),
    describe('IO', 'PVMG', IO),
    describe('AV', 'PVMG', AV),
    describe('HV', 'PVMG', HV),
    describe('GV', 'PVMG', GV),
    describe('CV', 'PVMG', CV),
    describe('FM', 'CV'),
    describe('OP', 'OBJECT'),
    describe('COP', 'OP', COP),
  ];
}
