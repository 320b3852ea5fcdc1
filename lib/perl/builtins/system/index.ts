// The built-ins and variables for processes, signals, sockets, users and time.

import * as host from '../../host/index.ts';
import { childHooks } from '../../io/children.ts';
import type { BuiltinTable } from '../../runtime/builtin.ts';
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

export const systemBuiltins: BuiltinTable = {
  ...processBuiltins,
  ...signalBuiltins,
  ...socketBuiltins,
  ...selectBuiltins,
  ...timeBuiltins,
  ...lookupBuiltins,
  ...cryptBuiltins,
  ...syscallBuiltins,
};

/** Registers the variables, and fills in what the lower layers need from this one. */
export function installSystem(): void {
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
