// What bin/perl runs: loads the bundle through the code cache. Built on its own, as dist/launch.js.

import { compileScript, readScript } from './code-cache.ts';

type Bundle = (module: { exports: unknown }, nodeRequire: NodeJS.Require, folder: string) => void;

let bundle: Bundle | undefined;

/** Evaluates the bundle and gives its exports. Each call makes an independent interpreter. */
export function loadInterpreter(): unknown {
  const path = `${__dirname}/perl.js`;
  bundle ??= compileScript(path, readScript(path)).runInThisContext() as Bundle;
  const module = { exports: {} };
  bundle(module, require, __dirname);
  return module.exports;
}

export function launch(): void {
  (loadInterpreter() as { main(): void }).main();
}
