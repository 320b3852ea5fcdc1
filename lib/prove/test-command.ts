// The command and environment in which a test file runs.

import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ProveFailure } from './failure.ts';
import { shellWords, type Options } from './options.ts';

export const HARNESS_VERSION = '3.44';

export interface TestCommand {
  words: string[];
  env: NodeJS.ProcessEnv;
}

const SWITCH_LETTERS = {
  'taint-fail': '-T',
  'taint-warn': '-t',
  'warnings-fail': '-W',
  'warnings-warn': '-w',
} as const;

function libraryFolders({ lib, blib, include }: Options): string[] {
  const folders = [...(lib ? ['lib'] : []), ...(blib ? ['blib/lib', 'blib/arch'] : []), ...include];
  return folders.map((folder) => resolve(folder));
}

function perlSwitches(file: string, options: Options, env: NodeJS.ProcessEnv): string[] {
  const switches = Object.entries(SWITCH_LETTERS)
    .filter(([name]) => options[name as keyof typeof SWITCH_LETTERS])
    .map(([, letter]): string => letter)
    .concat(shellWords(env.HARNESS_PERL_SWITCHES ?? ''));

  // perl refuses a -T on the #! line that it was not also given as an argument.
  const taint = /^#!.*\bperl.*\s-\w*([Tt])/.exec(readFileSync(file, 'latin1'));
  if (taint) switches.push(`-${taint[1]}`);
  if (!switches.some((word) => /^-\w*[Tt]$/.test(word))) return switches;

  // Taint mode ignores these variables.
  const folders = (env.PERL5LIB ?? env.PERLLIB ?? '').split(':').filter(Boolean);
  return [
    ...switches,
    ...folders.map((folder) => `-I${folder}`),
    ...shellWords(env.PERL5OPT ?? ''),
  ];
}

export function testCommand(file: string, options: Options): TestCommand {
  const env: NodeJS.ProcessEnv = {
    ...process.env,
    HARNESS_ACTIVE: '1',
    HARNESS_VERSION,
    TAP_VERSION: '13',
    ...(options.verbose && { HARNESS_IS_VERBOSE: '1', TEST_VERBOSE: '1' }),
  };
  const folders = libraryFolders(options);
  if (folders.length) env.PERL5LIB = [...folders, env.PERL5LIB].filter(Boolean).join(':');

  const exec = options.exec.at(-1);
  if (exec !== undefined) {
    const words = exec.trim() === '' ? [resolve(file)] : [...shellWords(exec), file];
    return { words: [...words, ...options.testArguments], env };
  }
  if (!existsSync(file)) throw new ProveFailure(`Cannot detect source of '${file}'!`, 2);
  if (file.endsWith('.tap')) return { words: ['cat', '--', file], env };

  const perl = env.HARNESS_PERL ?? join(__dirname, '../bin/perl');
  const script = file.startsWith('-') ? `./${file}` : file;
  return {
    words: [perl, ...perlSwitches(file, options, env), script, ...options.testArguments],
    env,
  };
}
