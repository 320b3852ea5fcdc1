// What the switches of perlrun ask for. They are gathered here from the command line, PERL5OPT and
// the #! line before any of them takes effect.

export type Report = 'version' | 'help';

export class Settings {
  /** The lines given with -e and -E. */
  lines: string[] | undefined = undefined;
  /** Statements to compile ahead of the program, from -M, -m and -V. */
  readonly preamble: string[] = [];
  /** Folders from -I, in the order in which they are searched. */
  readonly include: string[] = [];
  allFeatures = false;

  loop: 'none' | 'read' | 'print' = 'none';
  chomp = false;
  /** The arguments of the `split` that fills `@F`. */
  split: string | undefined = undefined;
  /** The values of `$/`, `$\` and `$^I`. */
  inputSeparator: string | undefined = '\n';
  outputSeparator: string | undefined = undefined;
  inPlace: string | undefined = undefined;

  warn = false;
  forcedWarnings: 'all' | 'none' | undefined = undefined;
  taint: 'die' | 'warn' | undefined = undefined;
  unsafe = false;
  /** The bits of -C. */
  unicode: number | undefined = undefined;

  checkOnly = false;
  parsesSwitches = false;
  searchesPath = false;
  /** With -x, the folder to change to, or the empty string. */
  extract: string | undefined = undefined;
  /** With -d, the code that loads the debugger, or the empty string for PERL5DB's. */
  debugger: string | undefined = undefined;
  /** Set by -v and -h, which print something instead of running a program. */
  report: Report | undefined = undefined;
  /** Set by -V, whose program is all in the preamble. */
  showsConfiguration = false;
  /** Warnings about the switches themselves. */
  readonly notices: string[] = [];
}

/** A reason not to start. The message lacks its final full stop, before which a place may go. */
export class UsageError {
  constructor(
    readonly message: string,
    readonly status = 255,
  ) {}
}
