// Loads the bundle through the code cache, for bin/perl and for the JavaScript API.

import { BundleFile } from './bundle-file.ts';
import { type CacheOptions, compileScript } from './code-cache.ts';
import type { Launcher } from './launcher.ts';
import {
  fitYoungGeneration,
  hurryOptimizer,
  underStartingFlags,
  wakeOptimizer,
} from './optimizer.ts';

type Core = (
  module: { exports: unknown },
  nodeRequire: NodeJS.Require,
  folder: string,
  launcher: Launcher,
) => void;

let bundle: BundleFile | undefined;
const scripts = new Map<string, unknown>();

function evaluate(filename: string, source: string, options: CacheOptions = {}): unknown {
  return underStartingFlags(() => compileScript(filename, source, options)).runInThisContext();
}

function bundledScript(name: string, options: CacheOptions = {}): unknown {
  bundle ??= new BundleFile(`${__dirname}/perl.js`);
  const filename = name === 'core' ? bundle.path : `${bundle.path}#${name}`;
  if (!scripts.has(name)) scripts.set(name, evaluate(filename, bundle.script(name), options));
  return scripts.get(name);
}

/** Evaluates the bundle and gives its exports. Each call makes an independent interpreter. */
export function loadInterpreter(options: CacheOptions = {}): unknown {
  const module = { exports: {} };
  const core = bundledScript('core', options) as Core;
  core(module, require, __dirname, {
    evaluate,
    bundledScript,
    wakeOptimizer,
    hurryOptimizer,
    fitYoungGeneration,
  });
  return module.exports;
}
