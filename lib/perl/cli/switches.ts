// Reads perl's switches (perlrun, "Command Switches") from their three sources.
//
// A switch's reader is given the text after its letter and returns what it did not use, which is
// read as more switches: `-l012ne` is -l012, -n and -e.

import { configurationProgram } from './reports.ts';
import { UsageError, type Settings } from './settings.ts';
import { parseUnicodeOption } from './unicode-option.ts';

type Reader = (settings: Settings, rest: string) => string;

/** Splits text after the part that an anchored pattern matches, which may be empty. */
function take(pattern: RegExp, text: string): [taken: string, rest: string] {
  const taken = pattern.exec(text)?.[0] ?? '';
  return [taken, text.slice(taken.length)];
}

const WORD = /^[^ \t\r\n]*/;

/** NUL is the one delimiter that an argument cannot contain. */
const quoted = (text: string): string => `q\0${text.replaceAll('\\', '\\\\')}\0`;

function readRecordSeparator(settings: Settings, rest: string): string {
  if (/^x[\da-f]+$/i.test(rest)) {
    settings.inputSeparator = String.fromCodePoint(Math.min(parseInt(rest.slice(1), 16), 0x10ffff));
    return '';
  }
  const [digits, after] = take(/^[0-7]{0,3}/, rest);
  const code = parseInt(`0${digits}`, 8);
  if (code > 0xff) settings.inputSeparator = undefined;
  else settings.inputSeparator = code === 0 && digits ? '' : String.fromCharCode(code);
  return after;
}

function readLineEnding(settings: Settings, rest: string): string {
  const [digits, after] = take(/^0?[0-7]{0,3}/, rest);
  settings.chomp = true;
  if (digits) settings.outputSeparator = String.fromCharCode(parseInt(digits, 8) & 0xff);
  else settings.outputSeparator = settings.inputSeparator === '' ? '\n\n' : settings.inputSeparator;
  return after;
}

function readAutosplit(settings: Settings, rest: string): string {
  settings.split ??= "' '";
  if (settings.loop === 'none') settings.loop = 'read';
  return rest;
}

function readSplitPattern(settings: Settings, rest: string): string {
  const [pattern, after] = take(WORD, rest);
  settings.split = /^([/'"]).*\1/.test(pattern) ? pattern : quoted(pattern);
  return readAutosplit(settings, after);
}

function readModule(letter: 'm' | 'M', settings: Settings, rest: string): string {
  if (rest === '') throw new UsageError(`Missing argument to -${letter}`);
  const verb = rest.startsWith('-') ? 'no' : 'use';
  const [name, tail] = take(/^[\w:]*/, verb === 'no' ? rest.slice(1) : rest);
  if (name === '') throw new UsageError(`Module name required with -${letter} option`);
  if (name.replaceAll('::', '').includes(':')) {
    throw new UsageError(`Invalid module name ${name} with -${letter} option: contains single ':'`);
  }
  let imports = letter === 'm' ? ' ()' : tail;
  if (tail.startsWith('=')) imports = ` split(/,/,q\0${tail.slice(1)}\0)`;
  else if (letter === 'm' && tail) throw new UsageError(`Can't use '${tail[0]}' after -mname`);
  settings.preamble.push(`${verb} ${name}${imports};`);
  return '';
}

function readDebugger(settings: Settings, rest: string): string {
  const after = rest.replace(/^t\b/, '');
  const [, minus, name, tail] = /^[:=](-?)([\w:]*)(.*)/s.exec(after) ?? [];
  if (name === undefined) {
    settings.debugger ??= '';
    return after;
  }
  const imports = tail.startsWith('=') ? ` split(/,/,q{${tail.slice(1)}});` : tail;
  settings.debugger = `${minus ? 'no' : 'use'} Devel::${name}${imports}`;
  return '';
}

/** Outside the command line a folder runs up to the next switch, and goes to the front. */
function readLateInclude(settings: Settings, rest: string): string {
  const [folder, after] = take(/^.*?(?=\s+-|\s*$)/s, rest.trimStart());
  if (folder === '') throw new UsageError('No directory specified for -I');
  settings.include.unshift(folder);
  return after;
}

const sets =
  (values: Partial<Settings>): Reader =>
  (settings, rest) => {
    Object.assign(settings, values);
    return rest;
  };

const setsFromWord =
  (values: (word: string) => Partial<Settings>): Reader =>
  (settings, rest) => {
    const [word, after] = take(WORD, rest);
    return sets(values(word))(settings, after);
  };

/** The switches that mean the same wherever they stand. */
function readerFor(letter: string): Reader | undefined {
  const readers: Record<string, Reader> = {
    '0': readRecordSeparator,
    '?': sets({ report: 'help' }),
    a: readAutosplit,
    c: sets({ checkOnly: true }),
    C: setsFromWord((word) => ({ unicode: parseUnicodeOption(word) })),
    d: readDebugger,
    D(settings, rest) {
      settings.notices.push('Recompile perl with -DDEBUGGING to use -D switch (did you mean -d ?)');
      return take(/^\w*/, rest)[1];
    },
    F: readSplitPattern,
    g: sets({ inputSeparator: undefined }),
    h: sets({ report: 'help' }),
    i: setsFromWord((inPlace) => ({ inPlace })),
    I: readLateInclude,
    l: readLineEnding,
    m: (settings, rest) => readModule('m', settings, rest),
    M: (settings, rest) => readModule('M', settings, rest),
    n: (settings, rest) => sets(settings.loop === 'none' ? { loop: 'read' } : {})(settings, rest),
    p: sets({ loop: 'print' }),
    s: sets({ parsesSwitches: true }),
    t: (settings, rest) => sets({ taint: settings.taint ?? 'warn' })(settings, rest),
    T: sets({ taint: 'die' }),
    u() {
      throw new UsageError('-u is not supported: this perl cannot dump core');
    },
    U: sets({ unsafe: true }),
    v: sets({ report: 'version' }),
    w: sets({ warn: true }),
    W: sets({ forcedWarnings: 'all' }),
    X: sets({ forcedWarnings: 'none' }),
  };
  return readers[letter];
}

function unrecognized(text: string): never {
  throw new UsageError(`Unrecognized switch: -${text}  (-h will show valid options)`);
}

/** Reads a run of switches. `special` may claim a letter, by returning what is left after it. */
function readCluster(
  settings: Settings,
  cluster: string,
  special: (letter: string, rest: string) => string | undefined,
): void {
  let text = cluster;
  while (text !== '' && !settings.report) {
    if (/^[\s*]/.test(text)) {
      // One argument may hold several clusters, as when it came from a #! line.
      text = /^[ *] *-(.*)/s.exec(text)?.[1] ?? '';
      continue;
    }
    const [letter, rest] = [text[0], text.slice(1)];
    text = special(letter, rest) ?? (readerFor(letter) ?? unrecognized(text))(settings, rest);
  }
}

/** Reads the switches at the front of the arguments, and returns the other arguments. */
export function readCommandLine(settings: Settings, commandLine: readonly string[]): string[] {
  const words = [...commandLine];
  let ended = false;
  const valueOr = (rest: string, complaint: string): string => {
    const value = rest || words.shift();
    if (value === undefined) throw new UsageError(complaint);
    return value;
  };
  const special = (letter: string, rest: string): string | undefined => {
    switch (letter) {
      case 'e':
      case 'E':
        settings.allFeatures ||= letter === 'E';
        (settings.lines ??= []).push(valueOr(rest, `No code specified for -${letter}`));
        return '';
      case 'I':
        settings.include.push(valueOr(rest, 'No directory specified for -I'));
        return '';
      case 'f':
        // There is no sitecustomize.pl to leave out.
        return rest;
      case 'S':
        settings.searchesPath = true;
        return rest;
      case 'V':
        settings.showsConfiguration = true;
        settings.preamble.push(
          configurationProgram(rest.startsWith(':') ? rest.slice(1) : undefined),
        );
        return rest.startsWith(':') ? '' : rest;
      case 'x':
        settings.extract = rest;
        return '';
      case '-':
        if (rest === 'version' || rest === 'help') settings.report = rest;
        else if (/^\S/.test(rest)) unrecognized(`-${rest}`);
        ended = true;
        return '';
      default:
        return undefined;
    }
  };
  while (!ended && !settings.report && /^-./s.test(words[0] ?? '')) {
    readCluster(settings, words.shift()!.slice(1), special);
  }
  return words;
}

/** perlrun, "PERL5OPT". */
export function readEnvironmentSwitches(settings: Settings, text: string): void {
  if (/^\s*-T/.test(text)) {
    settings.taint = 'die';
    return;
  }
  for (const word of text.split(/\s+/)) {
    const cluster = word.replace(/^-/, '');
    if (cluster === '') continue;
    if (!'CDIMTUWdmtw'.includes(cluster[0])) {
      throw new UsageError(`Illegal switch in PERL5OPT: -${cluster[0]}`);
    }
    readerFor(cluster[0])!(settings, cluster.slice(1));
  }
}

/** Reads the switches that follow "perl" on a #! line. Some come too late to take effect. */
export function readShebangSwitches(settings: Settings, line: string): void {
  const start = line.includes('perl -') ? line.indexOf('perl -') : line.indexOf('perl');
  const cluster = /^\S*[ \t]+-(.*)/.exec(line.slice(start))?.[1];
  readCluster(settings, cluster ?? '', (letter, rest) => {
    if (letter === '-') return '';
    if ('efxESV'.includes(letter)) throw new UsageError(`Can't emulate -${letter} on #! line`);
    if ('mM'.includes(letter)) throw new UsageError(`Too late for "-${letter}${rest}" option`);
    if (letter === 'C') {
      const [word, after] = take(WORD, rest);
      if (parseUnicodeOption(word) === (settings.unicode ?? 0)) return after;
      throw new UsageError(`Too late for "-C${word}" option`);
    }
    if ('tT'.includes(letter)) {
      if (settings.taint) return rest;
      const advice = `it must also be used on the command line`;
      throw new UsageError(`"-${letter}" is on the #! line, ${advice}`);
    }
    return readerFor(letter) ? undefined : unrecognized(letter);
  });
}
