// The mode argument of `open` (perlfunc), and its two-argument form.

import * as host from '../host/index.ts';
import { die } from '../runtime/errors.ts';
import { warnIf } from '../runtime/warnings.ts';
import { parseLayers } from './layers.ts';

export interface OpenMode {
  form: 'file' | 'duplicate' | 'alias' | 'pipe' | 'standard';
  /** As for open(2). */
  flags: number;
  layers: string;
  /** The file, handle or command, if it was written in the mode. */
  target: string | undefined;
}

const FLAGS: Record<string, number> = {
  '<': host.O_RDONLY,
  '>': host.O_WRONLY | host.O_CREAT | host.O_TRUNC,
  '>>': host.O_WRONLY | host.O_CREAT | host.O_APPEND,
  '+<': host.O_RDWR,
  '+>': host.O_RDWR | host.O_CREAT | host.O_TRUNC,
  '+>>': host.O_RDWR | host.O_CREAT | host.O_APPEND,
};

const DIRECTION = /^(\+?(?:<|>>?))(&=?)?[ \t-\r]*([^]*)$/;

function trim(text: string): string {
  return text.replace(/^[ \t-\r]+|[ \t-\r]+$/g, '');
}

function pipeMode(writing: boolean, layers: string, target?: string): OpenMode {
  return { form: 'pipe', flags: writing ? host.O_WRONLY : host.O_RDONLY, layers, target };
}

function formOf(ampersand: string | undefined): OpenMode['form'] {
  if (ampersand === undefined) return 'file';
  return ampersand === '&' ? 'duplicate' : 'alias';
}

/** The mode of an `open` with three arguments or more. */
export function parseMode(written: string): OpenMode {
  const mode = trim(written);
  const piped = /^(?:\|-|-\s*\|)\s*(:[^]*)?$/.exec(mode);
  if (piped) return pipeMode(mode[0] === '|', piped[1] ?? '');
  const [, direction, ampersand, layers] = DIRECTION.exec(mode) ?? [];
  const isMalformed = direction === undefined || (/^[^:\w]/.test(layers) && !parseLayers(layers));
  if (isMalformed) die(`Unknown open() mode '${written}'`);
  return { form: formOf(ampersand), flags: FLAGS[direction], layers, target: undefined };
}

/** The second argument of a two-argument `open`. */
export function parseModeAndName(written: string): OpenMode {
  const spec = trim(written);
  if (spec[0] === '|') {
    const isBidirectional = spec.length > 1 && spec.endsWith('|');
    if (isBidirectional) warnIf('pipe', "Can't open bidirectional pipe");
    return pipeMode(true, '', trim(spec.slice(1, isBidirectional ? -1 : undefined)));
  }
  const parts = DIRECTION.exec(spec);
  if (!parts && spec.endsWith('|')) return pipeMode(false, '', trim(spec.slice(0, -1)));
  const [, direction, ampersand, target] = parts ?? [spec, '<', undefined, spec];
  const isStandard = ampersand === undefined && /^-(?:$|[\s:])/.test(target as string);
  const form = isStandard && parts ? 'standard' : target === '-' ? 'standard' : formOf(ampersand);
  return { form, flags: FLAGS[direction as string], layers: '', target };
}

export function isReading(flags: number): boolean {
  return (flags & host.O_ACCMODE) !== host.O_WRONLY;
}

export function isWriting(flags: number): boolean {
  return (flags & host.O_ACCMODE) !== host.O_RDONLY;
}

export function flagsOf(direction: string): number {
  return FLAGS[direction];
}
