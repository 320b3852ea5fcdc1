import { errnoNumbers } from '../perl/api/host.ts';
import { callMethod, defineConstant, definePort, defineSub, die } from '../perl/api/index.ts';
import { globIn, type Stash, sub, toText, type Value } from '../perl/api/index.ts';
import { missingMacro, type PortSubs, readDeclarations } from './_system/interface.ts';
import { withUsage, words } from './_system/interface.ts';
import { bufferSubs, fileSubs } from './POSIX/_files.ts';
import { HEADERS } from './POSIX/_headers.ts';
import { localeSubs, multibyteSubs } from './POSIX/_locale.ts';
import { mathSubs, payloadSubs } from './POSIX/_math.ts';
import { numberSubs } from './POSIX/_numbers.ts';
import { processSubs } from './POSIX/_process.ts';
import { realTimeSignals, sigAction, signalSubs, sigSet } from './POSIX/_signals.ts';
import { terminalSubs, termios } from './POSIX/_termios.ts';
import { timeSubs } from './POSIX/_time.ts';
import { unimplementedSubs } from './POSIX/_unimplemented.ts';
import { wrapperSubs } from './POSIX/_wrappers.ts';

/** The tags that were added after the default list of exports had been frozen. */
const OPTIONAL_TAGS = words(`
  fenv_h math_h_c99 nan_payload netdb_h signal_h_si_code stdlib_h_c99 sys_resource_h sys_socket_h`);

/** Constants that the headers' notation cannot give. */
const SPECIAL_VALUES = {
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

const constants = new Map<string, Value>();
const exportTags: Record<string, string[]> = {};
const defaults: string[][] = [];
const optional = [words(UNTAGGED)];
for (const tag in HEADERS) {
  const names = readDeclarations(HEADERS[tag], (name, value) => constants.set(name, value));
  (OPTIONAL_TAGS.includes(tag) ? optional : defaults).push(names);
  exportTags[tag] = tag.endsWith('_c99') ? exportTags[tag.slice(0, -4)].concat(names) : names;
}
const exported = [...new Set(defaults.flat())];

const subs: PortSubs = Object.assign(unimplementedSubs(), bufferSubs, payloadSubs, multibyteSubs);
const checked = [
  wrapperSubs(),
  mathSubs(),
  numberSubs,
  timeSubs,
  fileSubs,
  processSubs,
  signalSubs,
  terminalSubs,
  localeSubs,
];
for (const table of checked) withUsage('POSIX', table, subs);

/** A header's tag may be given without its colon. */
subs.import = (args) => {
  const names = args.map((name) =>
    /^\w+_h(?:_c99)?$/.test(toText(name)) ? `:${toText(name)}` : name,
  );
  callMethod(names[0], 'Exporter::import', names.slice(1));
};

function defineMissingConstant(stash: Stash, name: string): void {
  const isKnownElsewhere = name !== 'NDEBUG' && !name.startsWith('LC_');
  const refuse = isKnownElsewhere
    ? missingMacro('POSIX', name)
    : () => die(`${name} is not a valid POSIX macro`);
  defineSub(stash, name, sub('', refuse));
}

function setup(stash: Stash): void {
  const errnos = errnoNumbers();
  constants.forEach((value, name) => defineConstant(stash, name, value));
  exported.forEach((name) => {
    if (stash.symbols.get(name)?.code?.body || name[0] === '%') return;
    if (errnos.has(name)) defineConstant(stash, name, errnos.get(name));
    else defineMissingConstant(stash, name);
  });
  globIn(stash, 'SIGRT').hash.setMagic(realTimeSignals());
}

export default [
  definePort({
    package: 'POSIX',
    version: '2.03',
    export: exported,
    exportOk: optional.flat(),
    exportTags,
    subs,
    constants: SPECIAL_VALUES,
    setup,
  }),
  sigSet,
  sigAction,
  termios,
];
