// The built-ins and variables for processes, signals, sockets, users and time.

import * as host from '../../host/index.ts';
import { childHooks } from '../../io/children.ts';
import { deferBuiltins, registerBuiltins } from '../../runtime/builtin.ts';
import { runtimeHooks } from '../../runtime/interpreter.ts';
import { registerSpecialVariables } from '../../runtime/special-variables.ts';
import { cryptBuiltins } from './crypt.ts';
import { lookupBuiltins } from './lookups.ts';
import {
  collectChild,
  failedToStart,
  forkProcess,
  prepareCommand,
  processBuiltins,
} from './processes.ts';
import { selectBuiltins } from './select.ts';
import { checkSignals, signalBuiltins } from './signals.ts';
import { socketBuiltins } from './sockets.ts';
import { syscallBuiltins } from './syscall.ts';
import { timeBuiltins } from './time.ts';
import { processState, systemVariables } from './variables.ts';

export { setProgramName } from './variables.ts';

function registerSystemBuiltins(): void {
  [signalBuiltins, selectBuiltins, timeBuiltins, cryptBuiltins, syscallBuiltins].forEach(
    registerBuiltins,
  );
  deferBuiltins(
    processBuiltins,
    'system exec readpipe fork wait waitpid getppid getpgrp setpgrp getpriority setpriority ' +
      'chroot msgctl msgget msgrcv msgsnd semctl semget semop shmctl shmget shmread shmwrite',
  );
  deferBuiltins(
    socketBuiltins,
    'pipe socket socketpair accept bind connect listen shutdown getsockname getpeername ' +
      'getsockopt setsockopt send recv',
  );
  deferBuiltins(
    lookupBuiltins,
    'getlogin getpwnam getpwuid getpwent setpwent endpwent getgrnam getgrgid getgrent setgrent ' +
      'endgrent gethostbyname gethostbyaddr gethostent sethostent endhostent getnetbyname ' +
      'getnetbyaddr getnetent setnetent endnetent getprotobyname getprotobynumber getprotoent ' +
      'setprotoent endprotoent getservbyname getservbyport getservent setservent endservent',
  );
}

/** Registers them all, and fills in what the lower layers need from this one. */
export function installSystem(): void {
  registerSystemBuiltins();
  processState.startTime = host.time();
  registerSpecialVariables(systemVariables());
  runtimeHooks.checkSignals = checkSignals;
  childHooks.fork = forkProcess;
  childHooks.wait = collectChild;
  childHooks.start = (words, { fd, as }) => {
    const command = prepareCommand('piped open', words);
    const pid = host.spawn(command, { [as]: fd });
    failedToStart(command, pid);
    return pid;
  };
}
