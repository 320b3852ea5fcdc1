// What ports of the system modules need from the system built-ins.

export { byteString, hasFailed, systemString } from '../builtins/system/operands.ts';
export { failedToStart, forkProcess, prepareCommand } from '../builtins/system/processes.ts';
export { actionOf, checkSignals, handlerOf, setHandler } from '../builtins/system/signals.ts';
export { setTimer, signalNumber, sleepFor } from '../builtins/system/signals.ts';
export { systemCallNumbers } from '../builtins/system/syscall.ts';
export { formatCalendarTime } from '../builtins/system/time.ts';
