// prove's command line and .proverc files.

import minimist from 'minimist';
import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { ProveFailure } from './failure.ts';

/** Each switch: its one-letter form, if any, and its line in the help. */
const SWITCHES = {
  verbose: ['v', 'show every line that a test prints'],
  lib: ['l', 'add lib to @INC'],
  blib: ['b', 'add blib/lib and blib/arch to @INC'],
  recurse: ['r', 'look for tests in subfolders too'],
  shuffle: ['s', 'run the files in random order'],
  reverse: ['', 'run the files in reverse order'],
  dry: ['D', 'list the files without running them'],
  failures: ['f', 'show failed tests'],
  comments: ['o', 'show comments'],
  directives: ['', 'show only TODO and SKIP results'],
  normalize: ['', 'show results in their standard spelling'],
  parse: ['p', 'list every TAP error, not only five'],
  quiet: ['q', 'show less'],
  QUIET: ['Q', 'show only the summary'],
  merge: ['m', "read a test's standard error as TAP too"],
  'ignore-exit': ['', 'do not judge a test by its exit status'],
  timer: ['', 'show how long each file took'],
  trap: ['', 'print the summary after Ctrl-C'],
  color: ['c', 'use colour on a terminal (--nocolor: never)'],
  count: ['', 'show a running count on a terminal (--nocount: never)'],
  'taint-fail': ['T', 'run tests with perl -T'],
  'taint-warn': ['t', 'run tests with perl -t'],
  'warnings-fail': ['W', 'run tests with perl -W'],
  'warnings-warn': ['w', 'run tests with perl -w'],
  norc: ['', 'ignore ~/.proverc and ./.proverc'],
  help: ['h', 'show this text'],
  man: ['H', 'show this text'],
  version: ['V', 'show the version'],
} as const;

const VALUES = {
  include: ['I', 'add a folder to @INC'],
  jobs: ['j', 'run this many files at once'],
  exec: ['e', "run each file with this command ('' runs the file itself)"],
  ext: ['', 'the extension of test files (.t)'],
  state: ['', 'choose and order files by earlier runs: failed, hot, slow, save ...'],
  statefile: ['', 'where --state is kept (.prove)'],
  rules: ['', 'par=GLOB or seq=GLOB: which files may run beside others'],
  rc: ['', 'read more options from this file'],
  results: ['', "write each file's figures here, for Test::Harness"],
} as const;

/** These load Perl classes into the harness, and this harness is not written in Perl. */
const PERL_EXTENSIONS = ['P', 'M', 'a', 'archive', 'formatter', 'harness', 'source'];

type Switch = keyof typeof SWITCHES;
type Valued = keyof typeof VALUES;

export type Options = Record<Switch, boolean> &
  Record<Valued, string[]> & {
    /** Files and folders to test. */
    paths: string[];
    /** What follows `::`. */
    testArguments: string[];
  };

const ALL: Record<string, readonly [string, string]> = { ...SWITCHES, ...VALUES };

export function usage(): string {
  const lines = Object.entries(ALL).map(([name, [letter, help]]) => {
    const long = `--${name}${name in VALUES ? ' VALUE' : ''}`;
    return `  ${(letter && `-${letter},`).padEnd(3)} ${long.padEnd(18)} ${help}\n`;
  });
  return `Usage: prove [options] [files or folders] [:: arguments for tests]\n\n${lines.join('')}`;
}

/** Splits text into words as a shell would, without expanding anything. */
export function shellWords(text: string): string[] {
  const words = text.match(/(?:[^\s'"\\]|\\.|'[^']*'|"(?:[^"\\]|\\.)*")+/gs) ?? [];
  return words.map((word) =>
    word.replace(/\\(.)|'([^']*)'|"((?:[^"\\]|\\.)*)"/gs, (_, escaped, single, double) =>
      double === undefined ? (escaped ?? single) : double.replace(/\\(.)/gs, '$1'),
    ),
  );
}

function refuse(option: string, name: string): never {
  if (!PERL_EXTENSIONS.includes(name)) throw new ProveFailure(`Unknown option: ${name}`, 2);
  throw new ProveFailure(`prove: ${option} is not supported: it needs TAP::Harness's classes`, 2);
}

/** Finds a long option by its name, its letter or an unambiguous beginning. */
function longName(given: string): string | undefined {
  if (Object.hasOwn(ALL, given)) return given;
  if (given.length === 1) return nameOfLetter(given);
  const candidates = Object.keys(ALL).filter((name) => name.startsWith(given));
  return candidates.length === 1 ? candidates[0] : undefined;
}

const nameOfLetter = (letter: string): string | undefined =>
  letter === '?' ? 'help' : Object.keys(ALL).find((name) => ALL[name][0] === letter);

/** Rewrites Getopt::Long's spellings (-lvIinc, -j4, --nocolor, --verb) as --name=value. */
function toLongForms(words: string[]): string[] {
  const rest = [...words];
  const result: string[] = [];
  const withValue = (name: string, attached: string | undefined): string => {
    const value = attached ?? rest.shift();
    if (value === undefined) throw new ProveFailure(`Option ${name} requires an argument`, 2);
    return `--${name}=${value}`;
  };
  for (let word; (word = rest.shift()) !== undefined;) {
    const long = /^--([^=]+)(?:=(.*))?$/s.exec(word);
    if (word === '--') {
      result.push(word, ...rest.splice(0));
    } else if (long) {
      const name = longName(long[1]);
      const negated = longName(long[1].replace(/^no-?/, ''));
      if (name) result.push(name in VALUES ? withValue(name, long[2]) : `--${name}=true`);
      else result.push(`--no-${negated ?? refuse(word, long[1])}`);
    } else if (/^-./.test(word)) {
      for (let at = 1; at < word.length; at++) {
        const name = nameOfLetter(word[at]) ?? refuse(`-${word[at]}`, word[at]);
        if (name in SWITCHES) {
          result.push(`--${name}=true`);
          continue;
        }
        // A number may be followed by more letters, as in -j4v.
        const value = name === 'jobs' ? /^\d*/.exec(word.slice(at + 1))![0] : word.slice(at + 1);
        result.push(withValue(name, value || undefined));
        at += value.length;
      }
    } else {
      result.push(word);
    }
  }
  return result;
}

function readRcFile(file: string): string[] {
  if (!existsSync(file)) throw new ProveFailure(`Can't read ${file}`, 2);
  const lines = readFileSync(file, 'utf8').split('\n');
  return lines.flatMap((line) => shellWords(line.replace(/(^|\s)#.*/, '')));
}

function parseWords(words: string[], testArguments: string[]): Options {
  const parsed = minimist(toLongForms(words), {
    boolean: Object.keys(SWITCHES),
    string: ['_', ...Object.keys(VALUES)],
    default: { color: true, count: true },
  });
  const values = Object.keys(VALUES).map((name) => [name, [parsed[name] ?? []].flat()]);
  return { ...parsed, ...Object.fromEntries(values), paths: parsed._, testArguments } as Options;
}

function splitAtSeparator(words: string[]): [own: string[], forTests: string[]] {
  const at = words.indexOf('::');
  return at < 0 ? [words, []] : [words.slice(0, at), words.slice(at + 1)];
}

export function parseOptions(commandLine: string[]): Options {
  const [own, forTests] = splitAtSeparator(commandLine);
  const { norc, rc } = parseWords(own, []);
  const defaults = norc ? [] : [...new Set([join(homedir(), '.proverc'), resolve('.proverc')])];
  const fromFiles = [...defaults.filter((file) => existsSync(file)), ...rc].flatMap(readRcFile);
  const [ownFromFiles, forTestsFromFiles] = splitAtSeparator(fromFiles);
  const options = parseWords([...ownFromFiles, ...own], [...forTestsFromFiles, ...forTests]);

  if (options['taint-fail'] && options['taint-warn']) {
    throw new ProveFailure('-t and -T are mutually exclusive');
  }
  if (options['warnings-fail'] && options['warnings-warn']) {
    throw new ProveFailure('-w and -W are mutually exclusive');
  }
  if (!options.jobs.every((jobs) => /^\d+$/.test(jobs))) {
    throw new ProveFailure(`Value "${options.jobs.at(-1)}" invalid for option jobs`, 2);
  }
  return options;
}
