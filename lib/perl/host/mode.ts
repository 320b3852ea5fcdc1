/** Node resets every signal as it starts, so the launcher notes `nohup` with this harmless flag. */
export const IGNORING_HANGUPS = '--conditions=ignoring-hangups';

/** Set in the environment of a process that `fork` started. */
export const FORK_VARIABLE = 'PERL_TS_FORKED';

/** The flags with which to start another Node that runs perl. */
export function nodeFlags(): string[] {
  return process.execArgv.filter((flag) => flag !== IGNORING_HANGUPS);
}

export const mode = {
  /**
   * Whether the interpreter is a guest in a JavaScript program, and must leave the process alone.
   */
  embedded: false,
  /** What `ps` shows, if the program has set it. */
  title: undefined as string | undefined,
};
