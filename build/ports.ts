// Builds each port, lib/core-modules/Foo/Bar.ts, to Foo/Bar.js beside it.
//
// A built port is a function of the running interpreter's API. Its imports become constants that
// are read once, when it loads, so calling into the interpreter costs no more than a local call.

import type { Plugin } from 'esbuild';
import { rmSync } from 'node:fs';
import { basename, dirname, relative, resolve } from 'node:path';
import { filesBelow, inRoot } from './paths.ts';
import { builtScript, compile, writeOutput } from './script.ts';
import type { Stamps } from './stamps.ts';

const LIBRARY = 'lib/core-modules';
const API_PREFIX = 'perl-api:';

const IMPORT = /^import (?:([^;"]+) from )?"([^"]+)";$/gm;
const EXPORTS = /^export \{([^}]*)\};\s*$/m;

const isPort = (file: string): boolean => /(?<!\.d)\.ts$/.test(file) && !file.includes('/_');

/** Leaves the API to be supplied at load time, and refuses a second copy of the interpreter. */
const apiBoundary: Plugin = {
  name: 'api-boundary',
  setup(build) {
    build.onResolve({ filter: /\/perl\// }, ({ path, resolveDir }) => {
      const inInterpreter = relative(inRoot('lib/perl'), resolve(resolveDir, path));
      if (inInterpreter.startsWith('..')) return undefined;
      if (dirname(inInterpreter) === 'api') {
        return { path: API_PREFIX + basename(path, '.ts'), external: true };
      }
      return { errors: [{ text: `a port may import only lib/perl/api, not ${path}` }] };
    });
  },
};

function importToConstant(_statement: string, clause: string | undefined, from: string): string {
  if (clause === undefined) return '';
  const pattern = clause.replace(/^\* as /, '').replaceAll(' as ', ': ');
  const source = from.startsWith(API_PREFIX)
    ? `perlApi["${from.slice(API_PREFIX.length)}"]`
    : `require("${from}")`;
  return `var ${pattern} = ${source};`;
}

/** Turns esbuild's ES module into the body of a function that returns the default export. */
function toFunctionBody(code: string): string {
  const port = /([\w$]+) as default\b/.exec(EXPORTS.exec(code)?.[1] ?? '')?.[1];
  if (!port) throw new Error('a port needs a default export (private parts start with "_")');
  const imports = [...code.matchAll(IMPORT)].map(([all, clause, from]) =>
    importToConstant(all, clause, from),
  );
  return [...imports, code.replace(IMPORT, '').replace(EXPORTS, ''), `return ${port};`].join('\n');
}

const targetOf = (source: string): string => source.replace(/\.ts$/, '.js');

function buildPort(stamps: Stamps, source: string): Promise<void> {
  const target = targetOf(source);
  return stamps.update(target, ['build/ports.ts', 'build/script.ts', source], async () => {
    const { code, inputs } = await compile({
      entryPoints: [source],
      format: 'esm',
      plugins: [apiBoundary],
    });
    const name = relative(LIBRARY, source).slice(0, -'.ts'.length).replaceAll('/', '-');
    writeOutput(target, builtScript(name, 'perlApi, require', toFunctionBody(code)));
    return inputs;
  });
}

export async function buildPorts(stamps: Stamps): Promise<void> {
  const sources = filesBelow(LIBRARY).filter(isPort);
  const wanted = new Set(sources.map(targetOf));
  for (const target of stamps.targets()) {
    if (!target.startsWith(LIBRARY) || wanted.has(target)) continue;
    rmSync(inRoot(target), { force: true });
    stamps.forget(target);
  }
  await Promise.all(sources.map((source) => buildPort(stamps, source)));
}
