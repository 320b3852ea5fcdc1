export const mode = {
  /** Whether the interpreter is a guest in a JavaScript program, and must leave the process alone. */
  embedded: false,
  /** What `ps` shows, if the program has set it. */
  title: undefined as string | undefined,
};
