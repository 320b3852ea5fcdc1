// What bin/perl runs: loads the bundle through the code cache. Built on its own, as dist/launch.js.

import { readFileSync } from 'node:fs';
import { compileScript } from './code-cache.ts';

type Bundle = (module: { exports: unknown }, nodeRequire: NodeJS.Require, folder: string) => void;

let bundle: Bundle | undefined;

/** Evaluates the bundle and gives its exports. Each call makes an independent interpreter. */
export function loadInterpreter(): unknown {
  const path = `${__dirname}/perl.js`;
  bundle ??= compileScript(path, readFileSync(path, 'latin1')).runInThisContext() as Bundle;
  const module = { exports: {} };
  bundle(module, require, __dirname);
  return module.exports;
}

/**
 * Node's own modules come with a code cache that is valid only under V8's default flags. The
 * limits that the launcher set are in force by now, and stay so when their flags are put back.
 */
function restoreDefaultFlags(): void {
  const { setFlagsFromString } = require('node:v8') as typeof import('node:v8');
  for (const flag of process.execArgv) {
    const name = /^--[\w-]+-size(?==)/.exec(flag)?.[0];
    if (name) setFlagsFromString(`${name}=${name === '--stack-size' ? 984 : 0}`);
  }
}

export function launch(): void {
  restoreDefaultFlags();
  (loadInterpreter() as { main(): void }).main();
}
