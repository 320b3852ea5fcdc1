// %ENV, and the checks that taint mode makes of it before another program runs (perlsec).

import * as host from '../../host/index.ts';
import { die } from '../../runtime/errors.ts';
import { specialGlob } from '../../runtime/special-variables.ts';
import { warnUnlessDisabled } from '../../runtime/warnings.ts';
import { toText } from '../../values/convert.ts';
import type { Glob } from '../../values/glob.ts';
import { type HashMagic, iterationOver } from '../../values/hash.ts';
import { taint, Tainted, tainted } from '../../values/taint.ts';
import { hasWide } from '../../values/text.ts';
import { encodeUtf8 } from '../../values/utf8.ts';
import type { Value } from '../../values/value.ts';

const SHELL_VARIABLES = ['IFS', 'CDPATH', 'ENV', 'BASH_ENV'];
const WORLD_WRITABLE = 2;

/** What the program has stored: unlike the inherited values, these may be undef or untainted. */
const assigned = new Map<string, Value>();
let environmentMagic: HashMagic | undefined;

function bytesOf(value: Value, warnAbout?: string): string {
  const text = toText(value);
  if (!hasWide(text)) return text;
  if (warnAbout) warnUnlessDisabled('utf8', `Wide character in ${warnAbout}`);
  return encodeUtf8(text);
}

function fetch(key: Value): Value {
  const name = bytesOf(key);
  return assigned.has(name) ? assigned.get(name) : tainted(host.getenv(name));
}

function store(key: Value, value: Value): void {
  const name = bytesOf(key, 'setenv key');
  const bytes = value === undefined ? undefined : bytesOf(value, 'setenv');
  host.environment().set(name, bytes ?? '');
  assigned.set(name, value instanceof Tainted ? tainted(bytes) : bytes);
}

export function initializeEnvironment(glob: Glob): void {
  environmentMagic = {
    fetch,
    store,
    exists: (key) => host.environment().has(bytesOf(key)),
    delete(key) {
      const old = fetch(key);
      const name = bytesOf(key);
      host.environment().delete(name);
      assigned.delete(name);
      return old;
    },
    clear() {
      host.environment().clear();
      assigned.clear();
    },
    ...iterationOver(() => [...host.environment().keys()]),
    localizesContents: true,
  };
  glob.hash.setMagic(environmentMagic);
}

function refuse(complaint: string): void {
  if (taint.mode > 0) die(`${complaint} while running with -T switch`);
  warnUnlessDisabled('taint', `${complaint} while running with -t switch`);
}

function isUnsafeFolder(folder: string): boolean {
  if (!folder.startsWith('/')) return true;
  const status = host.stat(folder);
  return !host.failed(status) && (status.mode & WORLD_WRITABLE) !== 0;
}

export function checkEnvironment(): void {
  if (taint.mode === 0) return;
  const { slots } = specialGlob('ENV');
  if (slots.hash?.magic !== environmentMagic) {
    const { name } = slots.owner;
    refuse(`%ENV is aliased to ${name === 'ENV' ? 'another variable' : `%${name}`}`);
  }
  const isTainted = (name: string): boolean => fetch(name) instanceof Tainted;
  if (isTainted('PATH')) refuse('Insecure $ENV{PATH}');
  else if ((host.getenv('PATH') || undefined)?.split(':').some(isUnsafeFolder)) {
    refuse('Insecure directory in $ENV{PATH}');
  }
  if (isTainted('TERM') && !/^\w?[\w.+-]*$/.test(host.getenv('TERM') ?? '')) {
    refuse('Insecure $ENV{TERM}');
  }
  for (const name of SHELL_VARIABLES.filter(isTainted)) refuse(`Insecure $ENV{${name}}`);
}
