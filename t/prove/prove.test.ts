import t from 'tap';
import { PROVE, run, scratch } from '../harness/process.ts';

// The test files are shell scripts, so that these tests are of prove alone.
const cwd = scratch({
  't/good.t': 'echo 1..1; echo ok 1 > /dev/stdout',
  't/bad.t': 'echo 1..2; echo ok 1; echo not ok 2 - wrong; echo "# why"',
  't/killed.t': 'echo 1..1; echo ok 1; kill -9 $$',
  't/merged.t': 'echo 1..1; echo ok 1 >&2',
});
const prove = (...args) => run([PROVE, '--norc', '--exec', 'sh', ...args], { cwd });

t.test('a killed test is no pass', async (t) => {
  t.match(await prove('t/killed.t'), { status: 1, stdout: 'Wstat: 9 (Signal: KILL)' });
});

t.test('-f and -o choose lines', async (t) => {
  const { stdout } = await prove('-fo', 't/bad.t');
  t.match(stdout, 't/bad.t .. \nnot ok 2 - wrong\n# why\nFailed 1/2 subtests \n');
});

t.test('-m reads standard error', async (t) => {
  t.equal((await prove('t/merged.t')).status, 1);
  t.equal((await prove('-m', 't/merged.t')).status, 0);
});

t.test('--state remembers failures', async (t) => {
  await prove('--state=save', 't/good.t', 't/bad.t');
  t.equal((await prove('--state=failed', '--dry')).stdout, 't/bad.t\n');
  t.equal((await prove('--state=hot,all', '--dry')).stdout, 't/bad.t\nt/good.t\n');
});

t.test('--timer', async (t) => {
  t.match(
    (await prove('--timer', 't/good.t')).stdout,
    /^\[[\d:]{8}\] t\/good.t \.\. ok +\d+ ms \(/,
  );
});

t.test('what cannot be run is an error', async (t) => {
  t.match(await run([PROVE, 'absent.t'], { cwd }), { status: 2, stderr: 'Cannot detect source' });
  t.match(await prove('--exec', 'absent', 't/good.t'), { status: 2, stderr: 'Could not execute' });
});
