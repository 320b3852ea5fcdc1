import fs from 'fs-extra';
import { join } from 'node:path';
import t from 'tap';
import { environment, PERL, ROOT, run, scratch } from '../harness/process.ts';

const output = async (command, options?) => (await run(command, options)).stdout;

t.test('the launcher', async (t) => {
  const cwd = scratch({ script: `#!${PERL} -l\nprint "@ARGV"` });
  fs.chmodSync(join(cwd, 'script'), 0o755);
  t.equal(await output(['./script', 'a', '--env-file=x'], { cwd }), 'a --env-file=x\n', 'in #!');

  fs.ensureSymlinkSync(PERL, join(cwd, 'a b/perl'));
  t.equal(await output([join(cwd, 'a b/perl'), '-e', 'print $^X']), PERL, 'through a link');

  const env = { PATH: '/none', node: 'kept' };
  t.equal(await output([PERL, '-e', 'print $ENV{node}'], { env }), 'kept', 'with no node on PATH');
  const tunables = 'print $ENV{GLIBC_TUNABLES} // "none"';
  const nested = [
    PERL,
    '-e',
    `${tunables}; system $^X, '-e', shift; exec 'printenv', 'GLIBC_TUNABLES'`,
    tunables,
  ];
  t.equal(await output(nested, { env: environment() }), 'nonenone', "malloc's settings are hidden");
  const own = environment({ GLIBC_TUNABLES: 'a=1' });
  t.equal(await output(nested, { env: own }), 'a=1a=1a=1\n', "and a user's are kept");
  t.equal(await output(['nohup', PERL, '-e', 'print $SIG{HUP}']), 'IGNORE', 'under nohup');

  const old = 'Object.defineProperty(process.versions, "node", { value: "18.0.0" })';
  const refusal = await run([process.execPath, '-e', `${old}; require(process.argv[1])`, PERL]);
  t.match(refusal, { status: 127, stderr: /^perl: needs Node.js 20 or later.*\n$/ }, 'an old Node');
});

t.test('the code cache', async (t) => {
  const root = scratch();
  for (const file of ['bin/perl', 'dist/launch.js', 'dist/perl.js']) {
    fs.copySync(join(ROOT, file), join(root, file));
  }
  const home = scratch();
  const works = async (name) => {
    const env = environment({ HOME: home });
    t.equal(await output([join(root, 'bin/perl'), '-e', 'print 6 * 7'], { env }), '42', name);
  };

  await works('with none');
  const folder = join(root, 'dist/cache');
  const cache = join(folder, fs.readdirSync(folder)[0]);
  const isReplacedAfter = async (change, name) => {
    change();
    const before = fs.statSync(cache).ino;
    await works(name);
    return fs.statSync(cache).ino !== before;
  };
  const overwrite = (start, end) =>
    fs.writeFileSync(cache, fs.readFileSync(cache).fill(7, start, end));

  t.notOk(await isReplacedAfter(() => {}, 'with a good one'));
  t.ok(await isReplacedAfter(() => overwrite(5000, 9000), 'with a damaged one'));
  t.ok(await isReplacedAfter(() => overwrite(0, 4), 'with a stale one'));
  t.ok(await isReplacedAfter(() => fs.truncateSync(cache, 100), 'with a short one'));
  t.ok(await isReplacedAfter(() => fs.chmodSync(cache, 0o666), 'with one that others can write'));

  fs.chmodSync(folder, 0o777);
  await works('in a folder that others can write');
  t.equal(fs.readdirSync(join(home, '.cache/perl-ts')).length, 1, "the user's own is used instead");
});
