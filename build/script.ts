// What the bundle, the ports and the commands share: esbuild's settings and the output's form.

import type { BuildOptions } from 'esbuild';
import { createHash } from 'node:crypto';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { inRoot, ROOT } from './paths.ts';
import { squeezed } from './squeeze.ts';

export interface Compiled {
  code: string;
  /** The source files that went into it. */
  inputs: string[];
}

export async function compile(options: BuildOptions): Promise<Compiled> {
  // Loaded here so that a build with nothing to do never starts esbuild.
  const esbuild = require('esbuild') as typeof import('esbuild');
  const { outputFiles, metafile } = await esbuild.build({
    absWorkingDir: ROOT,
    bundle: true,
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    packages: 'external',
    charset: 'ascii',
    minifySyntax: true,
    legalComments: 'none',
    logLevel: 'silent',
    ...options,
    write: false,
    metafile: true,
  });
  return { code: toAscii(outputFiles[0].text), inputs: Object.keys(metafile.inputs) };
}

/** esbuild leaves regular expressions and comments as written; scripts are read as Latin-1. */
function toAscii(code: string): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return code.replace(/[\x80-\uffff]/g, escape);
}

/** Replaces a file in one step, so that a perl that is starting never reads half of it. */
export function writeOutput(file: string, content: string): void {
  const path = inRoot(file);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.${process.pid}`, content);
  renameSync(`${path}.${process.pid}`, path);
}

/**
 * A script for lib/perl/host/code-cache.ts to load: a line that names and fingerprints it, then
 * one function expression.
 */
export function builtScript(name: string, parameters: string, body: string): string {
  const script = squeezed(`(function (${parameters}) {\n"use strict";\n${body}\n});\n`);
  const digest = createHash('sha256').update(script).digest('hex').slice(0, 16);
  return `// perl-ts ${name} ${digest}\n${script}`;
}
