import { errnoNumbers } from '../perl/api/host.ts';
import {
  callMethod,
  definePort,
  toText,
  die,
  globIn,
  type NativeSub,
  sub,
  type Value,
} from '../perl/api/index.ts';
import {
  declare,
  missingMacro,
  newTable,
  type PortSubs,
  withUsage,
  words,
} from './_system/interface.ts';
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
const OPTIONAL_TAG =
  /_c99$|^(?:fenv_h|nan_payload|netdb_h|signal_h_si_code|sys_resource_h|sys_socket_h)$/;

/** Mostly the names of built-ins, which are overridden only on request. */
const UNTAGGED = `
  L_tmpnam abs alarm atan2 chdir chmod chown close closedir cos exit exp fcntl fileno fork getc
  getgrgid getgrnam getlogin getpgrp getppid getpwnam getpwuid gmtime kill lchown link localtime log
  mkdir nice open opendir pipe printf rand read readdir rename rewinddir rmdir sin sleep sprintf
  sqrt srand stat system time times umask unlink utime wait waitpid write`;

const constants = newTable<Value>();
constants.NULL = undefined;
constants.HUGE_VAL = constants.INFINITY = constants.Inf = Infinity;
constants.NAN = constants.NaN = NaN;
const exportTags: Record<string, string[]> = {};
const exported = new Set<string>();
const optional: string[] = words(UNTAGGED);
for (const tag in HEADERS) {
  const names = declare(HEADERS[tag], constants);
  if (OPTIONAL_TAG.test(tag)) optional.push(...names);
  else names.forEach((name) => exported.add(name));
  exportTags[tag] = tag.endsWith('_c99') ? [...exportTags[tag.slice(0, -4)], ...names] : names;
}
for (const name of exportTags.errno_h) {
  if (errnoNumbers().has(name)) constants[name] = errnoNumbers().get(name);
}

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

function missingConstant(name: string): NativeSub {
  const isKnownElsewhere = !/^(?:NDEBUG|LC_)/.test(name);
  return sub(
    '',
    isKnownElsewhere
      ? missingMacro('POSIX', name)
      : () => die(`${name} is not a valid POSIX macro`),
  );
}

for (const name of exported) {
  if (!(name in constants || name in subs) && name[0] !== '%') subs[name] = missingConstant(name);
}

export default [
  definePort({
    package: 'POSIX',
    version: '2.03',
    export: [...exported],
    exportOk: optional,
    exportTags,
    subs,
    constants,
    setup: (stash) => globIn(stash, 'SIGRT').hash.setMagic(realTimeSignals()),
  }),
  sigSet,
  sigAction,
  termios,
];
