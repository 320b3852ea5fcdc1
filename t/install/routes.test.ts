// Installs by each of the three routes into a scratch prefix, and uses what was installed.

import fs from 'fs-extra';
import { dirname, join, relative } from 'node:path';
import t from 'tap';
import { ROOT, run, scratch } from '../harness/process.ts';

const NOT_SOURCE = /^(\.git|\.tap|node_modules|dist|Makefile|lib\/site_perl|lib\/.*\.js|.*\.tgz)$/;

const SCRIPT = `
  use POSIX 'floor'; use File::Map 'map_file'; use CGI; use Config;
  map_file my $self, $0;
  print floor(2.5), substr($self, 0, 2), CGI->new('a=b')->param('a'), "\\n";
  print "$Config{perlpath}\\n$INC[0]\\n";
`;

const work = scratch({ 't/a.t': 'use Test::More; use POSIX; is ceil(1.5), 2; done_testing' });

async function must(t, command, cwd, env = process.env) {
  const outcome = await run(command, { cwd, env, seconds: 400 });
  t.equal(outcome.status, 0, command.slice(0, 2).join(' '), outcome);
  return outcome.stdout;
}

const npm = (t, args, cwd) => must(t, ['npm', ...args, '--prefer-offline', '--no-audit'], cwd);

async function checkCommands(t, bin, installation, site) {
  const env = { PATH: `${bin}:${dirname(process.execPath)}` };
  fs.writeFileSync(join(work, 'script'), `#!/usr/bin/env perl${SCRIPT}`, { mode: 0o755 });
  const wanted = `2#!b\n${installation}/bin/perl\n${site}\n`;
  t.equal(await must(t, ['./script'], work, env), wanted, 'a script that uses modules');
  t.equal(
    await must(t, [`${bin}/perl`, 'script'], work, { PATH: '/none' }),
    wanted,
    'with no PATH',
  );
  t.match(await must(t, ['prove'], work, env), 'Result: PASS', 'a suite');
  t.notOk(fs.existsSync(join(installation, 't')), 'no tests are installed');
}

/** The example imports the package by name, so it must stand where that is found. */
async function checkApi(t, folder) {
  fs.copySync(join(ROOT, 'examples/embed.mjs'), join(folder, 'embed.mjs'));
  const output = await must(t, [process.execPath, 'embed.mjs'], folder);
  t.match(output, '1267650600228229401496703205376\nline 1: no such luck\n', 'import');
  const code = 'require("perl-ts").runSync({ code: "print 6 * 7" }).stdout';
  t.equal(await must(t, [process.execPath, '-p', code], folder), '42\n', 'require');
}

t.test('a tarball', async (t) => {
  const prefix = join(scratch(), 'with space');
  const checkout = await copyOfCheckout();
  fs.symlinkSync(join(ROOT, 'node_modules'), join(checkout, 'node_modules'));
  await npm(t, ['pack'], checkout);
  const tarball = join(
    checkout,
    fs.readdirSync(checkout).find((name) => name.endsWith('.tgz')),
  );
  t.ok(fs.statSync(tarball).size < 10e6, 'under 10 MB');
  await npm(t, ['install', '-g', '--prefix', prefix, tarball], work);
  const installation = `${prefix}/lib/node_modules/perl-ts`;
  await checkCommands(t, `${prefix}/bin`, installation, `${prefix}/lib/site_perl`);
  await checkApi(t, `${prefix}/lib`);
});

t.test('a git URL', async (t) => {
  const checkout = await copyOfCheckout();
  const git = ['git', '-c', 'user.name=Test', '-c', 'user.email=test@example.com'];
  for (const args of [['init'], ['add', '-A'], ['commit', '-m', 'All']]) {
    await must(t, [...git, ...args], checkout);
  }
  const project = scratch({ 'package.json': '{}' });
  await npm(t, ['install', `git+file://${checkout}`], project);
  const installation = `${project}/node_modules/perl-ts`;
  await checkCommands(
    t,
    `${project}/node_modules/.bin`,
    installation,
    `${installation}/lib/site_perl`,
  );
  await checkApi(t, project);
});

t.test('make install', async (t) => {
  const prefix = join(scratch(), 'with space');
  const checkout = await copyOfCheckout();
  fs.symlinkSync(join(ROOT, 'node_modules'), join(checkout, 'node_modules'));
  await must(t, ['npx', 'tsx', 'Makefile.PL.ts', `PREFIX=${prefix}`], checkout);
  await must(t, ['make', 'test', 'TEST_FILES=t/cases/cli/one_liners'], checkout);

  fs.outputFileSync(`${prefix}/bin/perl`, 'another perl');
  t.match(await run(['make', 'install'], { cwd: checkout }), { stderr: 'not ours to replace' });
  t.equal(fs.readFileSync(`${prefix}/bin/perl`, 'utf8'), 'another perl');
  fs.removeSync(`${prefix}/bin/perl`);

  await must(t, ['make', 'install'], checkout);
  fs.removeSync(checkout);
  await checkCommands(t, `${prefix}/bin`, `${prefix}/lib/perl-ts`, `${prefix}/lib/site_perl`);
});

/** What a fresh clone would hold, so that packing and building here disturb no other test. */
async function copyOfCheckout() {
  const copy = scratch();
  await fs.copy(ROOT, copy, { filter: (path) => !NOT_SOURCE.test(relative(ROOT, path)) });
  return copy;
}
