import { callCode, calledCode, Context, definePort } from '../../perl/api/index.ts';
import { ensureGlob, Imported, interpreter } from '../../perl/api/index.ts';
import { type NativeFunction, type Result, tainted, toInteger } from '../../perl/api/index.ts';
import { toText, underscore, type Value } from '../../perl/api/index.ts';
import { defaultGlobFlags, expandPatterns, Expansion, fail } from '../../perl/api/io.ts';
import { GLOB_FLAGS, nextGlobbed, pathOf } from '../../perl/api/io.ts';

const CONSTANTS = { ...GLOB_FLAGS, GLOB_NOSPACE: -1, GLOB_ABEND: -2 };
const NAMES = [...Object.keys(CONSTANTS), 'GLOB_ERROR', 'bsd_glob'];

let lastError = 0;

function bsdGlob([pattern, flags]: Value[]): Value[] {
  const chosen = flags === undefined ? defaultGlobFlags() : toInteger(flags);
  const { paths, error } = new Expansion(chosen).add(pathOf(pattern, 'glob', 'pattern'));
  lastError = error && CONSTANTS.GLOB_ABEND;
  if (error) fail(error);
  return paths.map(tainted);
}

/** Behaves as the `glob` operator does: in scalar context it gives one name at a time. */
function iterating(expand: (pattern: Value) => Value[]): NativeFunction {
  return (args, context) => {
    const pattern = args.length > 0 ? args[0] : underscore.scalar.get();
    if (context === Context.List) return expand(pattern);
    return nextGlobbed(interpreter.statement, () => expand(pattern));
  };
}

function changeDefaults(change: (flags: number) => number): void {
  ensureGlob('File::Glob::DEFAULT_FLAGS').scalar.set(change(defaultGlobFlags()));
}

function override(name: string, replacement: string): void {
  const glob = ensureGlob(name);
  glob.setCode(calledCode(ensureGlob(`File::Glob::${replacement}`)));
  glob.imported |= Imported.Code;
}

const OPTIONS: Record<string, (() => void) | undefined> = {
  ':case': () => changeDefaults((flags) => flags & ~GLOB_FLAGS.GLOB_NOCASE),
  ':nocase': () => changeDefaults((flags) => flags | GLOB_FLAGS.GLOB_NOCASE),
  ':globally': () => override('CORE::GLOBAL::glob', 'csh_glob'),
};

function importNames([self, ...requests]: Value[]): Result {
  const names = requests.map(toText);
  for (const name of names) OPTIONS[name]?.();
  if (names.includes(':bsd_glob')) {
    override(`${interpreter.statement.stash.displayName}::glob`, 'bsd_glob_override');
  }
  const exported = names.filter((name) => !OPTIONS[name]);
  return callCode(calledCode(ensureGlob('Exporter::import')), [self, ...exported], Context.Void);
}

export default definePort({
  package: 'File::Glob',
  version: '1.37',
  exportOk: [...NAMES, 'csh_glob'],
  exportTags: { glob: NAMES, bsd_glob: NAMES },
  constants: CONSTANTS,
  scalars: { DEFAULT_FLAGS: GLOB_FLAGS.GLOB_CSH },
  subs: {
    import: importNames,
    bsd_glob: bsdGlob,
    csh_glob: iterating(expandPatterns),
    bsd_glob_override: iterating((pattern) => bsdGlob([pattern])),
    GLOB_ERROR: () => lastError,
  },
});
