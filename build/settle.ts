// Fits a built tree to the machine that it is on. Built as dist/settle.js, and run after a build
// and after every kind of install. Nothing here is essential, so nothing here fails an install.

import { spawnSync } from 'node:child_process';
import { rmSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The launcher falls back on this link when PATH has no node, as under a web server. */
function linkNode(): void {
  rmSync(join(__dirname, 'node'), { force: true });
  symlinkSync(process.execPath, join(__dirname, 'node'));
}

/** A code cache holds what the run that made it compiled, so a typical run should make it. */
function warmCodeCaches(): void {
  rmSync(join(__dirname, 'cache'), { recursive: true, force: true });
  spawnSync(join(__dirname, '../bin/perl'), [join(__dirname, '../build/warm-up.pl')], {
    env: { PATH: dirname(process.execPath) },
    stdio: 'ignore',
    timeout: 60_000,
  });
}

try {
  linkNode();
  warmCodeCaches();
} catch (error) {
  console.warn(`perl-ts: will start more slowly: ${(error as Error).message}`);
}
