import type { TapParser } from './tap.ts';
import type { Times } from './times.ts';

/** What became of one test file. */
export interface Result {
  file: string;
  tap: TapParser;
  /** The wait status, as in Perl's `$?`. */
  wait: number;
  times: Times;
}

export const exitStatus = ({ wait }: Result): number => wait >> 8;

export const hasErrors = ({ tap, wait }: Result): boolean =>
  tap.failed.length > 0 || tap.errors.length > 0 || wait !== 0;
