// The special variables of the language itself. Those of I/O, patterns and processes are with them.

import { errnoMessage } from '../host/index.ts';
import { requireModule } from '../runtime/calls.ts';
import { evalState } from '../runtime/caller.ts';
import { compiling } from '../runtime/compiling.ts';
import { die } from '../runtime/errors.ts';
import { interpreter } from '../runtime/interpreter.ts';
import { computed, initially, type SpecialVariable } from '../runtime/special-variables.ts';
import { toBoolean, toInteger, toText } from '../values/convert.ts';
import type { Glob } from '../values/glob.ts';
import { taint } from '../values/taint.ts';
import { Dualvar } from '../values/value.ts';

const errno = computed(
  () =>
    new Dualvar(interpreter.errno, interpreter.errno === 0 ? '' : errnoMessage(interpreter.errno)),
  (value) => (interpreter.errno = toInteger(value ?? 0)),
);

/** `%!` belongs to Errno, which is loaded when the hash is first used. */
function loadErrnoOnUse(glob: Glob): void {
  const { hash } = glob;
  const loaded = (): typeof hash => {
    const saved = interpreter.errno;
    hash.setMagic(undefined);
    requireModule('Errno');
    interpreter.errno = saved;
    return glob.hash;
  };
  if (hash.magic) return;
  hash.setMagic({
    fetch: (key) => loaded().get(key),
    store: (key, value) => loaded().set(key, value),
    exists: (key) => loaded().exists(key),
    delete: (key) => loaded().delete(key),
    clear: () => loaded().clear(),
    rewind: () => loaded().rewind(),
    nextKey: () => loaded().nextKey(),
  });
}

export const languageVariables: Record<string, SpecialVariable> = {
  '@': initially(() => ''),
  '!': (glob) => {
    errno(glob);
    loadErrnoOnUse(glob);
  },
  '^E': errno,
  '?': computed(
    () => interpreter.childStatus,
    (value) => {
      const status = toInteger(value ?? 0);
      interpreter.childStatus = status === -1 ? -1 : status & 0xffff;
    },
  ),
  ';': initially(() => '\x1c'),
  '"': initially(() => ' '),
  '[': computed(
    () => 0,
    (value) => toInteger(value ?? 0) !== 0 && die('Assigning non-zero to $[ is no longer possible'),
  ),
  '^W': computed(
    () => Number(interpreter.warnByDefault),
    (value) => (interpreter.warnByDefault = toBoolean(value)),
  ),
  '^H': computed(
    () => compiling.hints,
    (value) => (compiling.hints = toInteger(value ?? 0) >>> 0),
  ),
  '^WARNING_BITS': computed(
    () => compiling.warnings,
    (value) => (compiling.warnings = value === undefined ? undefined : toText(value)),
  ),
  '^S': computed(evalState),
  '^GLOBAL_PHASE': computed(() => interpreter.phase),
  '^SAFE_LOCALES': computed(() => 1),
  '^TAINT': computed(() => taint.mode),
  '^O': initially(() => 'linux'),
  '^C': initially(() => 0),
  '^D': initially(() => 0),
  '^P': initially(() => 0),
  '^UTF8CACHE': initially(() => 1),
};
