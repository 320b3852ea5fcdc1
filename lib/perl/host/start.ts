import { resumeForked } from './fork.ts';
import { abandonJournal, unrecorded } from './journal.ts';
import { FORK_VARIABLE, IGNORING_HANGUPS, mode } from './mode.ts';
import { SIGHUP, SIGUSR1 } from './signal-names.ts';
import { restoreDefaultAction, setDisposition } from './signals.ts';

/** The command line calls this before any other host call. */
export function startProcess(): void {
  restoreDefaultAction(SIGUSR1);
  if (process.execArgv.includes(IGNORING_HANGUPS))
    unrecorded(() => setDisposition(SIGHUP, 'ignore'));
  if (process.env[FORK_VARIABLE] !== undefined) resumeForked();
}

/**
 * An embedder calls this instead of `startProcess`. Then `exit` throws ProcessExit, `fork` fails,
 * and the process's signals and standard descriptors are left alone.
 */
export function startEmbedded(): void {
  mode.embedded = true;
  abandonJournal();
}
