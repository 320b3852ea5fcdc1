import { errnoNumbers } from '../perl/api/host.ts';
import {
  callMethod,
  constantScalar,
  definePort,
  defineSubs,
  die,
  ensureGlob,
  interpreter,
  type NativeFunction,
  type Scalar,
} from '../perl/api/index.ts';
import { globIn, type NativeSub, type Stash, sub, toText, type Value } from '../perl/api/index.ts';
import { declaredNumber, missingMacro, words } from './_system/interface.ts';
import { HEADERS } from './POSIX/_headers.ts';
import { realTimeSignals, sigAction, sigSet } from './POSIX/_signals.ts';
import { findSub } from './POSIX/_subs.ts';
import { termios } from './POSIX/_termios.ts';
import { NOT_MACROS } from './POSIX/_unimplemented.ts';

/** The tags that were added after the default list of exports had been frozen. */
const OPTIONAL_TAGS = words(`
  fenv_h math_h_c99 nan_payload netdb_h signal_h_si_code stdlib_h_c99 sys_resource_h sys_socket_h`);

/** Constants that the headers' notation cannot give. */
const SPECIAL_VALUES: Record<string, Value> = {
  NULL: undefined,
  HUGE_VAL: Infinity,
  INFINITY: Infinity,
  Inf: Infinity,
  NAN: NaN,
  NaN: NaN,
};

/** Mostly the names of built-ins, which are overridden only on request. */
const UNTAGGED = `
  L_tmpnam abs alarm atan2 chdir chmod chown close closedir cos exit exp fcntl fileno fork getc
  getgrgid getgrnam getlogin getpgrp getppid getpwnam getpwuid gmtime kill lchown link localtime log
  mkdir nice open opendir pipe printf rand read readdir rename rewinddir rmdir sin sleep sprintf
  sqrt srand stat system time times umask unlink utime wait waitpid write`;

const exportTags: Record<string, string[]> = {};
const defaults: string[][] = [];
const optional = [words(UNTAGGED)];
for (const tag in HEADERS) {
  const names = HEADERS[tag].match(/(?<!\S)[^\s=]+/g) ?? [];
  (OPTIONAL_TAGS.includes(tag) ? optional : defaults).push(names);
  exportTags[tag] = tag.endsWith('_c99') ? exportTags[tag.slice(0, -4)].concat(names) : names;
}
const exported = [...new Set(concatenated(defaults))];
const exportable = concatenated(optional);

/** `flat` is many times slower. */
function concatenated(lists: string[][]): string[] {
  return ([] as string[]).concat(...lists);
}

/** A header's tag may be given without its colon. */
function importNames([module, ...args]: Value[]): void {
  const names = args.map((name) =>
    /^\w+_h(?:_c99)?$/.test(toText(name)) ? `:${toText(name)}` : name,
  );
  callMethod(module, 'Exporter::import', names);
}

function refuseMacro(name: string): never {
  const { file, line } = interpreter.statement;
  die(`${name} is not a valid POSIX macro at ${file} line ${line}\n`);
}

function missingConstant(name: string): NativeSub {
  const isKnownElsewhere = !/^(?:NDEBUG|LC_)/.test(name);
  return sub('', isKnownElsewhere ? missingMacro('POSIX', name) : () => refuseMacro(name));
}

function declaredValue(name: string): Value {
  if (exportTags.errno_h.includes(name)) return errnoNumbers().get(name);
  for (const tag in HEADERS) {
    const at = HEADERS[tag].indexOf(` ${name}=`);
    if (at >= 0) return declaredNumber(HEADERS[tag].slice(at + name.length + 2).split(/\s/, 1)[0]);
  }
  return undefined;
}

function subNamed(name: string): NativeFunction | NativeSub | Scalar {
  // Three of these have globs in main already, so every import asks for them.
  if (NOT_MACROS.includes(name)) return () => refuseMacro(name);
  if (Object.hasOwn(SPECIAL_VALUES, name)) return constantScalar(SPECIAL_VALUES[name]);
  const value = declaredValue(name);
  return value === undefined ? (findSub(name) ?? missingConstant(name)) : constantScalar(value);
}

function setup(stash: Stash): void {
  const names = exported.concat(exportable, Object.keys(SPECIAL_VALUES));
  defineSubs(stash, names.toSpliced(names.indexOf('%SIGRT'), 1), subNamed);
  globIn(stash, 'SIGRT').hash.setMagic(realTimeSignals());
}

export default [
  definePort({
    package: 'POSIX',
    version: '2.03',
    requires: ['Carp'],
    export: exported,
    exportOk: exportable,
    exportTags,
    subs: {
      import: importNames,
      AUTOLOAD: () =>
        refuseMacro(toText(ensureGlob('POSIX::AUTOLOAD').scalar.get()).replace(/.*::/, '')),
    },
    setup,
  }),
  sigSet,
  sigAction,
  termios,
];
