// The JavaScript API, built as dist/index.js. perl-ts.d.ts is its contract.

import type { Death, EmbeddedPerl } from '../perl/cli/embed.ts';
import type { embed } from '../perl/cli/main.ts';
import { loadInterpreter } from '../perl/host/load.ts';
import type * as Contract from './perl-ts.d.ts';
import type { PerlValue } from './perl-ts.d.ts';

export { run, runSync } from './run.ts';

export class PerlError extends Error implements Contract.PerlError {
  override readonly name = 'PerlError';
  readonly file: string;
  readonly line: number;
  readonly value: PerlValue;

  constructor({ message, file, line, value }: Death) {
    super(message);
    this.file = file;
    this.line = line;
    this.value = value as PerlValue;
  }
}

export class PerlExit extends Error implements Contract.PerlExit {
  override readonly name = 'PerlExit';

  constructor(readonly status: number) {
    super(`Perl code called exit(${status})`);
  }
}

export class Perl implements Contract.Perl {
  readonly #guest: EmbeddedPerl;

  constructor({ include = [] }: { include?: readonly string[] } = {}) {
    const bundle = loadInterpreter() as { embed: typeof embed };
    this.#guest = bundle.embed(include, { PerlError, PerlExit });
  }

  eval(code: string, ...args: unknown[]): PerlValue {
    return this.#guest.eval(code, args) as PerlValue;
  }

  call(name: string, ...args: unknown[]): PerlValue {
    return this.#guest.call(name, args) as PerlValue;
  }

  callList(name: string, ...args: unknown[]): PerlValue[] {
    return this.#guest.callList(name, args) as PerlValue[];
  }

  define(name: string, implementation: (...args: never[]) => unknown): void {
    this.#guest.define(name, implementation);
  }

  close(): void {
    this.#guest.close();
  }
}
