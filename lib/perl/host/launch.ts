// What bin/perl runs: loads the bundle through the code cache. Built on its own, as dist/launch.js.

import { compileScript, readScript } from './code-cache.ts';
import { postponeOptimizer } from './optimizer.ts';

type Bundle = (module: { exports: unknown }, nodeRequire: NodeJS.Require, folder: string) => void;

let bundle: Bundle | undefined;

/** Evaluates the bundle and gives its exports. Each call makes an independent interpreter. */
export function loadInterpreter(onCached?: () => void): unknown {
  const path = `${__dirname}/perl.js`;
  bundle ??= compileScript(path, readScript(path), onCached).runInThisContext() as Bundle;
  const module = { exports: {} };
  bundle(module, require, __dirname);
  return module.exports;
}

/** The first run under a new Node, or after an install that ran no scripts, finishes the job. */
function settle(): void {
  if (process.env.PERL_TS_WARM_UP) return;
  const { spawnSync } = require('node:child_process') as typeof import('node:child_process');
  spawnSync(process.execPath, [`${__dirname}/settle.js`], { stdio: 'ignore' });
}

export function launch(): void {
  postponeOptimizer();
  (loadInterpreter(settle) as { main(): void }).main();
}
