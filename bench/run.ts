// Times the benchmarks beside another perl, and prints a Markdown table.

import minimist from 'minimist';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  filesMatching,
  lastLine,
  PERL,
  run,
  scratch,
  startingWith,
  type Outcome,
} from '../t/harness/process.ts';

const USAGE = `usage: npm run bench -- [--peer PATH] [--runs N] [--scale N] [PREFIX...]
Runs each program as a whole process, in turn with the peer (/usr/bin/perl, if there is one).
Speed is the peer's median wall time over ours, and the two outputs must match.
PREFIX picks programs: kernels, programs, kernels/calls, or start-up.`;

const START_UP: Record<string, string> = {
  'one-liner': 'print "hello\\n"',
  pragmas: 'use strict; use warnings; use POSIX; use IO::Handle; print floor(2.5)',
  'test file': 'use Test::More; is_deeply [1], [1]; done_testing',
  'CGI page': 'use CGI; my $q = CGI->new("a=1"); print $q->header, $q->h1(scalar $q->param("a"))',
};
const START_UP_RUNS = 15;

const options = minimist(process.argv.slice(2), {
  string: ['_', 'peer'],
  default: { peer: '/usr/bin/perl', runs: 3, scale: 1 },
});
const hasPeer = existsSync(options.peer);
const cwd = scratch();

interface Measurement extends Outcome {
  megabytes: number;
}

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];
const medianTime = (runs: Outcome[]): number => median(runs.map((each) => each.milliseconds));
const show = (value: number, digits = 0): string => (value > 0 ? value.toFixed(digits) : '-');
const printRow = (...cells: string[]): void => console.log(`| ${cells.join(' | ')} |`);

function printHeading(...cells: string[]): void {
  console.log();
  printRow(...cells);
  printRow(...cells.map(() => '---'));
}

/** Either perl reports its own peak resident size as it ends, where Linux's /proc has it. */
async function measure(perl: string, program: string): Promise<Measurement> {
  const command = [perl, `-I${__dirname}`, '-MPeakMemory', program, String(options.scale)];
  const outcome = await run(command, { cwd, seconds: 120 * options.scale });
  return { ...outcome, megabytes: Number(/^VmHWM:\s*(\d+)/m.exec(outcome.stderr)?.[1]) / 1024 };
}

/** Prints one program's row, and gives its speed: NaN without a peer. */
async function compare(name: string): Promise<number> {
  const ours: Measurement[] = [];
  const peers: Measurement[] = [];
  for (let round = 0; round < options.runs; round++) {
    if (hasPeer) peers.push(await measure(options.peer, join(__dirname, name)));
    const own = await measure(PERL, join(__dirname, name));
    if (own.status !== 0) throw new Error(`${name}: exit ${own.status}: ${lastLine(own.stderr)}`);
    if (hasPeer && own.stdout !== peers[0].stdout) throw new Error(`${name}: the outputs differ`);
    ours.push(own);
  }
  const speed = medianTime(peers) / medianTime(ours);
  const times = [peers, ours].map((runs) => show(medianTime(runs)));
  const memory = [peers, ours].map((runs) => show(median(runs.map((each) => each.megabytes))));
  printRow(name.replace(/\.pl$/, ''), ...times, show(speed, 2), ...memory);
  return speed;
}

/** The drivers in programs run modules from the system perl's library. */
function isRunnable(name: string): boolean {
  const library = /unshift @INC, '(.+?)'/.exec(readFileSync(join(__dirname, name), 'latin1'));
  return !library || existsSync(library[1]);
}

async function compareFolder(folder: string): Promise<void> {
  const names = filesMatching(join(__dirname, folder), /\.pl$/)
    .map((name) => `${folder}/${name}`)
    .filter(startingWith(options._))
    .filter(isRunnable);
  if (names.length === 0) return;
  printHeading('Program', 'perl ms', 'perl-ts ms', 'Speed', 'perl MB', 'perl-ts MB');
  let logarithms = 0;
  for (const name of names) logarithms += Math.log(await compare(name));
  printRow('geometric mean', '', '', show(Math.exp(logarithms / names.length), 2), '', '');
}

async function compareStartUp(): Promise<void> {
  printHeading('Start-up', 'node ms', 'perl-ts ms', 'Ratio');
  for (const [name, program] of Object.entries(START_UP)) {
    const floor: Outcome[] = [];
    const ours: Outcome[] = [];
    for (let round = 0; round < START_UP_RUNS; round++) {
      floor.push(await run([process.execPath, '-e', '0'], { cwd }));
      ours.push(await run([PERL, '-e', program], { cwd }));
    }
    if (ours[0].status !== 0) throw new Error(`${name}: ${lastLine(ours[0].stderr)}`);
    const [node, perl] = [medianTime(floor), medianTime(ours)];
    printRow(name, show(node), show(perl), show(perl / node, 2));
  }
}

async function main(): Promise<void> {
  if (options.help) return console.log(USAGE);
  await compareFolder('kernels');
  await compareFolder('programs');
  if (startingWith(options._)('start-up')) await compareStartUp();
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
