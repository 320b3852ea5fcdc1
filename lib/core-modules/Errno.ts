import { errnoNumbers } from '../perl/api/host.ts';
import { definePort, die, type HashMagic, interpreter, iterationOver } from '../perl/api/index.ts';
import { specialGlob, toText } from '../perl/api/index.ts';
import { words } from './_system/interface.ts';

const numbers = errnoNumbers();

const POSIX_NAMES = `
  E2BIG EACCES EADDRINUSE EADDRNOTAVAIL EAFNOSUPPORT EAGAIN EALREADY EBADF EBUSY ECHILD
  ECONNABORTED ECONNREFUSED ECONNRESET EDEADLK EDESTADDRREQ EDOM EDQUOT EEXIST EFAULT EFBIG
  EHOSTDOWN EHOSTUNREACH EINPROGRESS EINTR EINVAL EIO EISCONN EISDIR ELOOP EMFILE EMLINK EMSGSIZE
  ENAMETOOLONG ENETDOWN ENETRESET ENETUNREACH ENFILE ENOBUFS ENODEV ENOENT ENOEXEC ENOLCK ENOMEM
  ENOPROTOOPT ENOSPC ENOSYS ENOTBLK ENOTCONN ENOTDIR ENOTEMPTY ENOTSOCK ENOTTY ENXIO EOPNOTSUPP
  EPERM EPFNOSUPPORT EPIPE EPROTONOSUPPORT EPROTOTYPE ERANGE EREMOTE ERESTART EROFS ESHUTDOWN
  ESOCKTNOSUPPORT ESPIPE ESRCH ESTALE ETIMEDOUT ETOOMANYREFS ETXTBSY EUSERS EWOULDBLOCK EXDEV`;

function refuseChange(): never {
  return die('ERRNO hash is read only!');
}

/** In `%!`, only the element for the current error is true. */
const errorHash: HashMagic = {
  fetch(key) {
    const errno = numbers.get(toText(key));
    return errno === undefined ? '' : errno === interpreter.errno ? errno : 0;
  },
  exists: (key) => numbers.has(toText(key)),
  store: refuseChange,
  delete: refuseChange,
  clear: refuseChange,
  ...iterationOver(() => [...numbers.keys()]),
};

export default definePort({
  package: 'Errno',
  version: '1.36',
  exportOk: [...numbers.keys()],
  exportTags: { POSIX: words(POSIX_NAMES) },
  constants: Object.fromEntries(numbers),
  setup: () => specialGlob('!').hash.setMagic(errorHash),
});
