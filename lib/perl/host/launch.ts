// What bin/perl runs: loads the bundle through the code cache. Built on its own, as dist/launch.js.

import { compileScript, readScript } from './code-cache.ts';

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

/**
 * Node 20 has no middle tier, and sends a small function to its optimiser after a few thousand
 * calls: `use POSIX` is enough, and merely waking the optimiser takes 20 ms. Later versions refuse
 * this flag, so bin/perl cannot pass it, and loading `node:v8` would cost as much as it saves.
 */
function postponeOptimizer(): void {
  if (!process.version.startsWith('v20.') || process.env.PERL_TS_V8_FLAGS !== undefined) return;
  const legacy = process as unknown as { binding(name: 'v8'): typeof import('node:v8') };
  const { emitWarning } = process;
  process.emitWarning = () => {};
  try {
    legacy.binding('v8').setFlagsFromString('--interrupt-budget=600000');
  } catch {
    // Node's permission model withholds the binding, which costs only time.
  } finally {
    process.emitWarning = emitWarning;
  }
}

export function launch(): void {
  postponeOptimizer();
  (loadInterpreter(settle) as { main(): void }).main();
}
