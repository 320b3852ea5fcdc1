// The special variables of input and output (perlvar, "Variables related to filehandles").

import type { Handle } from '../../io/handle.ts';
import { ensureHandle, handleIn } from '../../io/lookup.ts';
import { ioState } from '../../io/state.ts';
import { compiling, setHint } from '../../runtime/compiling.ts';
import { die } from '../../runtime/errors.ts';
import { computed, initially, type SpecialVariable } from '../../runtime/special-variables.ts';
import { Hint } from '../../runtime/statement.ts';
import { ensureGlob } from '../../runtime/symbols.ts';
import { toInteger, toText } from '../../values/convert.ts';
import type { Glob } from '../../values/glob.ts';
import { ScalarRef } from '../../values/scalar.ts';
import { Referent, stringOf, type Value } from '../../values/value.ts';

function selected(): Handle {
  return ensureHandle(ioState.selected);
}

function checkRecordSeparator(value: Value): void {
  if (!(value instanceof Referent)) return;
  if (value.type !== 'SCALAR') {
    const article = /^[AEIO]/.test(value.type) ? 'an' : 'a';
    die(`Setting $/ to ${article} ${value.type} reference is forbidden`);
  }
  const size = toInteger((value as ScalarRef).target.get());
  if (size <= 0) {
    die(`Setting $/ to a reference to ${size < 0 ? 'a negative integer' : 'zero'} is forbidden`);
  }
}

function recordSeparator({ scalar }: Glob): void {
  scalar.set('\n');
  ioState.plainRecordSeparator = scalar.setMagic({
    get: () => scalar.value,
    set(_, value) {
      checkRecordSeparator(value);
      scalar.setPlain(value);
    },
  });
}

/** `$.` keeps its last value once there is no handle, and `local $.` saves only the handle. */
function lineNumber({ scalar }: Glob): void {
  const current = (): Handle | undefined => ioState.lastRead && handleIn(ioState.lastRead);
  scalar.setMagic({
    get: () => (scalar.value = current()?.lineNumber ?? scalar.value),
    set(_, value) {
      const handle = current();
      scalar.value = value === undefined ? undefined : toInteger(value);
      if (handle && scalar.value !== undefined) handle.lineNumber = scalar.value;
    },
    localize() {
      const { lastRead } = ioState;
      const value = scalar.get();
      return () => {
        ioState.lastRead = lastRead;
        scalar.value = value;
      };
    },
  });
}

function setAutoflush(value: Value): void {
  const handle = selected();
  handle.autoflush = toInteger(value ?? 0) !== 0;
  if (handle.autoflush) handle.output?.flush();
}

function pageNumber(field: 'length' | 'linesLeft' | 'number', least = -Infinity): SpecialVariable {
  return computed(
    () => selected().page[field],
    (value) => (selected().page[field] = Math.max(toInteger(value ?? 0), least)),
  );
}

function formatName(which: 'format' | 'top', suffix: string): SpecialVariable {
  return computed(
    () => stringOf(selected().page[`${which}Name`] ?? ioState.selected.slots.owner.name + suffix),
    (value) => {
      const { page } = selected();
      const name = (page[`${which}Name`] = toText(value ?? ''));
      page[which] = ensureGlob(name);
    },
  );
}

/** `${^OPEN}`: the layers for input and for output, with a NUL between them. */
function getOpenLayers(): Value {
  const [input, output] = ['open<', 'open>'].map((key) => compiling.hintHash?.get(key));
  if (input === undefined && output === undefined) return undefined;
  return `${toText(input ?? '')}\0${toText(output ?? '')}`;
}

function setOpenLayers(value: Value): void {
  const [input, output = ''] = value === undefined ? [] : toText(value).split('\0');
  setHint('open<', input);
  setHint('open>', value === undefined ? undefined : output);
  const bits = Hint.LexicalIoIn | Hint.LexicalIoOut;
  compiling.hints = value === undefined ? compiling.hints & ~bits : compiling.hints | bits;
}

export function ioVariables(): Record<string, SpecialVariable> {
  return {
    '/': recordSeparator,
    '.': lineNumber,
    '|': computed(() => Number(selected().autoflush), setAutoflush),
    '~': formatName('format', ''),
    '^': formatName('top', '_TOP'),
    '=': pageNumber('length'),
    '-': pageNumber('linesLeft', 0),
    '%': pageNumber('number', 0),
    ':': initially(() => ' \n-'),
    '^A': initially(() => ''),
    '^L': initially(() => '\f'),
    '^F': computed(
      () => ioState.highestSystemDescriptor,
      (value) => (ioState.highestSystemDescriptor = toInteger(value ?? 0)),
    ),
    '^LAST_FH': computed(() => (ioState.lastRead?.slots.io ? ioState.lastRead : undefined)),
    '^OPEN': computed(getOpenLayers, setOpenLayers),
  };
}
