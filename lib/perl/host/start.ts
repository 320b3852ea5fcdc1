import { resumeIfForked } from './fork.ts';
import { abandonJournal } from './journal.ts';
import { mode } from './mode.ts';
import { SIGUSR1 } from './signal-names.ts';
import { restoreDefaultAction } from './signals.ts';

/** The command line calls this before any other host call. */
export function startProcess(): void {
  restoreDefaultAction(SIGUSR1);
  resumeIfForked();
}

/**
 * An embedder calls this instead of `startProcess`. Then `exit` throws ProcessExit, `fork` fails,
 * and the process's signals and standard descriptors are left alone.
 */
export function startEmbedded(): void {
  mode.embedded = true;
  abandonJournal();
}
