export const SIGHUP = 1;
export const SIGINT = 2;
export const SIGQUIT = 3;
export const SIGKILL = 9;
export const SIGUSR1 = 10;
export const SIGUSR2 = 12;
export const SIGPIPE = 13;
export const SIGALRM = 14;
export const SIGTERM = 15;
export const SIGCHLD = 17;
export const SIGSTOP = 19;
export const SIGURG = 23;
export const SIGXFSZ = 25;
export const LAST_SIGNAL = 64;

const CLASSIC_SIGNALS =
  'ZERO HUP INT QUIT ILL TRAP ABRT BUS FPE KILL USR1 SEGV USR2 PIPE ALRM TERM STKFLT CHLD CONT ' +
  'STOP TSTP TTIN TTOU URG XCPU XFSZ VTALRM PROF WINCH IO PWR SYS';

let names: string[] | undefined;
let numbers: Map<string, number> | undefined;

/** Perl's name for each signal, by number. */
export function signalNames(): readonly string[] {
  if (names) return names;
  names = CLASSIC_SIGNALS.split(' ');
  while (names.length < LAST_SIGNAL) names.push(`NUM${names.length}`);
  names[34] = 'RTMIN';
  names[LAST_SIGNAL] = 'RTMAX';
  return names;
}

/** Every signal name with its number, aliases last. */
export function signalNumbers(): ReadonlyMap<string, number> {
  return (numbers ??= new Map(signalNames().map((name, signal) => [name, signal]))
    .set('IOT', 6)
    .set('CLD', SIGCHLD)
    .set('POLL', 29));
}
