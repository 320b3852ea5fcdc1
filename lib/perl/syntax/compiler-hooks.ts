// What the parser needs from the compiler above it, in order to run code while it parses.

import type { Code } from '../values/code.ts';
import type { Value } from '../values/value.ts';
import type { Expression } from './ast.ts';
import type { Unit } from './unit.ts';

export type Phase = 'BEGIN' | 'UNITCHECK' | 'CHECK' | 'INIT' | 'END';

export interface CompilerHooks {
  /** Makes a parsed unit the body of `code`: a named sub, a phase block or a format. */
  defineBody(code: Code, unit: Unit): void;
  /**
   * Runs a BEGIN block at once, or queues another phase's. It takes over the caller's count on
   * `code`. A failure dies with "BEGIN failed--compilation aborted" appended, at the current line.
   */
  addPhaseBlock(phase: Phase, code: Code): void;
  /** The value of a scalar expression made only of constants, if it is one and folds quietly. */
  fold(expression: Expression): { value: Value } | undefined;
}

export const compilerHooks = {} as CompilerHooks;
