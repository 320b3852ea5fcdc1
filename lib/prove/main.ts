// prove: finds test files, runs them, reads their TAP and reports. Built as dist/prove.js.

import { writeFileSync, writeSync } from 'node:fs';
import { ProveFailure } from './failure.ts';
import { findTests, shuffled } from './find-tests.ts';
import { parseOptions, usage, type Options } from './options.ts';
import { Output, toBytes } from './output.ts';
import { Progress } from './progress.ts';
import { hasErrors, type Result } from './result.ts';
import { runTest } from './run-test.ts';
import { runScheduled } from './schedule.ts';
import { State } from './state.ts';
import { summarize, tabulate, type Run } from './summary.ts';
import { TapParser } from './tap.ts';
import { HARNESS_VERSION, testCommand } from './test-command.ts';
import { stopwatch } from './times.ts';

function chooseFiles(options: Options, state: State): string[] {
  const named = state.selects && options.paths.length === 0 ? [] : findTests(options);
  const files = [...new Set([...state.select(), ...named])];
  if (options.shuffle) return shuffled(files);
  return options.reverse ? files.toReversed() : files;
}

async function runFiles(files: string[], options: Options, output: Output): Promise<Run> {
  const jobs = Math.max(1, Number(options.jobs.at(-1) ?? 1));
  const nameWidth = files.reduce((widest, file) => Math.max(widest, toBytes(file).length), 0);
  const progress = new Progress(options, output, nameWidth, jobs);
  const totalTime = stopwatch();
  const results: Result[] = [];
  let bailedOut = false;
  let interrupted = false;
  if (options.trap) process.once('SIGINT', () => (interrupted = true));

  await runScheduled(files, options.rules, jobs, async (file) => {
    if (bailedOut || interrupted) return;
    const command = testCommand(file, options);
    const tap = new TapParser();
    const time = stopwatch();
    progress.start(file, tap);
    const wait = await runTest(command, options.merge, (text) => {
      const shown = tap.bailOut === undefined;
      const line = tap.read(text.endsWith('\r') ? text.slice(0, -1) : text);
      if (shown) progress.line(tap, line);
      if (line.kind === 'bail-out') bailedOut = true;
    });
    tap.finish();
    const result = { file, tap, wait: options['ignore-exit'] ? 0 : wait, times: time() };
    results.push(result);
    progress.finish(result);
  });
  return { results, times: totalTime(), nameWidth, interrupted };
}

async function prove(commandLine: string[]): Promise<number> {
  const options = parseOptions(commandLine);
  const output = new Output(options.color);
  if (options.help || options.man || options.version) {
    output.write(options.version ? `TAP::Harness v${HARNESS_VERSION} and Perl v5.36.0\n` : usage());
    return 0;
  }
  const state = new State(options.statefile.at(-1) ?? '.prove', options.state);
  const files = chooseFiles(options, state);
  if (options.dry) {
    for (const file of files) output.write(`${toBytes(file)}\n`);
    return 0;
  }

  const run = await runFiles(files, options, output);
  summarize(run, options, output);
  state.record(run.results);
  for (const file of options.results) writeFileSync(file, tabulate(run.results));

  const reason = run.results.find(({ tap }) => tap.bailOut !== undefined)?.tap.bailOut;
  if (reason !== undefined) {
    const text = Buffer.from(reason, 'latin1').toString();
    throw new ProveFailure(`FAILED--Further testing stopped${text ? `: ${text}` : '.'}`);
  }
  return run.interrupted || run.results.some(hasErrors) ? 1 : 0;
}

export async function main(): Promise<void> {
  try {
    process.exitCode = await prove(process.argv.slice(2));
  } catch (error) {
    const isOurs = error instanceof ProveFailure;
    writeSync(2, `${isOurs ? '' : 'prove: '}${(error as Error).message}\n`);
    process.exit(isOurs ? error.status : 255);
  }
}
