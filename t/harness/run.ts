// npm test [-- PREFIX...]: runs the tests whose paths start with a prefix, or all of them.
//
//   t/**/*.test.ts   TypeScript, under tap
//   t/**/*.t         Perl, under our own prove
//   t/cases          scripts, each beside the exact output of perl 5.36

import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, join } from 'node:path';
import t, { type Test } from 'tap';
import {
  environment,
  filesMatching,
  parallel,
  PERL,
  PROVE,
  ROOT,
  run,
  scratch,
  startingWith,
} from './process.ts';

/** Tests of the language itself run again with the specialiser forced on and off. */
const LANGUAGE_TESTS = /^t\/(cases\/)?(language|regex)\//;
const SPECIALIZE = [undefined, 'always', 'never'];

const SECONDS = 840;

const selected = filesMatching(join(ROOT, 't'), /\.(t|ts|pl|sh)$/)
  .map((name) => `t/${name}`)
  .filter(startingWith(process.argv.slice(2)));

async function runTypeScriptTests(test: Test, files: string[]): Promise<void> {
  await parallel(files, async (file) => {
    const command = [process.execPath, '--require', 'tsx/cjs', file];
    const env = { ...process.env, ...environment(), TAP_TIMEOUT: String(SECONDS) };
    const { status, stdout, stderr } = await run(command, { cwd: ROOT, env, seconds: SECONDS });
    test.equal(status, 0, file, { stdout, stderr });
  });
}

async function runPerlTests(test: Test, files: string[], env: NodeJS.ProcessEnv): Promise<void> {
  const command = [PROVE, '--norc', '-Q', `-j${availableParallelism()}`, ...files];
  const { status, stdout, stderr } = await run(command, { cwd: ROOT, env, seconds: SECONDS });
  test.comment(stdout.trim());
  test.equal(status, 0, 'prove', { stderr });
}

async function runCases(test: Test, files: string[], env: NodeJS.ProcessEnv): Promise<void> {
  await parallel(files, async (file) => {
    const path = join(ROOT, file);
    const cwd = scratch({ [basename(file)]: readFileSync(path) });
    const command = [file.endsWith('.sh') ? 'sh' : PERL, basename(file)];
    const { status, stdout, stderr } = await run(command, { cwd, env });
    const wanted = readFileSync(path.replace(/\.\w+$/, '.out'), 'latin1');
    test.strictSame({ status, stdout }, { status: 0, stdout: wanted }, file, { stderr });
  });
}

type Runner = (test: Test, files: string[], env: NodeJS.ProcessEnv) => Promise<void>;

function group(name: string, pattern: RegExp, runner: Runner, specialize?: string): void {
  const files = selected.filter(
    (file) => pattern.test(file) && (!specialize || LANGUAGE_TESTS.test(file)),
  );
  if (files.length === 0) return;
  const setting = specialize ? { PERL_TS_SPECIALIZE: specialize } : {};
  const title = specialize ? `${name}, PERL_TS_SPECIALIZE=${specialize}` : name;
  void t.test(title, { timeout: SECONDS * 1000 }, (test) =>
    runner(test, files, environment(setting)),
  );
}

t.setTimeout(0);
if (selected.length === 0) t.fail('no test matches');
group('TypeScript tests', /\.test\.ts$/, runTypeScriptTests);
for (const specialize of SPECIALIZE) {
  group('Perl tests', /\.t$/, runPerlTests, specialize);
  group('cases', /^t\/cases\/.*\.(pl|sh)$/, runCases, specialize);
}
