// The state of the running program, and what the runtime needs from the layers above it.

import { hurryOptimizer, wakeOptimizer } from '../host/index.ts';
import { ArrayFlag, type PerlArray } from '../values/array.ts';
import { type Code, Context } from '../values/code.ts';
import type { Item } from '../values/counting.ts';
import type { IoReferent } from '../values/glob.ts';
import { Stash } from '../values/stash.ts';
import type { Referent, StringValue, Value } from '../values/value.ts';
import type { Pad } from './pad.ts';
import type { MatchRecord } from './pattern-operators.ts';
import { numberedPlace, type Place, statementAt, StatementRecord } from './statement.ts';

export const enum FrameKind {
  Main,
  Sub,
  EvalBlock,
  EvalString,
  /** `require` and `do FILE`. */
  File,
  /** A `try` block, which catches errors but is hidden from `caller`. */
  Try,
  /** A sort comparator, DESTROY or the like, which no jump may leave. It is hidden too. */
  Barrier,
}

export const NONE_PENDING = -1;

/** One entry of the call stack. Compiled code gets its sub's frame as its only argument. */
export class Frame {
  parent: Frame | undefined = undefined;
  /** It starts as a number, or V8 would discard its code for calls on meeting the first. */
  calledFrom: Place = 0;
  context: Context = Context.Void;
  code: Code | undefined = undefined;
  /** The call's own `@_`. `&name;` has none. */
  args: PerlArray | undefined = undefined;
  /** How many arguments it holds until that array is wanted (compile/frames.ts). */
  pendingCount = NONE_PENDING;
  /** The height of the save stack on entry. */
  saveMark = 0;
  /** The text of a string eval, or the name of a required file. */
  source: StringValue | undefined = undefined;
  /** Whether an error stops here. */
  catches = false;

  constructor(
    readonly kind: FrameKind,
    readonly pad: Pad,
    calledFrom: Place,
  ) {
    this.calledFrom = calledFrom;
  }

  /** The statement that made the call. */
  get caller(): StatementRecord {
    return statementAt(this.calledFrom);
  }

  /** The call's arguments, with any that have been shifted off, where those are still known. */
  passedItems(): Item[] {
    const { args } = this;
    return args ? args.items.slice(args.flags & ArrayFlag.Borrowed ? 0 : args.head) : [];
  }

  /** Ends the life of its lexicals, when an error or a jump passes through it. */
  abandon(): void {}
}

/** The operator at work, which is named in warnings. */
export interface OpSite {
  readonly description: string;
  /** The variable behind the undefined value that was just used, as in `$h{"key"}`. */
  nameUndefined?(): string | undefined;
  /** An operand that has just been evaluated: the scalar variable that it is, or else its value. */
  aliasOf?(side: 'left' | 'right', value: Value): Item;
}

export const mainStash = new Stash('main');
mainStash.refs = 1;

/** Being a number, it shows V8 from the first that a place may be either. */
const START = numberedPlace(new StatementRecord('-', 0, mainStash, 0, undefined, undefined));

export type GlobalPhase = 'CONSTRUCT' | 'START' | 'CHECK' | 'INIT' | 'RUN' | 'END' | 'DESTRUCT';

class Interpreter {
  /** Hot code sets this, and all else goes through `statement`. */
  place: Place = START;
  frame = new Frame(FrameKind.Main, [], START);
  op: OpSite | undefined = undefined;
  lastMatch: MatchRecord | undefined = undefined;
  /** Loop passes and calls left until the next look for signals. Set it to 0 to hurry that. */
  pollCountdown = 3000;
  /** `$!` as a number. */
  errno = 0;
  /** `$?`. */
  childStatus = 0;
  phase: GlobalPhase = 'START';
  /** `$^W`. */
  warnByDefault = false;
  /** true for -W, false for -X. */
  forcedWarnings: boolean | undefined = undefined;
  /** `$SIG{__DIE__}` and `$SIG{__WARN__}`: a sub, its name or a glob. Whoever sets one counts it. */
  dieHook: Value = undefined;
  warnHook: Value = undefined;

  /** While the parser runs, this is `compiling`. */
  get statement(): StatementRecord {
    return statementAt(this.place);
  }

  set statement(record: StatementRecord) {
    this.place = record;
  }
}

export const interpreter = new Interpreter();

export interface RuntimeHooks {
  /** io: writes a message to STDERR, tied or not. */
  writeError(message: StringValue): void;
  /** io: `, <FH> line 3` for a message, or nothing. */
  inputPosition(): string;
  /** io: an IO object with nothing open, blessed into IO::File. */
  newIo(): IoReferent;
  /** io: flushes and closes at exit. Gives false if standard output could not be written. */
  finishIo(): boolean;
  /** Runs the handlers of signals that have arrived. */
  checkSignals(): void;
  /** Stops a program that is too deep in calls, or nearly out of memory. */
  checkRunaway(): void;
  /** compile: `require` of a file name such as `Foo/Bar.pm`. */
  requireFile(name: string): Value;
  /** compile: string eval in the current statement's package, with no lexicals in sight. */
  evalString(source: Value, context: Context): Value[];
  /** regex: the pattern string of a `qr//` object, or undefined for any other referent. */
  patternString(referent: Referent): StringValue | undefined;
}

export const runtimeHooks = {
  inputPosition: () => '',
  checkSignals() {},
  checkRunaway() {},
  finishIo: () => true,
  patternString: () => undefined,
} as Partial<RuntimeHooks> as RuntimeHooks;

/** What V8's optimiser is tuned by. */
const programSize = { namedSubs: 0 };
const SUBS_OF_LARGE_PROGRAM = 60;

export function countNamedSub(): void {
  if (++programSize.namedSubs === SUBS_OF_LARGE_PROGRAM) wakeOptimizer();
}

export const POLL_INTERVAL = 20_000;

/** Called on each pass of a loop. */
export function poll(): void {
  if (--interpreter.pollCountdown < 0) pollNow();
}

function pollNow(): void {
  interpreter.pollCountdown = POLL_INTERVAL;
  hurryOptimizer(programSize.namedSubs >= SUBS_OF_LARGE_PROGRAM);
  runtimeHooks.checkRunaway();
  runtimeHooks.checkSignals();
}

/** Whether the current statement has any of these bits of `$^H`. */
export function hasHint(bits: number): boolean {
  return (statementAt(interpreter.place).hints & bits) !== 0;
}
