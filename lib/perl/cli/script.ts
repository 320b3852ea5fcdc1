// Finds and reads the main program.

import * as host from '../host/index.ts';
import { UsageError, type Settings } from './settings.ts';

export interface Script {
  /** What `$0` and `__FILE__` give. */
  name: string;
  /** The file's bytes. */
  text: string;
  /** Where the program starts in them, which is further on with -x. */
  start: number;
  isStandardInput: boolean;
  /** Whether `text` has yet to be read: a module named by -M may exit, or read input itself. */
  isUnread: boolean;
}

const READ_SIZE = 65536;

export function readStandardInput(): string {
  const buffer = Buffer.allocUnsafe(READ_SIZE);
  let text = '';
  for (let count; (count = host.read(0, buffer, 0, READ_SIZE)) > 0;)
    text += buffer.toString('latin1', 0, count);
  return text;
}

/** perlrun, -S. */
function findOnPath(name: string): string {
  if (name.includes('/')) return name;
  const candidates = (host.getenv('PATH') ?? '')
    .split(':')
    .map((folder) => (folder ? `${folder}/${name}` : name))
    .filter((path) => {
      const status = host.stat(path);
      return !host.failed(status) && (status.mode & host.S_IFMT) === host.S_IFREG;
    });
  const found = candidates.find((path) => host.access(path, host.R_OK | host.X_OK) === 0);
  if (found !== undefined) return found;
  if (candidates.length > 0) throw new UsageError(`Can't execute ${candidates[0]}`);
  throw new UsageError(`Can't find ${name} on PATH`, host.ENOENT);
}

function readScriptFile(name: string): string {
  const text = host.readFile(name);
  if (!host.failed(text)) return text;
  throw new UsageError(`Can't open perl script "${name}": ${host.errnoMessage(-text)}\n`, -text);
}

function embeddedStart(text: string): number {
  const start = text.search(/^#!.*(?:perl|PERL)/m);
  if (start < 0) throw new UsageError('No Perl script found in input\n');
  return start;
}

/** Takes the program's name, if there is one, off the front of `args`. */
export function readScript(settings: Settings, args: string[]): Script {
  let name = '-e';
  let text = (settings.lines ?? []).map((line) => `${line}\n`).join('');
  let isUnread = false;
  if (!settings.lines && !settings.showsConfiguration) {
    name = args.shift() ?? '-';
    if (settings.searchesPath && name !== '-') name = findOnPath(name);
    isUnread = name === '-' && settings.preamble.length > 0 && settings.extract === undefined;
    if (name !== '-') text = readScriptFile(name);
    else if (!isUnread) text = readStandardInput();
  }
  // -x looks only in a file.
  const start = settings.extract === undefined ? 0 : embeddedStart(settings.lines ? '' : text);
  return { name, text, start, isStandardInput: name === '-', isUnread };
}

/** The #! line without its line ending, if the program has one. */
export function shebangOf({ text, start }: Script): string | undefined {
  const head = text.slice(start, start + 1024);
  return /^(?:\xef\xbb\xbf)?[ \t]*:?(#!.*)/.exec(head)?.[1];
}
