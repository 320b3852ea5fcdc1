// The parts of the bundle that load on first use (build/parts.ts).

import fs from 'fs-extra';
import { join } from 'node:path';
import t from 'tap';
import { PARTS } from '../../build/parts.ts';
import { environment, ROOT, run, scratch } from '../harness/process.ts';

/** A fresh installation makes a cache for each script that it loads, and so tells which it did. */
function installation() {
  const root = scratch();
  for (const file of ['bin/perl', 'dist/launch.js', 'dist/perl.js']) {
    fs.copySync(join(ROOT, file), join(root, file));
  }
  const perl = (...args) => run([join(root, 'bin/perl'), ...args], { env: environment() });
  const loadedParts = () => {
    const caches = fs.readdirSync(join(root, 'dist/cache'));
    return Object.keys(PARTS).filter((part) => caches.some((it) => it.startsWith(`perl-${part}-`)));
  };
  return { root, perl, loadedParts };
}

t.test('a plain program loads none', async (t) => {
  const { perl, loadedParts } = installation();
  const code = `
    use strict; use warnings; use POSIX; use IO::Handle;
    sub twice { 2 * shift } my %seen = (a => twice 21); local $SIG{__WARN__} = sub {};
    printf '%d', $seen{$_} for sort keys %seen`;
  t.match(await perl(`-I${ROOT}/lib/core-modules`, '-e', code), { stdout: '42' });
  t.strictSame(loadedParts(), []);
});

t.test('the warm-up runs to its end, and reaches them all', async (t) => {
  const { root, perl, loadedParts } = installation();
  fs.symlinkSync(join(ROOT, 'dist/unicode'), join(root, 'dist/unicode'));
  const library = `-I${ROOT}/lib/core-modules`;
  t.match(await perl(library, `${ROOT}/build/warm-up/script.pl`), { status: 0 });
  t.strictSame(loadedParts(), Object.keys(PARTS));
});

t.test('one loads even after the bundle has been replaced', async (t) => {
  const { root, perl } = installation();
  const code = `unlink shift; print unpack 'A2', '42!'`;
  t.match(await perl('-e', code, join(root, 'dist/perl.js')), { stdout: '42' });
});
