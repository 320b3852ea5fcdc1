import { aliasingSub, bless, blessedName, Context } from '../../perl/api/index.ts';
import { definePort, die, type Item, type NativeFunction } from '../../perl/api/index.ts';
import { characterText, encodeUtf8, type NativeSub, Referent } from '../../perl/api/index.ts';
import { scalarOf, specialGlob, toBoolean, toInteger, toText } from '../../perl/api/index.ts';
import { type Value, valueOf, valuesOf, warn, GlobValue, mortal } from '../../perl/api/index.ts';
import * as host from '../../perl/api/host.ts';
import { fail, globOf, handleOf, ioState, namedGlob, outcome } from '../../perl/api/io.ts';
import { readLineFrom, readLinesFrom, selectGlob, succeeded } from '../../perl/api/io.ts';
import { callScalar, ensureGlob } from '../../perl/api/index.ts';
import { openModeOf } from '../_io/open-modes.ts';
import { checkUsage, gensym, runBuiltin, words } from '../_io/support.ts';

const CONSTANTS: Record<string, number> = {
  SEEK_SET: 0,
  SEEK_CUR: 1,
  SEEK_END: 2,
  _IOFBF: 0,
  _IOLBF: 1,
  _IONBF: 2,
};
const TRUE_ZERO = '0 but true';

function create(invocant: Value): Referent {
  return bless(gensym(), blessedName(invocant) ?? toText(invocant || 'IO::Handle'));
}

function fdopen(args: Value[]): Value {
  checkUsage(args, 3, 3, '$io->fdopen(FD, MODE)');
  const [self, source, mode] = args;
  const isNumbered = !(source instanceof Referent) && /^\d+$/.test(toText(source));
  const isHandle = isNumbered || source instanceof Referent || source instanceof GlobValue;
  const direction = `${openModeOf(toText(mode))}&${isNumbered ? '=' : ''}`;
  const operands = isHandle ? [direction, [source]] : [direction + toText(source), []];
  return toBoolean(runBuiltin('open', [self, ...operands])) ? self : undefined;
}

/** A method that is a built-in with the handle as its first operand. */
function operator(name: string, least: number, most: number, parameters = ''): NativeFunction {
  return (args) => {
    checkUsage(args, least, most, `$io->${name}(${parameters})`);
    return runBuiltin(name, args);
  };
}

function printing(name: string): NativeFunction {
  const usage = `$io->${name}(ARGS)`;
  return (args) => {
    checkUsage(args, 1, Infinity, usage);
    return runBuiltin(name, [args.shift(), args]);
  };
}

function reading(name: string): NativeSub {
  return aliasingSub(undefined, (args: Item[]) => {
    checkUsage(args, 3, 4, `$io->${name}(BUF, LEN [, OFFSET])`);
    const [self, , length, offset] = args.map((item, index) => (index === 1 ? 0 : valueOf(item)));
    return runBuiltin(name, [self, scalarOf(args[1]), length, offset || 0]);
  });
}

function write(args: Value[]): Value {
  checkUsage(args, 2, 4, '$io->write(BUF [, LEN [, OFFSET]])');
  const [self, buffer, length, offset] = args;
  const part = runBuiltin('substr', [
    buffer,
    offset || 0,
    ...(length === undefined ? [] : [length]),
  ]);
  const terminator = ioState.terminator.scalar;
  const saved = mortal(terminator.get());
  terminator.set(undefined);
  try {
    return runBuiltin('print', [self, [part]]);
  } finally {
    terminator.set(saved);
  }
}

function getline(name: string): NativeFunction {
  const usage = `$io->${name}()`;
  return (args, context) => {
    checkUsage(args, 1, 1, usage);
    if (name !== 'getlines') return readLineFrom(globOf(args[0]));
    if (context === Context.List) return readLinesFrom(globOf(args[0]));
    die("Can't call $io->getlines in a scalar context, use $io->getline");
  };
}

function ungetc([self, code]: Value[]): Value {
  const stream = handleOf(self)?.input;
  const codePoint = toInteger(code);
  if (!stream) return fail(host.EINVAL) ?? -1;
  if (codePoint < 0) die('Negative character number in ungetc');
  if (codePoint > 255 && !stream.utf8) die('Wide character number in ungetc');
  stream.unread(stream.utf8 ? encodeUtf8(characterText(codePoint)) : characterText(codePoint));
  return codePoint;
}

function blocking(args: Value[]): Value {
  const flags = outcome(host.getStatusFlags(handleOf(args[0])?.fd ?? -1));
  if (flags === undefined) return undefined;
  const wanted = toInteger(args[1] ?? 0) ? flags & ~host.O_NONBLOCK : flags | host.O_NONBLOCK;
  const changes = args.length > 1 && wanted !== flags;
  if (changes && !succeeded(host.setStatusFlags(handleOf(args[0])?.fd ?? -1, wanted))) return;
  return Number((flags & host.O_NONBLOCK) === 0);
}

function flush([self]: Value[]): Value {
  const stream = handleOf(self)?.output;
  if (!stream) return fail(host.EINVAL);
  return stream.flush() ? TRUE_ZERO : undefined;
}

function sync([self]: Value[]): Value {
  const fd = handleOf(self)?.fd ?? -1;
  if (fd < 0) return fail(host.EINVAL);
  return succeeded(host.fsync(fd)) ? TRUE_ZERO : undefined;
}

function error([self]: Value[]): Value {
  const handle = handleOf(self);
  if (!handle?.input) return fail(host.EINVAL) ?? 1;
  return Number(Boolean(handle.input.error || handle.output?.error));
}

function clearerr([self]: Value[]): Value {
  const handle = handleOf(self);
  if (!handle?.input) return fail(host.EINVAL) ?? -1;
  handle.input.clearError();
  handle.output?.clearError();
  return 0;
}

function untaint([self]: Value[]): Value {
  const handle = handleOf(self);
  if (!handle) return fail(host.EINVAL) ?? -1;
  handle.untainted = true;
  return 0;
}

/** Gives a variable's value, and sets it if there is a new one. */
function exchange(name: string, replacement: Value[]): Value {
  const { scalar } = specialGlob(name);
  const previous = mortal(scalar.get());
  if (replacement.length > 0) scalar.set(replacement[0]);
  return previous;
}

/** The same for a variable that belongs to the selected handle. */
function exchangeFor(self: Value, name: string, replacement: Value[]): Value {
  const selected = mortal(ioState.selected);
  selectGlob(namedGlob(self));
  const previous = exchange(name, replacement);
  selectGlob(selected);
  return previous;
}

function perHandle(name: string): NativeFunction {
  return ([self, ...replacement]) => exchangeFor(self, name, replacement);
}

/** A format's name is qualified with the caller's package. */
function formatName(name: string): NativeFunction {
  const qualify = (format: Value): Value =>
    callScalar(ensureGlob('Symbol::qualify').ensureCode(), [format]);
  return ([self, ...replacement]) => exchangeFor(self, name, replacement.map(qualify));
}

function global(method: string, name: string): NativeFunction {
  return ([self, ...replacement]) => {
    if (self instanceof Referent) warn(`${method} is not supported on a per-handle basis`);
    return exchange(name, replacement);
  };
}

function inputLineNumber([self, ...replacement]: Value[]): Value {
  const { lastRead } = ioState;
  if (self instanceof Referent) ioState.lastRead = globOf(self);
  const previous = exchange('.', replacement);
  ioState.lastRead = lastRead;
  return previous;
}

function formatWrite(args: Value[]): Value {
  checkUsage(args, 1, 2, '$io->write( [FORMAT_NAME] )');
  const [self, ...name] = args;
  const previous = exchangeFor(self, '~', name);
  const result = runBuiltin('write', [self]);
  if (name.length > 0) exchangeFor(self, '~', [previous]);
  return result;
}

function formline(args: Item[]): Value {
  const [self, picture] = valuesOf(args.slice(0, 2));
  const saved = exchange('^A', ['']);
  runBuiltin('formline', [picture, args.slice(2)]);
  return write([self, exchange('^A', [saved])]);
}

function printflush([self, ...values]: Value[]): Value {
  const isMethod = self instanceof Referent;
  const target = isMethod ? self : ioState.selected;
  const previous = exchangeFor(target, '|', [1]);
  const result = runBuiltin('print', [target, values]);
  exchangeFor(target, '|', [previous]);
  return result;
}

function unsupported(name: string): NativeFunction {
  return () => die(`IO::Handle::${name} not implemented on this architecture`);
}

function controlling(name: string): NativeSub {
  return aliasingSub(undefined, (args) => {
    checkUsage(args, 3, 3, `$io->${name}(OP, VALUE)`);
    return runBuiltin(name, [valueOf(args[0]), valueOf(args[1]), args[2]]);
  });
}

export default definePort({
  package: 'IO::Handle',
  version: '1.48',
  requires: ['Carp', 'Symbol', 'SelectSaver', 'IO'],
  exportOk: words(`
    autoflush output_field_separator output_record_separator input_record_separator
    input_line_number format_page_number format_lines_per_page format_lines_left format_name
    format_top_name format_line_break_characters format_formfeed format_write print printf say
    getline getlines printflush flush SEEK_SET SEEK_CUR SEEK_END _IOFBF _IOLBF _IONBF`),
  constants: CONSTANTS,
  subs: {
    new(args) {
      checkUsage(args, 0, 1, `${blessedName(args[0]) ?? toText(args[0] ?? '')}->new()`);
      return create(args[0]);
    },
    new_from_fd(args) {
      checkUsage(args, 3, 3, `${blessedName(args[0]) ?? toText(args[0])}->new_from_fd(FD, MODE)`);
      return fdopen([create(args[0]), args[1], args[2]]);
    },
    constant: ([name]) => CONSTANTS[toText(name)],
    DESTROY: () => [],
    _open_mode_string: ([mode]) => openModeOf(toText(mode)),
    fdopen,
    close: operator('close', 1, 1),
    eof: operator('eof', 1, 1),
    fileno: operator('fileno', 1, 1),
    getc: operator('getc', 1, 1),
    truncate: operator('truncate', 2, 2, 'LEN'),
    opened: ([self]) => runBuiltin('fileno', [self]) !== undefined,
    stat: ([self], context) =>
      runBuiltin('stat', [self], context === Context.List ? 'list' : 'scalar'),
    print: printing('print'),
    printf: printing('printf'),
    say: printing('say'),
    read: reading('read'),
    sysread: reading('sysread'),
    write,
    syswrite(args) {
      checkUsage(args, 2, 4, '$io->syswrite(BUF [, LEN [, OFFSET]])');
      const [self, buffer, length, offset] = args;
      return runBuiltin('syswrite', [
        self,
        buffer,
        ...(length === undefined ? [] : [length, offset || 0]),
      ]);
    },
    getline: getline('getline'),
    gets: getline('gets'),
    getlines: getline('getlines'),
    ungetc,
    blocking,
    flush,
    sync,
    error,
    clearerr,
    untaint,
    printflush,
    fcntl: controlling('fcntl'),
    ioctl: controlling('ioctl'),
    setbuf: unsupported('setbuf'),
    setvbuf: unsupported('setvbuf'),
    autoflush: ([self, ...setting]) => exchangeFor(self, '|', setting.length > 0 ? setting : [1]),
    input_line_number: inputLineNumber,
    output_field_separator: global('output_field_separator', ','),
    output_record_separator: global('output_record_separator', '\\'),
    input_record_separator: global('input_record_separator', '/'),
    format_line_break_characters: global('format_line_break_characters', ':'),
    format_formfeed: global('format_formfeed', '^L'),
    format_page_number: perHandle('%'),
    format_lines_per_page: perHandle('='),
    format_lines_left: perHandle('-'),
    format_name: formatName('~'),
    format_top_name: formatName('^'),
    format_write: formatWrite,
    formline: aliasingSub(undefined, formline),
  },
});
