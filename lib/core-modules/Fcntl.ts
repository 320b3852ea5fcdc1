import { definePort, die, ensureGlob, globIn, interpreter } from '../perl/api/index.ts';
import { type NativeFunction, toInteger, toText } from '../perl/api/index.ts';
import { FCNTL_VALUES, OPEN_FLAG_NAMES, SEEK_NAMES } from './_io/fcntl-constants.ts';
import { words } from './_io/support.ts';

const CONTROL_NAMES = words(`
  FD_CLOEXEC F_ALLOCSP F_ALLOCSP64 F_COMPAT F_DUP2FD F_DUPFD F_EXLCK F_FREESP F_FREESP64 F_FSYNC
  F_FSYNC64 F_GETFD F_GETFL F_GETLK F_GETLK64 F_GETOWN F_NODNY F_POSIX F_RDACC F_RDDNY F_RDLCK
  F_RWACC F_RWDNY F_SETFD F_SETFL F_SETLK F_SETLK64 F_SETLKW F_SETLKW64 F_SETOWN F_SHARE F_SHLCK
  F_UNLCK F_UNSHARE F_WRACC F_WRDNY F_WRLCK`);

const RARER_NAMES = words(`
  DN_ACCESS DN_ATTRIB DN_CREATE DN_DELETE DN_MODIFY DN_MULTISHOT DN_RENAME F_GETLEASE F_GETPIPE_SZ
  F_GETSIG F_NOTIFY F_SETLEASE F_SETPIPE_SZ F_SETSIG LOCK_MAND LOCK_READ LOCK_RW LOCK_WRITE O_ALT_IO
  O_EVTONLY O_IGNORE_CTTY O_NOATIME O_NOLINK O_NOSIGPIPE O_NOTRANS O_SYMLINK O_TTY_INIT`);

const TAGS = {
  flock: words('LOCK_SH LOCK_EX LOCK_NB LOCK_UN'),
  Fcompat: words(`
    FAPPEND FASYNC FCREAT FDEFER FDSYNC FEXCL FLARGEFILE FNDELAY FNONBLOCK FRSYNC FSYNC FTRUNC`),
  seek: SEEK_NAMES,
  mode: words(`
    S_ISUID S_ISGID S_ISVTX S_ISTXT _S_IFMT S_IFREG S_IFDIR S_IFLNK S_IFSOCK S_IFBLK S_IFCHR S_IFIFO
    S_IFWHT S_ENFMT S_IRUSR S_IWUSR S_IXUSR S_IRWXU S_IRGRP S_IWGRP S_IXGRP S_IRWXG S_IROTH S_IWOTH
    S_IXOTH S_IRWXO S_IREAD S_IWRITE S_IEXEC S_ISREG S_ISDIR S_ISLNK S_ISSOCK S_ISBLK S_ISCHR
    S_ISFIFO S_ISWHT S_ISENFMT S_IFMT S_IMODE`),
};

const EXPORTED = [...CONTROL_NAMES, ...OPEN_FLAG_NAMES];
const EXPORTABLE = [...RARER_NAMES, ...Object.values(TAGS).flat()];
const { _S_IFMT: TYPE_MASK } = FCNTL_VALUES;

function isType(name: string): NativeFunction {
  return ([mode]) => (toInteger(mode) & TYPE_MASK) === FCNTL_VALUES[name];
}

function refuseMacro(): never {
  const name = toText(ensureGlob('Fcntl::AUTOLOAD').scalar.get()).replace(/.*::/, '');
  const { file, line } = interpreter.statement;
  const fault = [...EXPORTED, ...EXPORTABLE].includes(name)
    ? `Your vendor has not defined Fcntl macro ${name}, used`
    : `${name} is not a valid Fcntl macro`;
  die(`${fault} at ${file} line ${line}\n`);
}

export default definePort({
  package: 'Fcntl',
  version: '1.15',
  export: EXPORTED,
  exportOk: EXPORTABLE,
  exportTags: TAGS,
  constants: FCNTL_VALUES,
  subs: {
    S_IFMT: (args) => (args.length > 0 ? toInteger(args[0]) & TYPE_MASK : TYPE_MASK),
    S_IMODE: ([mode]) => toInteger(mode) & 0o7777,
    S_ISREG: isType('S_IFREG'),
    S_ISDIR: isType('S_IFDIR'),
    S_ISLNK: isType('S_IFLNK'),
    S_ISSOCK: isType('S_IFSOCK'),
    S_ISBLK: isType('S_IFBLK'),
    S_ISCHR: isType('S_IFCHR'),
    S_ISFIFO: isType('S_IFIFO'),
    AUTOLOAD: refuseMacro,
  },
  setup(stash) {
    for (const name of [...EXPORTED, ...EXPORTABLE]) {
      const code = globIn(stash, name).ensureCode();
      if (!code.body && !/^S_IS(?:WHT|ENFMT)$/.test(name)) code.prototype = '';
    }
  },
});
