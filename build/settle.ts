// Fits a built tree to the machine that it is on. Built as dist/settle.js, and run after a build,
// after an install, and by a perl that found no code cache. Nothing here may fail an install.

import { spawnSync } from 'node:child_process';
import { rmSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The launcher falls back on this link when PATH has no node, as under a web server. */
function linkNode(): void {
  rmSync(join(__dirname, 'node'), { force: true });
  symlinkSync(process.execPath, join(__dirname, 'node'));
}

/** A code cache holds what the run that made it compiled, so a typical run should make it. */
function warmCodeCaches(...args: string[]): void {
  const { HOME, XDG_CACHE_HOME, NODE_OPTIONS } = process.env;
  spawnSync(join(__dirname, '../bin/perl'), args, {
    env: {
      PATH: dirname(process.execPath),
      PERL_TS_WARM_UP: '1',
      HOME,
      XDG_CACHE_HOME,
      NODE_OPTIONS,
    },
    stdio: 'ignore',
    timeout: 60_000,
  });
}

// The core has a cache for each of these. Any other is left as the second, which does more, makes it.
warmCodeCaches('-e', 'require shift', join(__dirname, '../build/warm-up/one-liner.pl'));
warmCodeCaches(join(__dirname, '../build/warm-up/script.pl'));
try {
  linkNode();
} catch (error) {
  console.warn(`perl-ts: will need node on PATH: ${(error as Error).message}`);
}
