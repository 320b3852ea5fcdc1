// Data::Dumper: Perl data as Perl source.

import * as perl from '../../perl/api/index.ts';
import { Code, Context, die, type Item, type NativeFunction } from '../../perl/api/index.ts';
import { newArray, PerlArray, PerlHash, Referent, type Result } from '../../perl/api/index.ts';
import {
  type Scalar,
  stringOf,
  toArray,
  toHash,
  toText,
  type Value,
} from '../../perl/api/index.ts';
import { doubleQuoted } from './_dumper/quoting.ts';
import { DEFAULTS, fieldOf, readSettings } from './_dumper/settings.ts';
import { identityOf, type Sighting, Writer } from './_dumper/writer.ts';

const PACKAGE = 'Data::Dumper';

function variable(option: string): Value {
  return perl.ensureGlob(`${PACKAGE}::${option}`).scalar.get();
}

/** A name that starts with `*` takes the sigil of what the value refers to. */
function sigilFor(value: Value, ofCode: string): string {
  if (value instanceof Referent && value.blessed) return '$';
  if (value instanceof PerlArray) return '@';
  return value instanceof PerlHash ? '%' : value instanceof Code ? ofCode : '$';
}

function variableName(given: Value, value: Value, fallback: string): string {
  if (given === undefined) return fallback;
  const name = toText(given);
  if (name[0] === '*') return sigilFor(value, '*') + name.slice(1);
  return name[0] === '$' ? name : `$${name}`;
}

function dumpAll(writer: Writer, items: Item[], names: Value[], context: Context): Result {
  const statements = items.map((item, i) => {
    const name = variableName(names[i], perl.valueOf(item), `$${writer.settings.varname}${i + 1}`);
    return writer.statement(item, name);
  });
  return context === Context.List
    ? statements.map((text) => stringOf(text))
    : stringOf(statements.join(''));
}

function construct([className, values, names]: Value[]): PerlHash {
  if (!(values instanceof PerlArray)) die('Usage:  PACKAGE->new(ARRAYREF, [ARRAYREF])');
  const self = perl.newHash(['todump', values, 'seen', perl.newHash()]);
  self.set('names', names instanceof PerlArray ? names : newArray());
  for (const option in DEFAULTS) self.set(fieldOf(option), variable(option));
  return perl.bless(self, perl.blessedName(className) ?? toText(className));
}

/** The object's table of what it has met: by address, the path, a reference and how it was met. */
function remember(self: PerlHash, referent: Referent, { path, byReference }: Sighting): void {
  toHash(self.get('seen')).set(referent.address, newArray([stringOf(path), referent, byReference]));
}

function recall(self: PerlHash): Map<Referent | Scalar, Sighting> {
  const entries = toHash(self.get('seen'))
    .values()
    .map((entry) => toArray(entry).values());
  return new Map(
    entries.map(([path, referent, byReference]) => [
      identityOf(referent as Referent),
      { path: toText(path), byReference: perl.toBoolean(byReference) },
    ]),
  );
}

function dumpMethod(purePerl: boolean | undefined): NativeFunction {
  return (args, context) => {
    const isObject = args[0] instanceof Referent;
    const self = toHash(isObject ? args[0] : perl.callMethod(args[0], 'new', args.slice(1)));
    const usePerl = purePerl ?? [variable('Useperl'), self.get('useperl')].some(perl.toBoolean);
    const settings = readSettings((option) => self.get(fieldOf(option)), usePerl);
    const writer = new Writer(settings, recall(self));
    const values = toArray(self.get('todump')).values();
    const result = dumpAll(writer, values, toArray(self.get('names')).values(), context);
    for (const [target, sighting] of isObject ? writer.seen : []) {
      remember(self, target instanceof Referent ? target : target.reference, sighting);
    }
    return result;
  };
}

function dumpFunction(purePerl: boolean | undefined): NativeFunction {
  return (values, context) => {
    const settings = readSettings(variable, purePerl ?? perl.toBoolean(variable('Useperl')));
    return dumpAll(new Writer(settings, new Map()), values, [], context);
  };
}

function seen([object, additions]: Value[]): Result {
  const self = toHash(object);
  if (!(additions instanceof PerlHash)) {
    return toHash(self.get('seen'))
      .values()
      .flatMap((entry) => toArray(entry).values().slice(0, 2));
  }
  for (const key of additions.keys()) {
    const name = toText(key);
    const value = additions.get(key);
    if (value instanceof Referent) {
      const sigil = name[0] === '*' ? sigilFor(value, '&') : '$';
      const path = (sigil === '$' ? sigil : `\\${sigil}`) + name.replace(/^[*$]/, '');
      remember(self, value, { path, byReference: true });
    } else if (value === undefined) {
      perl.warn(`Value of ref must be defined; ignoring undefined item $${name}`);
    } else {
      perl.warn(`Only refs supported, ignoring non-ref item $${name}`);
    }
  }
  return self;
}

function listAccessor(method: string, field: string): NativeFunction {
  return ([self, list]) => {
    if (list === undefined) return toArray(toHash(self).get(field)).values();
    if (!(list instanceof PerlArray)) die(`Argument to ${method}, if provided, must be array ref`);
    toHash(self).set(field, newArray(list.values()));
    return self;
  };
}

function optionAccessor(option: string): NativeFunction {
  return (args) => {
    if (args.length < 2) return toHash(args[0]).get(fieldOf(option));
    toHash(args[0]).set(fieldOf(option), args[1]);
    return args[0];
  };
}

export default perl.definePort({
  package: PACKAGE,
  version: '2.184',
  requires: ['Carp', 'bytes'],
  export: ['Dumper'],
  exportOk: ['DumperX'],
  scalars: DEFAULTS,
  subs: {
    ...Object.fromEntries(Object.keys(DEFAULTS).map((option) => [option, optionAccessor(option)])),
    new: construct,
    Dump: dumpMethod(undefined),
    Dumpxs: dumpMethod(false),
    Dumpperl: dumpMethod(true),
    Dumper: dumpFunction(undefined),
    DumperX: dumpFunction(false),
    Seen: seen,
    Values: listAccessor('Values', 'todump'),
    Names: listAccessor('Names', 'names'),
    Reset([self]) {
      toHash(self).set('seen', perl.newHash());
      return self;
    },
    qquote: ([string, high]) => doubleQuoted(perl.toStringValue(string), true, toText(high ?? '')),
  },
});
