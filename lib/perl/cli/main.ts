// The `perl` command.

import { type Program, runProgram } from '../compile/program.ts';
import { handleIn, ioState } from '../io/index.ts';
import { requireModule } from '../runtime/calls.ts';
import { die } from '../runtime/errors.ts';
import { ensureGlob } from '../runtime/symbols.ts';
import { toText } from '../values/convert.ts';
import { EmbeddedPerl } from './embed.ts';
import { helpText, versionText } from './reports.ts';
import { readScript, readStandardInput, type Script, shebangOf } from './script.ts';
import { Settings, UsageError } from './settings.ts';
import { readCommandLine, readEnvironmentSwitches, readShebangSwitches } from './switches.ts';
import { parseUnicodeOption } from './unicode-option.ts';
import { obeySwitches, startWith } from './variables.ts';
import { epilogueFor, loopHead, preludeFor } from './wrapping.ts';
import * as host from '../host/index.ts';

export function embed(...settings: ConstructorParameters<typeof EmbeddedPerl>): EmbeddedPerl {
  return new EmbeddedPerl(...settings);
}

function printReport(settings: Settings): number {
  if (settings.report === 'help') {
    host.writeBytes(1, helpText(`${host.installationRoot()}/bin/perl`));
    return 0;
  }
  startWith(new Settings(), '-', []);
  requireModule('Config');
  host.writeBytes(1, versionText(toText(ensureGlob('Config::Config').hash.get('archname'))));
  return 0;
}

function readEnvironment(settings: Settings): void {
  const switches = settings.taint ? undefined : host.getenv('PERL5OPT');
  if (switches) readEnvironmentSwitches(settings, switches);
  const unicode = host.getenv('PERL_UNICODE');
  if (unicode !== undefined) settings.unicode ??= parseUnicodeOption(unicode);
}

/** perlrun: a #! line that does not mention perl names the program that should run the script. */
function obeyShebang(settings: Settings, script: Script, args: string[]): void {
  const line = shebangOf(script);
  if (line === undefined) return;
  try {
    if (/perl|indir/.test(line)) return readShebangSwitches(settings, line);
    const words = line.slice('#!'.length).trim().split(/\s+/);
    if (settings.checkOnly || settings.lines || words[0] === '') return;
    const errno = -host.exec(host.listCommand([...words, script.name, ...args]));
    throw new UsageError(`Can't exec ${words[0]}`, errno);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    throw new UsageError(`${error.message} at ${script.name} line 1`, error.status);
  }
}

/** A program on standard input ends at `__END__`, and may go on to read what follows. */
function returnUnreadInput({ text }: Script): void {
  const end = /^__(?:END|DATA)__\b.*\n/m.exec(text.replaceAll('\r', ' '));
  if (end) handleIn(ioState.stdin)?.input?.unread(text.slice(end.index + end[0].length));
}

/** What STDIN has fetched for a module, beyond what the module read. */
function takeReadAhead(): string {
  const stream = handleIn(ioState.stdin)?.input;
  return stream ? stream.chunk.slice(stream.at, (stream.at = stream.chunk.length)) : '';
}

/** Reads a program on standard input once the modules before it have been loaded. */
function lateReader(settings: Settings, script: Script, args: string[]): Program['readLine'] {
  return () => {
    if (!script.isUnread) return undefined;
    const { loop } = settings;
    const text = (takeReadAhead() + readStandardInput()).replace(/^\xef\xbb\xbf/, '');
    Object.assign(script, { text, isUnread: false });
    try {
      obeyShebang(settings, script, args);
    } catch (error) {
      throw error instanceof UsageError ? die(`${error.message}.\n`) : error;
    }
    obeySwitches(settings);
    returnUnreadInput(script);
    if (loop !== 'none' || settings.loop === 'none') return script.text;
    return `${loopHead(settings)}${script.text}\n${epilogueFor(settings)}`;
  };
}

function programOf(settings: Settings, script: Script, args: string[]): Program {
  const isFile = !settings.lines && !script.isStandardInput && script.start === 0;
  return {
    source: script.text.slice(script.start),
    file: script.name,
    path: isFile ? script.name : undefined,
    readLine: script.isUnread ? lateReader(settings, script, args) : undefined,
    prelude: preludeFor(settings),
    epilogue: epilogueFor(settings),
    checkOnly: settings.checkOnly,
  };
}

function runCommand(commandLine: string[]): number {
  const settings = new Settings();
  const args = readCommandLine(settings, commandLine);
  if (settings.report) return printReport(settings);
  readEnvironment(settings);
  const script = readScript(settings, args);
  obeyShebang(settings, script, args);
  if (settings.report) return printReport(settings);

  const changed = settings.extract ? host.chdir(settings.extract) : 0;
  if (changed < 0) throw new UsageError(`Can't chdir to ${settings.extract}`, -changed);
  if (settings.inPlace !== undefined && args.length === 0) {
    settings.notices.push('-i used with no filenames on the command line, reading from STDIN.');
  }
  if (settings.forcedWarnings !== 'none') {
    for (const notice of settings.notices) host.writeBytes(2, `${notice}\n`);
  }

  const program = programOf(settings, script, args);
  startWith(settings, script.name, args);
  if (script.isStandardInput) returnUnreadInput(script);
  return runProgram(program);
}

export function main(): never {
  host.startProcess();
  try {
    return host.exit(runCommand(host.commandLineArguments()));
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    host.writeBytes(2, error.message.endsWith('\n') ? error.message : `${error.message}.\n`);
    return host.exit(error.status);
  }
}
