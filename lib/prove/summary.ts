// The report at the end of a run.

import { constants } from 'node:os';
import type { Options } from './options.ts';
import { toBytes, type Output } from './output.ts';
import { exitStatus, hasErrors, type Result } from './result.ts';
import { clockTime, describeCpu, type Times } from './times.ts';

const ERRORS_SHOWN = 5;
const RANGES_WIDTH = 40;
const NEXT_LINE = `\n${' '.repeat(16)}`;

/** [1, 2, 3, 7] as ["1-3", "7"]. */
export function toRanges(numbers: number[]): string[] {
  const runs: [first: number, last: number][] = [];
  for (const number of numbers.toSorted((a, b) => a - b)) {
    const run = runs.at(-1);
    if (run?.[1] === number - 1) run[1] = number;
    else runs.push([number, number]);
  }
  return runs.map(([first, last]) => (first === last ? `${first}` : `${first}-${last}`));
}

function listNumbers(numbers: number[]): string {
  const lines = [''];
  for (const range of toRanges(numbers)) {
    if (lines.at(-1)!.length > RANGES_WIDTH) lines.push('');
    lines[lines.length - 1] += `${range}, `;
  }
  return lines.map((line) => line.slice(0, -', '.length)).join(NEXT_LINE);
}

function describeWait(wait: number): string {
  if (wait === 0) return '0';
  if (wait >> 8) return `${wait} (exited ${wait >> 8})`;
  const [name] = Object.entries(constants.signals).find(([, number]) => number === wait) ?? [];
  return `${wait} (Signal: ${name?.slice('SIG'.length) ?? wait})`;
}

function reportFile(result: Result, nameWidth: number, options: Options, output: Output): void {
  const { tap, wait } = result;
  const figures = `Wstat: ${describeWait(wait)} Tests: ${tap.testsRun} Failed: ${tap.failed.length}`;
  const heading = `${toBytes(result.file).padEnd(nameWidth - 1)} (${figures})\n`;
  output.write(heading, hasErrors(result) ? 'red' : undefined);

  if (tap.failed.length) {
    const label = tap.failed.length === 1 ? 'Failed test' : 'Failed tests';
    output.write(`  ${label}:  ${listNumbers(tap.failed)}\n`, 'red');
  }
  if (tap.todoPassed.length) output.write(`  TODO passed:   ${listNumbers(tap.todoPassed)}\n`);
  if (exitStatus(result)) output.write(`  Non-zero exit status: ${exitStatus(result)}\n`, 'red');
  else if (wait) output.write(`  Non-zero wait status: ${wait}\n`, 'red');

  const errors = options.parse ? tap.errors : tap.errors.slice(0, ERRORS_SHOWN);
  if (errors.length) output.write(`  Parse errors: ${errors.join(NEXT_LINE)}\n`, 'red');
  if (errors.length < tap.errors.length) {
    output.write(
      `Displayed the first ${ERRORS_SHOWN} of ${tap.errors.length} TAP syntax errors.\n`,
    );
    output.write('Re-run prove with the -p option to see them all.\n');
  }
}

export interface Run {
  results: Result[];
  times: Times;
  nameWidth: number;
  interrupted: boolean;
}

export function summarize(run: Run, options: Options, output: Output): void {
  const { results, times } = run;
  const tests = results.reduce((sum, { tap }) => sum + tap.testsRun, 0);
  const failed = results.some(hasErrors);

  if (options.timer) output.write(`${clockTime()}\n`);
  if (run.interrupted) output.write('Test run interrupted!\n', 'red');
  if (tests > 0 && !failed) output.write('All tests successful.\n', 'green');

  const notable = results.filter((result) => hasErrors(result) || result.tap.todoPassed.length);
  if (notable.length) output.write('\nTest Summary Report\n-------------------\n');
  for (const result of notable) reportFile(result, run.nameWidth, options, output);

  const wall = `${String(Math.round(times.wall)).padStart(2)} wallclock secs`;
  output.write(`Files=${results.length}, Tests=${tests}, ${wall} ${describeCpu(times)}\n`);
  output.write(`Result: ${failed ? 'FAIL' : tests > 0 ? 'PASS' : 'NOTESTS'}\n`);
}

/** The file behind --results: a line of tab-separated figures for each test file. */
export function tabulate(results: Result[]): string {
  const row = ({ file, wait, tap }: Result): unknown[] => [
    wait,
    tap.planned ?? '',
    tap.testsRun,
    tap.passed,
    tap.skipped,
    tap.todo,
    tap.errors.length,
    Number(tap.skipAll !== undefined),
    tap.failed.join(' '),
    tap.todoPassed.join(' '),
    file,
  ];
  return results.map((result) => `${row(result).join('\t')}\n`).join('');
}
