// The environment and the arguments, as byte strings. The environment is the interpreter's own
// copy: children get it, and process.env is never changed.

import { launchersTunables, TUNABLES } from './allocator.ts';
import { toBytes } from './bytes.ts';
import { record } from './journal.ts';
import { mode } from './mode.ts';
import { readProcFile } from './proc.ts';

let variables: Map<string, string> | undefined;

/** Node has replaced bytes that are not UTF-8; only then is /proc asked for the originals. */
function originalStrings(decoded: string[], procFile: string): string[] | undefined {
  if (mode.embedded || !decoded.some((text) => text.includes('\ufffd'))) return undefined;
  return readProcFile(procFile)?.split('\0').slice(0, -1);
}

function inheritedAssignments(): string[] {
  const decoded = Object.entries(process.env).map(([name, value]) => `${name}=${value}`);
  return originalStrings(decoded, 'self/environ') ?? decoded.map(toBytes);
}

/** The live environment: changes to the map reach children. */
export function environment(): Map<string, string> {
  if (variables) return variables;
  variables = new Map();
  for (const assignment of record('environment', inheritedAssignments)) {
    const equals = assignment.indexOf('=');
    if (equals > 0) variables.set(assignment.slice(0, equals), assignment.slice(equals + 1));
  }
  if (launchersTunables() !== undefined) variables.delete(TUNABLES);
  return variables;
}

export function getenv(name: string): string | undefined {
  return environment().get(name);
}

/** What followed the launcher on the command line. */
export function commandLineArguments(): string[] {
  return record('arguments', () => {
    const decoded = process.argv.slice(2);
    return originalStrings(decoded, 'self/cmdline')?.slice(-decoded.length) ?? decoded.map(toBytes);
  });
}
