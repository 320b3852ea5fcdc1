// B's objects. Each is a blessed scalar that holds an address, and stands for one of our values.

import {
  bless,
  Code,
  die,
  Dualvar,
  Glob,
  GlobValue,
  type NativeFunction,
  newScalar,
  NO,
  PerlArray,
  PerlHash,
  Referent,
  type Result,
  Scalar,
  ScalarRef,
  StatementRecord,
  UNDEF,
  untainted,
  type Value,
  VString,
  WholeFloat,
  WideInteger,
  YES,
} from '../../perl/api/index.ts';
import { regexValueOf } from '../../perl/api/regex.ts';

type Subject = Referent | Scalar | StatementRecord;

const subjects = new WeakMap<Referent, Subject | undefined>();

export const SPECIAL_NAMES = ['Nullsv', '&PL_sv_undef', '&PL_sv_yes', '&PL_sv_no'];

export function isInteger(value: Value): boolean {
  return typeof value === 'bigint' || value instanceof WideInteger || Number.isSafeInteger(value);
}

function scalarClass({ value, magic, reference }: Scalar): string {
  const plain = untainted(value);
  if (plain instanceof GlobValue) return 'GV';
  if (magic || reference.blessed || plain !== value || plain instanceof VString) return 'PVMG';
  if (plain === undefined) return 'NULL';
  if (typeof plain === 'boolean' || plain instanceof Dualvar) return 'PVNV';
  if (plain instanceof Referent || isInteger(plain)) return 'IV';
  return typeof plain === 'number' || plain instanceof WholeFloat ? 'NV' : 'PV';
}

function classOf(subject: Subject): string {
  if (subject instanceof Scalar) return scalarClass(subject);
  if (subject instanceof StatementRecord) return 'COP';
  if (subject instanceof Code) return subject.isFormat ? 'FM' : 'CV';
  if (subject instanceof PerlArray) return 'AV';
  if (subject instanceof PerlHash) return 'HV';
  return subject instanceof Glob ? 'GV' : regexValueOf(subject) ? 'REGEXP' : 'IO';
}

export function newObject(className: string, address: number, subject?: Subject): Referent {
  const object = bless(newScalar(address).reference, `B::${className}`);
  subjects.set(object, subject);
  return object;
}

/** The object for a thing, or B::SPECIAL for nothing. */
export function wrap(thing: Subject | undefined): Referent {
  let subject = thing instanceof ScalarRef ? thing.target : thing;
  const special = [undefined, UNDEF, YES, NO].indexOf(subject as Scalar | undefined);
  if (special >= 0 || !subject) return newObject('SPECIAL', special, subject);
  if (subject instanceof StatementRecord) return newObject('COP', subject.line || 1, subject);
  const { address } = subject instanceof Scalar ? subject.reference : subject;
  if (subject instanceof Scalar) {
    subject.leaveBufferForm();
    if (subject.value instanceof GlobValue) subject = subject.value.glob;
  }
  return newObject(classOf(subject), address, subject);
}

export function subjectOf(object: Value): Subject | undefined {
  return object instanceof Referent ? subjects.get(object) : undefined;
}

/** The methods of a class whose objects stand for one kind of thing. */
export function methodsOn<T extends Subject>(
  kind: abstract new (...args: never[]) => T,
  table: Record<string, (subject: T, argument: Value) => Result>,
): Record<string, NativeFunction> {
  const methods = Object.entries(table).map(([name, run]): [string, NativeFunction] => [
    name,
    ([object, argument]) => {
      const subject = subjectOf(object);
      return subject instanceof kind ? run(subject, argument) : die('sv is not a reference');
    },
  ]);
  return Object.fromEntries(methods);
}

export function referentOf(object: Value): Referent {
  const subject = subjectOf(object);
  if (subject instanceof Scalar) return subject.reference;
  return subject instanceof Referent ? subject : die('sv is not a reference');
}
