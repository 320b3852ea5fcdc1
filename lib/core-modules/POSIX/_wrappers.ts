// The functions that are a Perl built-in under another name, or with its operands in C's order.

import {
  callCode,
  type Code,
  Context,
  die,
  interpreter,
  type NativeFunction,
} from '../../perl/api/index.ts';
import { retain, runtimeHooks, toBoolean } from '../../perl/api/index.ts';
import { newTable, type Subs } from '../_system/interface.ts';

/** These call the built-in of the same name, with their arguments in order. */
const SAME_NAME = `
  abs(x);alarm(seconds);atan2(x, y);chdir(directory);chmod(mode, filename);
  chown(uid, gid, filename);closedir(dirhandle);cos(x);exit(status);exp(x);fcntl(filehandle, cmd, arg);
  fork();getc(handle);getgrgid(gid);getgrnam(name);getlogin();getpgrp();getppid();
  getpwnam(name);getpwuid(uid);gmtime(time);link(oldfilename, newfilename);localtime(time);
  log(x);mkdir(directoryname, mode);
  readdir(dirhandle);rename(oldfilename, newfilename);rewinddir(dirhandle);rmdir(directoryname);
  sin(x);sqrt(x);stat(filename);system(command);time();umask(mask);unlink(filename);wait();
  waitpid(pid, options)`;

const EXPRESSIONS: Record<string, string> = {
  'errno()': '$! + 0',
  'fabs(x)': 'CORE::abs($_[0])',
  'fstat(fd)': 'CORE::open(my $copy, "<&", $_[0]) or return; CORE::stat($copy)',
  'getchar()': 'CORE::getc(STDIN)',
  'getegid()': '$) + 0',
  'getenv(name)': '$ENV{$_[0]}',
  'geteuid()': '$> + 0',
  'getgid()': '$( + 0',
  'getgroups()': 'my %seen; grep !$seen{$_}++, split " ", $)',
  'getpid()': '$$',
  'gets()': 'scalar <STDIN>',
  'getuid()': '$< + 0',
  'isatty(filehandle)': '-t $_[0]',
  'kill(pid, sig)': 'CORE::kill($_[1], $_[0])',
  'opendir(directory)': 'my $handle; CORE::opendir($handle, $_[0]) ? $handle : undef',
  'perror(message...)': 'print STDERR @_ ? "@_: " : "", $!, "\\n"',
  'pow(x, exponent)': '$_[0] ** $_[1]',
  'printf(pattern, args...)': 'CORE::printf STDOUT @_',
  'raise(sig)': 'CORE::kill($_[0], $$)',
  'remove(filename)': '-d $_[0] ? CORE::rmdir($_[0]) : CORE::unlink($_[0])',
  'rewind(filehandle)': 'CORE::seek($_[0], 0, 0)',
  'sprintf(pattern, args...)': 'CORE::sprintf(shift, @_)',
  'strerror(errno)': 'my $errno = $_[0] + 0; local $! = $errno; "$!"',
  'strstr(big, little)': 'CORE::index($_[0], $_[1])',
  'utime(filename, atime, mtime)': 'CORE::utime($_[1], $_[2], $_[0])',
};

/** A sub whose Perl body is compiled at its first call. */
function compiledOnUse(body: () => string): NativeFunction {
  let code: Code | undefined;
  return (args, context) => {
    const { errno } = interpreter;
    const source = (): string => `package POSIX; no strict; no warnings; sub { ${body()} }`;
    code ??= retain(runtimeHooks.evalString(source(), Context.Scalar)[0] as Code);
    interpreter.errno = errno;
    return callCode(code, args, context);
  };
}

function builtinCall(usage: string): string {
  let index = 0;
  return `CORE::${usage.replace(/\w+(?=[,)])/g, () => `$_[${index++}]`)}`;
}

export function wrapperSubs(): Subs {
  const subs: Subs = Object.assign(newTable<Subs[string]>(), {
    'assert(expr)': ([holds]) => toBoolean(holds) || die('Assertion failed'),
  } satisfies Subs);
  for (const usage of SAME_NAME.split(';'))
    subs[usage.trim()] = compiledOnUse(() => builtinCall(usage.trim()));
  for (const usage in EXPRESSIONS) subs[usage] = compiledOnUse(() => EXPRESSIONS[usage]);
  return subs;
}
