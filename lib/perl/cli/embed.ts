// An interpreter as a guest of a JavaScript program. lib/node wraps this in the public API.

import { evalString } from '../compile/eval.ts';
import { finishProgram } from '../compile/program.ts';
import * as host from '../host/index.ts';
import { handleIn, ioState } from '../io/index.ts';
import { callList, callScalar } from '../runtime/calls.ts';
import { toDeclaredCode } from '../runtime/dereference.ts';
import { attempt, die, dieWith, ExitRequest, type PerlError } from '../runtime/errors.ts';
import { assignGlob } from '../runtime/glob-assignment.ts';
import { interpreter, mainStash } from '../runtime/interpreter.ts';
import { localizeArray } from '../runtime/local.ts';
import { behindBarrier } from '../runtime/objects.ts';
import { unwindTo } from '../runtime/save-stack.ts';
import { ensureGlob, underscore } from '../runtime/symbols.ts';
import { type Code, Context } from '../values/code.ts';
import { toText } from '../values/convert.ts';
import { freeTemps, temps } from '../values/counting.ts';
import { encodeUtf8 } from '../values/utf8.ts';
import { Referent, type Value } from '../values/value.ts';
import { type Crossing, ValueBridge } from './embed-values.ts';
import { Settings } from './settings.ts';
import { startWith } from './variables.ts';

export interface Death {
  message: string;
  file: string;
  line: number;
  value: unknown;
}

/** The error classes belong to the host, so that they are the same for every interpreter. */
export interface HostErrors {
  PerlError: new (death: Death) => Error & Death;
  PerlExit: new (status: number) => Error & { status: number };
}

/** Where a message says that it happened, which for `croak` is not where it was thrown. */
const PLACE = / at (\(eval \d+\)|(?:(?! at ).)+?) line (\d+)[.,]/;

const subNamed = (name: string): Code =>
  toDeclaredCode(name.includes('::') ? name : `main::${name}`);

export class EmbeddedPerl implements Crossing {
  private readonly bridge = new ValueBridge(this);
  private depth = 0;
  private closed = false;

  constructor(
    include: readonly string[],
    private readonly errors: HostErrors,
  ) {
    const settings = new Settings();
    settings.include.push(...include.map(encodeUtf8));
    host.startEmbedded();
    startWith(settings, '-e', []);
    interpreter.phase = 'RUN';
  }

  eval(code: string, args: unknown[]): unknown {
    const { bridge } = this;
    return this.intoPerl(() => {
      localizeArray(underscore).assign(bridge.allToPerl(args));
      const options = { rethrows: true };
      const result = evalString(bridge.toPerl(code), undefined, undefined, Context.Scalar, options);
      return bridge.fromPerl(result as Value);
    });
  }

  call(name: string, args: unknown[]): unknown {
    const { bridge } = this;
    return this.intoPerl(() => bridge.fromPerl(callScalar(subNamed(name), bridge.allToPerl(args))));
  }

  callList(name: string, args: unknown[]): unknown[] {
    const { bridge } = this;
    return this.intoPerl(() =>
      bridge.allFromPerl(callList(subNamed(name), bridge.allToPerl(args))),
    );
  }

  define(name: string, implementation: unknown): void {
    this.intoPerl(() =>
      assignGlob(ensureGlob(name, mainStash), this.bridge.toPerl(implementation)),
    );
  }

  close(): void {
    if (this.closed) return;
    if (this.depth > 0) throw new Error('cannot close a Perl interpreter while it is running');
    finishProgram();
    this.closed = true;
  }

  intoPerl<Result>(action: () => Result): Result {
    if (this.closed) throw new Error('this Perl interpreter has been closed');
    const { frame } = interpreter;
    const floor = temps.length;
    this.depth++;
    try {
      let result!: Result;
      const error = attempt(() => (result = behindBarrier(action)));
      if (error) throw new this.errors.PerlError(this.describe(error));
      return result;
    } catch (thrown) {
      if (!(thrown instanceof ExitRequest || thrown instanceof host.ProcessExit)) throw thrown;
      unwindTo(frame);
      throw new this.errors.PerlExit(thrown.status & 255);
    } finally {
      this.depth--;
      freeTemps(floor);
      this.flush();
    }
  }

  intoJavaScript(action: () => unknown): unknown {
    this.flush();
    try {
      return action();
    } catch (thrown) {
      if (thrown instanceof this.errors.PerlExit) throw new ExitRequest(thrown.status);
      if (thrown instanceof this.errors.PerlError) dieWith(this.bridge.toPerl(thrown.value));
      die(thrown instanceof Error ? thrown.message : String(thrown));
    }
  }

  /** Keeps Perl's output in order with the host's. */
  private flush(): void {
    handleIn(ioState.stdout)?.output?.flush();
  }

  private describe({ value, statement }: PerlError): Death {
    // An exception object's own stringification may die in turn.
    let message = value instanceof Referent ? toText(value.toPlainString()) : '';
    attempt(() => (message = toText(value)));
    const [, file = statement.file, line = statement.line] = PLACE.exec(message) ?? [];
    return { message, file, line: Number(line), value: this.bridge.fromPerl(value) };
  }
}
