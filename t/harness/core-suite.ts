// Scores bin/perl on Perl's own tests, which are not part of this project.

import { execFileSync } from 'node:child_process';
import fs from 'fs-extra';
import minimist from 'minimist';
import { dirname, join, relative, resolve } from 'node:path';
import { filesMatching, lastLine, parallel, PERL, run, scratch, startingWith } from './process.ts';

const USAGE = `usage: npm run core-suite -- --source GIT_DIR [--min PERCENT] [--keep DIR] [PREFIX...]
Runs the files in core-suite.tsv, taken at tag v5.36.0 from a clone of Perl/perl5.
A file scores its passing assertions over those of perl 5.36.0; skips and TODOs count for nothing.
The score is the mean over files. PREFIX picks files, such as t/re or t/op/sort.t.
--keep unpacks into DIR and leaves it there, for running a file by hand.`;

interface CoreTest {
  file: string;
  /** How many assertions perl 5.36.0 passes. */
  wanted: number;
}

interface Score {
  file: string;
  share: number;
  whole: boolean;
}

/** "dist/IO" for a module's own test; undefined for one under t or lib. */
const distributionOf = (file: string): string | undefined =>
  /^(?:cpan|dist|ext)\/[^/]+/.exec(file)?.[0];

const groupOf = (file: string): string => distributionOf(file) ?? /^(?:t\/\w+|lib)/.exec(file)![0];

function readList(prefixes: string[]): CoreTest[] {
  const rows = fs.readFileSync(join(__dirname, 'core-suite.tsv'), 'utf8').trim().split('\n');
  return rows.filter(startingWith(prefixes)).map((row) => {
    const [file, count] = row.split('\t');
    return { file, wanted: Number(count) };
  });
}

/** Unpacks tests only. They set their search path to ../lib, so that links to our library. */
async function unpack(source: string, tests: CoreTest[], root: string): Promise<void> {
  const paths = tests.map(({ file }) =>
    distributionOf(file) ? `${distributionOf(file)}/t` : file,
  );
  const archive = ['archive', 'v5.36.0', 't', 'MANIFEST', 'regen/keywords.pl', ...new Set(paths)];
  fs.ensureDirSync(root);
  const input = execFileSync('git', ['-C', source, ...archive], { maxBuffer: 1 << 30 });
  execFileSync('tar', ['-x', '-C', root], { input });

  const folders = (await run([PERL, '-le', 'print for @INC'])).stdout.trim().split('\n');
  for (const folder of folders.filter((each) => fs.existsSync(each))) {
    for (const name of filesMatching(folder, /\.\w+$/)) {
      const link = join(root, 'lib', name);
      if (fs.existsSync(link)) continue;
      fs.ensureDirSync(dirname(link));
      fs.symlinkSync(join(folder, name), link);
    }
  }
  for (const link of [join(root, 'perl'), join(root, 't/perl')]) {
    fs.removeSync(link);
    fs.symlinkSync(PERL, link);
  }
}

async function score({ file, wanted }: CoreTest, root: string): Promise<Score> {
  const path = join(root, file);
  const cwd = join(root, distributionOf(file) ?? 't');
  const taint = /^#!.*\s-\w*([Tt])/.exec(fs.readFileSync(path, 'latin1'));
  const command = [PERL, ...(taint ? [`-${taint[1]}`] : []), relative(cwd, path)];
  const { status, stdout, stderr } = await run(command, { cwd, seconds: 240 });

  const lines = stdout.split('\n').filter((line) => !/#\s*(skip|todo)/i.test(line));
  const passed = lines.filter((line) => /^ok\b/.test(line)).length;
  const failed = lines.filter((line) => /^not ok\b/.test(line)).length;
  const share = Math.min(1, passed / Math.max(wanted, passed + failed, 1));
  const whole = share === 1 && status === 0 && failed === 0;
  const death = status === 0 ? '' : `, exit ${status}: ${lastLine(stderr)}`;
  if (!whole) console.log(`${file}: ${passed}/${wanted}, ${failed} not ok${death}`);
  return { file, share, whole };
}

function summarize(label: string, scores: Score[]): number {
  const mean = (100 * scores.reduce((sum, { share }) => sum + share, 0)) / scores.length;
  const whole = scores.filter((each) => each.whole).length;
  console.log(`${label}: score ${mean.toFixed(1)}%, ${whole}/${scores.length} files whole`);
  return mean;
}

async function main(): Promise<void> {
  const options = minimist(process.argv.slice(2), { string: ['_', 'source', 'keep'] });
  const tests = readList(options._);
  if (!options.source || tests.length === 0) {
    console.log(USAGE);
    process.exit(2);
  }
  const root = options.keep ? resolve(options.keep) : scratch();
  await unpack(options.source, tests, root);
  const scores = await parallel(tests, (test) => score(test, root));
  for (const group of new Set(tests.map(({ file }) => groupOf(file)))) {
    const own = scores.filter(({ file }) => groupOf(file) === group);
    summarize(group, own);
  }
  process.exitCode = summarize('all', scores) >= (options.min ?? 0) ? 0 : 1;
}

void main();
