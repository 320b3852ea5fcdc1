// What bin/perl runs: loads the bundle through the code cache. Built on its own, as dist/launch.js.

import { BundleFile } from './bundle-file.ts';
import { compileScript } from './code-cache.ts';
import type { Launcher } from './launcher.ts';
import {
  fitYoungGeneration,
  hurryOptimizer,
  onlyInterpret,
  postponeOptimizer,
  underStartingFlags,
} from './optimizer.ts';

type Core = (
  module: { exports: unknown },
  nodeRequire: NodeJS.Require,
  folder: string,
  launcher: Launcher,
) => void;
type AnyFunction = (this: unknown, ...args: unknown[]) => unknown;
type Part = (imports: unknown[]) => AnyFunction[];

let bundle: BundleFile | undefined;
const scripts = new Map<string, unknown>();

function evaluate(filename: string, source: string, onCached?: () => void): unknown {
  return underStartingFlags(() => compileScript(filename, source, onCached)).runInThisContext();
}

function bundledScript(name: string, onCached?: () => void): unknown {
  bundle ??= new BundleFile(`${__dirname}/perl.js`);
  const filename = name === 'core' ? bundle.path : `${bundle.path}#${name}`;
  if (!scripts.has(name)) scripts.set(name, evaluate(filename, bundle.script(name), onCached));
  return scripts.get(name);
}

function deferPart(name: string, imports: () => unknown[]): (index: number) => AnyFunction {
  let functions: AnyFunction[] | undefined;
  return (index) =>
    function (...args) {
      functions ??= (bundledScript(name) as Part)(imports());
      const real = functions[index];
      return new.target ? Reflect.construct(real, args) : real.apply(this, args);
    };
}

/** Evaluates the bundle and gives its exports. Each call makes an independent interpreter. */
export function loadInterpreter(onCached?: () => void): unknown {
  const module = { exports: {} };
  const core = bundledScript('core', onCached) as Core;
  core(module, require, __dirname, { evaluate, deferPart, hurryOptimizer, fitYoungGeneration });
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
  if (process.env.PERL_TS_WARM_UP) onlyInterpret();
  (loadInterpreter(settle) as { main(): void }).main();
}
