// The one door to the operating system. Use it as `import * as host from '../host/index.ts'`.
//
// Calls are synchronous and follow POSIX. Descriptors are virtual, names are byte strings, and a
// failure is a negated errno rather than an exception: test for it with `failed`. After -EINTR, run
// the pending signal handlers. Every call is journalled for `fork` (see journal.ts), so the layers
// above must make the same calls in the same order whenever they are given the same results.

export * from './constants.ts';
export * from './errno.ts';
export * from './signal-names.ts';
export { failed, type Result } from './result.ts';
export { expectFork } from './journal.ts';
export { monotonicTime, preciseTime, randomBytes, randomSeed, time } from './clock.ts';
export { close, dup, dup2, flock, fsync, ftruncate, isatty, isOpen } from './descriptors.ts';
export { open, openTemporary, seek } from './descriptors.ts';
export { getCloseOnExec, getStatusFlags, setCloseOnExec, setStatusFlags } from './descriptors.ts';
export { bytesAvailable, read, write, writeBytes } from './transfer.ts';
export { pipe } from './pipes.ts';
export { poll, type PollRequest } from './poll.ts';
export * from './file-system.ts';
export * from './environment.ts';
export * from './process.ts';
export * from './resources.ts';
export { blockedSignals, pendingSignals, setBlockedSignals, setDisposition } from './signals.ts';
export { ignoredSignals } from './signals.ts';
export { getAlarm, setAlarm, sleep, takeSignal, type Disposition, type Timer } from './signals.ts';
export { startEmbedded, startProcess } from './start.ts';
export { type Command, listCommand, type Redirections, shellCommand } from './command.ts';
export { type ChildReport, runUninterrupted, spawn, wait } from './children.ts';
export { exec } from './exec.ts';
export { fork } from './fork.ts';
export { getProcessGroup, kill, setProcessGroup, setsid } from './groups.ts';
export * from './machine.ts';
export * from './addresses.ts';
export * from './databases.ts';
export * from './resolver.ts';
export * from './sockets.ts';
export * from './calendar.ts';
export * from './time-zones.ts';
export * from './terminal.ts';
export { hurryOptimizer, loadPort, wakeOptimizer } from './launcher.ts';
