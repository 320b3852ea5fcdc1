// `stat`, `lstat` and the file tests (perlfunc, "-X").

import * as host from '../../host/index.ts';
import { readDescriptor } from '../../io/descriptor-stream.ts';
import { lastStat, permits, statusList, statusOf } from '../../io/file-status.ts';
import { globIfHandle, globOf, handleIn, reportUnopened } from '../../io/lookup.ts';
import { ioState } from '../../io/state.ts';
import { fail, outcome, pathOf, succeeded, warnAboutNewline } from '../../io/status.ts';
import { END_OF_INPUT } from '../../io/stream.ts';
import type { Builtin, BuiltinTable } from '../../runtime/builtin.ts';
import { hasHint, interpreter } from '../../runtime/interpreter.ts';
import { callHandler, findOverload } from '../../runtime/overload.ts';
import { specialGlob } from '../../runtime/special-variables.ts';
import { Hint, type StatementRecord } from '../../runtime/statement.ts';
import { underscore } from '../../runtime/symbols.ts';
import { warnIf } from '../../runtime/warnings.ts';
import { toNumber, toStringValue, toText } from '../../values/convert.ts';
import { Glob, IoReferent } from '../../values/glob.ts';
import { isAscii } from '../../values/text.ts';
import { decodeUtf8 } from '../../values/utf8.ts';
import { Referent, type Value } from '../../values/value.ts';

type FileTest = (subject: Value, operator: string) => Value;

function onStatus(test: (status: host.FileStatus) => Value): FileTest {
  return (subject, operator) => {
    const status = statusOf(subject, operator);
    return status && test(status);
  };
}

function isOfType(type: number): FileTest {
  return onStatus(({ mode }) => (mode & host.S_IFMT) === type);
}

function hasModeBit(bit: number): FileTest {
  return onStatus(({ mode }) => (mode & bit) !== 0);
}

function allows(wanted: number, effective: boolean): FileTest {
  const byMode = onStatus((status) => permits(status, wanted, effective));
  return (subject, operator) => {
    if (!hasHint(Hint.FiletestAccess) || globIfHandle(subject)) return byMode(subject, operator);
    return succeeded(host.access(pathOf(subject, operator), wanted)) || undefined;
  };
}

function ageOf(time: 'atime' | 'mtime' | 'ctime'): FileTest {
  return onStatus(
    (status) => (toNumber(specialGlob('^T').scalar.get()) - Math.floor(status[time])) / 86400,
  );
}

function isLink(subject: Value, operator: string): Value {
  const glob = globIfHandle(subject);
  const isHandle = glob !== undefined && glob !== underscore;
  if (isHandle) {
    const name = subject instanceof IoReferent ? '' : ` ${glob.slots.owner.name}`;
    warnIf('io', `Use of -l on filehandle${name}`);
  }
  // A reference to a handle is taken for a file's name.
  const answer = isOfType(host.S_IFLNK)(isHandle ? toStringValue(subject) : subject, operator);
  return answer === undefined && isHandle ? fail(host.EBADF) : answer;
}

function isTerminal(subject: Value): Value {
  const given = globIfHandle(subject) ?? toText(subject ?? '');
  const isNumbered = typeof given === 'string' && /^\d+$/.test(given);
  const fd = isNumbered ? Number(given) : (handleIn(globOf(given))?.fd ?? -1);
  if (fd < 0) return fail(host.EBADF);
  return host.isatty(fd) || (fail(host.ENOTTY) ?? false);
}

const SAMPLE_SIZE = 512;

/** The first bytes that a read would give. */
function sampleOf(subject: string | Glob, operator: string): string | undefined {
  if (subject instanceof Glob) {
    const stream = handleIn(subject)?.input;
    if (!stream) return reportUnopened(subject, operator);
    if (stream.peek() === END_OF_INPUT) return '';
    return stream.chunk.slice(stream.at, stream.at + SAMPLE_SIZE);
  }
  const fd = outcome(host.open(subject, host.O_RDONLY));
  if (fd === undefined) return void warnAboutNewline(subject, 'open');
  const sample = readDescriptor(fd, SAMPLE_SIZE);
  host.close(fd);
  return outcome(sample);
}

function looksLikeText(sample: string): boolean {
  // The sample may end in the middle of a character.
  const whole = sample.replace(/[\xc2-\xf4][\x80-\xbf]{0,2}$/, '');
  if (!isAscii(sample) && (decodeUtf8(sample) ?? decodeUtf8(whole)) !== undefined) return true;
  const odd = sample.replace(/[ -~\t\n\f\r\b\x1b]/g, '').length;
  return !sample.includes('\0') && odd * 3 <= sample.length;
}

function hasContents(text: boolean): FileTest {
  return (subject, operator) => {
    const status = subject === underscore ? lastStat.status : statusOf(subject, operator);
    if (status && (status.mode & host.S_IFMT) === host.S_IFDIR) return !text;
    if (!status && subject !== underscore) return undefined;
    lastStat.followedLinks = true;
    const sample = sampleOf(lastStat.subject, operator);
    return sample === undefined ? undefined : sample === '' || looksLikeText(sample) === text;
  };
}

function fileTests(): Record<string, FileTest> {
  return {
    r: allows(host.R_OK, true),
    w: allows(host.W_OK, true),
    x: allows(host.X_OK, true),
    R: allows(host.R_OK, false),
    W: allows(host.W_OK, false),
    X: allows(host.X_OK, false),
    o: onStatus(({ uid }) => uid === host.credentials().euid),
    O: onStatus(({ uid }) => uid === host.credentials().uid),
    e: onStatus(() => true),
    z: onStatus(({ size }) => size === 0),
    s: onStatus(({ size }) => size),
    f: isOfType(host.S_IFREG),
    d: isOfType(host.S_IFDIR),
    p: isOfType(host.S_IFIFO),
    S: isOfType(host.S_IFSOCK),
    b: isOfType(host.S_IFBLK),
    c: isOfType(host.S_IFCHR),
    l: isLink,
    t: isTerminal,
    u: hasModeBit(0o4000),
    g: hasModeBit(0o2000),
    k: hasModeBit(0o1000),
    T: hasContents(true),
    B: hasContents(false),
    M: ageOf('mtime'),
    A: ageOf('atime'),
    C: ageOf('ctime'),
  };
}

/** The outer of two stacked tests is given `_`, but must go to the same overloaded object. */
let overloaded: { object: Value; statement: StatementRecord } | undefined;

function fileTestBuiltin(letter: string, test: FileTest): Builtin {
  const operator = `-${letter}`;
  function scalar(...args: Value[]): Value {
    const { statement } = interpreter;
    let subject =
      args.length > 0 ? args[0] : letter === 't' ? ioState.stdin : underscore.scalar.get();
    if (subject === underscore && overloaded?.statement === statement) subject = overloaded.object;
    const handler = subject instanceof Referent && subject.blessed && findOverload(subject, '-X');
    overloaded = handler ? { object: subject, statement } : undefined;
    if (!handler) return test(subject, operator);
    return callHandler(handler, [subject, letter, false]) as Value;
  }
  return { prototype: ';*', scalar };
}

function statBuiltin(operator: string): Builtin {
  const status = (args: Value[]): host.FileStatus | undefined =>
    statusOf(args.length > 0 ? args[0] : underscore.scalar.get(), operator);
  return {
    prototype: ';*',
    scalar: (...args: Value[]) => status(args) !== undefined,
    list(...args: Value[]) {
      const found = status(args);
      return found ? statusList(found) : [];
    },
  };
}

export function statusBuiltins(): BuiltinTable {
  const table: BuiltinTable = { stat: statBuiltin('stat'), lstat: statBuiltin('lstat') };
  for (const [letter, test] of Object.entries(fileTests())) {
    table[`-${letter}`] = fileTestBuiltin(letter, test);
  }
  return table;
}
