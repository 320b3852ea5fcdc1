import { bless, definePort, die, ensureGlob, findGlob } from '../../perl/api/index.ts';
import { hasHint, Hint, type NativeFunction, newArray, Referent } from '../../perl/api/index.ts';
import { specialGlob, sub, toArray, toBoolean, toInteger, toNumber } from '../../perl/api/index.ts';
import { toText, underscore, type Value, warnIf } from '../../perl/api/index.ts';
import * as host from '../../perl/api/host.ts';
import { handleIn, permits } from '../../perl/api/io.ts';
import { runBuiltin, words } from '../_io/support.ts';

const FIELDS = words('dev ino mode nlink uid gid rdev size atime mtime ctime blksize blocks');
const VARIABLES = FIELDS.map((name) => `$st_${name}`);

function populate(values: Value[]): Value {
  if (values.length === 0) return undefined;
  FIELDS.forEach((name, index) => ensureGlob(`File::stat::st_${name}`).scalar.set(values[index]));
  return bless(newArray(values), 'File::stat');
}

function statusObject(operator: string): NativeFunction {
  return (args) => {
    const subject = args.length > 0 ? args[0] : underscore.scalar.get();
    const values = runBuiltin<Value[]>(operator, [subject], 'list');
    if (values.length > 0) return populate(values);
    // A handle's bare name arrives as a string.
    const isName = operator === 'stat' && subject !== undefined && !(subject instanceof Referent);
    const glob = isName ? findGlob(toText(subject)) : undefined;
    if (!glob || !handleIn(glob)?.input) return [];
    return populate(runBuiltin<Value[]>(operator, [glob], 'list'));
  };
}

function field(self: Value, name: string): number {
  return toNumber(toArray(self).get(FIELDS.indexOf(name)));
}

function allows(self: Value, wanted: number, effective: boolean): boolean {
  const [mode, uid, gid] = ['mode', 'uid', 'gid'].map((name) => field(self, name));
  return permits({ mode, uid, gid }, wanted, effective);
}

/** `bits` are the owner's: S_IRUSR, S_IWUSR or S_IXUSR. */
function cando([self, bits, effective]: Value[]): Value {
  return allows(self, toInteger(bits) >> 6, toBoolean(effective));
}

type Test = (self: Value) => Value;

function permission(wanted: number, effective: boolean): Test {
  return (self) => {
    if (hasHint(Hint.FiletestAccess)) warnIf('io', "File::stat ignores use filetest 'access'");
    return allows(self, wanted, effective);
  };
}

const isType =
  (type: number): Test =>
  (self) =>
    (field(self, 'mode') & host.S_IFMT) === type;
const hasBit =
  (bit: number): Test =>
  (self) =>
    (field(self, 'mode') & bit) !== 0;
const ageOf =
  (time: string): Test =>
  (self) =>
    (toNumber(specialGlob('^T').scalar.get()) - field(self, time)) / 86400;

const TESTS: Record<string, Test | undefined> = {
  r: permission(host.R_OK, true),
  w: permission(host.W_OK, true),
  x: permission(host.X_OK, true),
  R: permission(host.R_OK, false),
  W: permission(host.W_OK, false),
  X: permission(host.X_OK, false),
  o: (self) => field(self, 'uid') === host.credentials().euid,
  O: (self) => field(self, 'uid') === host.credentials().uid,
  e: () => 1,
  z: (self) => field(self, 'size') === 0,
  s: (self) => field(self, 'size'),
  f: isType(host.S_IFREG),
  d: isType(host.S_IFDIR),
  l: isType(host.S_IFLNK),
  p: isType(host.S_IFIFO),
  S: isType(host.S_IFSOCK),
  b: isType(host.S_IFBLK),
  c: isType(host.S_IFCHR),
  u: hasBit(0o4000),
  g: hasBit(0o2000),
  k: hasBit(0o1000),
  M: ageOf('mtime'),
  A: ageOf('atime'),
  C: ageOf('ctime'),
};

function fileTest([self, letter]: Value[]): Value {
  const test = TESTS[toText(letter)];
  return test ? test(self) : die(`-${toText(letter)} is not implemented on a File::stat object`);
}

function accessor(index: number): NativeFunction {
  return ([self, ...replacement]) => {
    if (replacement.length > 1) die(`Too many args to ${FIELDS[index]}`);
    if (replacement.length > 0) toArray(self).set(index, replacement[0]);
    return toArray(self).get(index);
  };
}

function construct([className, ...pairs]: Value[]): Value {
  const values: Value[] = FIELDS.map(() => undefined);
  for (let i = 0; i < pairs.length; i += 2) values[FIELDS.indexOf(toText(pairs[i]))] = pairs[i + 1];
  return bless(newArray([...values]), toText(className));
}

export default definePort({
  package: 'File::stat',
  version: '1.12',
  requires: ['Carp'],
  export: ['stat', 'lstat'],
  exportOk: [...VARIABLES, 'stat_cando'],
  exportTags: { FIELDS: [...VARIABLES, 'stat', 'lstat'] },
  subs: {
    ...Object.fromEntries(FIELDS.map((name, index) => [name, accessor(index)])),
    new: construct,
    stat: sub('_', statusObject('stat')),
    lstat: sub('_', statusObject('lstat')),
    populate: sub('@', populate),
    cando,
    stat_cando: cando,
  },
  overload: { '-X': fileTest },
  fallback: true,
});
