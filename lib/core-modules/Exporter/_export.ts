// Working out which symbols an import list names, and aliasing them.

import {
  assignGlob,
  callMethod,
  callMethodList,
  die,
  dieWith,
  ensureGlob,
  ensureStash,
  type Glob,
  globIn,
  importDeferredSubs,
  Imported,
  interpreter,
  located,
  PerlArray,
  type Stash,
  StatementRecord,
  stringOf,
  toBoolean,
  toText,
  type Value,
  warn,
} from '../../perl/api/index.ts';
import { patternOperators } from '../../perl/api/packages.ts';
import { overridable } from '../_overrides.ts';

const withoutAmpersand = (name: string): string => (name[0] === '&' ? name.slice(1) : name);

function listed(stash: Stash, list: string): string[] {
  return stash.symbols.get(list)?.slots.array?.values().map(toText) ?? [];
}

function taggedNames(stash: Stash, tag: string): string[] | undefined {
  const names = stash.symbols.get('EXPORT_TAGS')?.slots.hash?.get(tag);
  return names instanceof PerlArray ? names.values().map(toText) : undefined;
}

function matchingNames(names: string[], source: string): string[] {
  const pattern = patternOperators.prepareOne(patternOperators.newSite('m', ''), stringOf(source));
  const { lastMatch } = interpreter;
  const matching = names.filter((name) => patternOperators.test(pattern, stringOf(name)));
  interpreter.lastMatch = lastMatch;
  return matching;
}

/** Expands `:tag`, `/pattern/` and `!name`. Faults are added to `errors`. */
function expandSpecifications(from: Stash, specs: string[], errors: string[]): string[] {
  const chosen = new Set<string>();
  for (const written of specs[0][0] === '!' ? [':DEFAULT', ...specs] : specs) {
    const spec = written.replace(/^!/, '');
    let names: string[] | undefined = [spec];
    if (spec[0] === ':') {
      names = spec === ':DEFAULT' ? listed(from, 'EXPORT') : taggedNames(from, spec.slice(1));
    } else if (/^\/.*\/$/.test(spec)) {
      const all = [...listed(from, 'EXPORT'), ...listed(from, 'EXPORT_OK')];
      names = matchingNames(all.map(withoutAmpersand), spec.slice(1, -1));
    }
    if (!names) {
      errors.push('');
      warn(`"${spec.slice(1)}" is not defined in %${from.displayName}::EXPORT_TAGS`);
    }
    for (const name of names ?? [])
      chosen[spec === written ? 'add' : 'delete'](withoutAmpersand(name));
  }
  return [...chosen];
}

/** Carp says this in perl, and is loaded to do so. */
function refuseImport(reasons: string): void {
  overridable('die', dieWith)(located(stringOf(`${reasons}Can't continue after import errors`)));
}

function chooseSymbols(from: Stash, specs: string[]): string[] {
  if (specs.length === 0) return listed(from, 'EXPORT');
  const errors: string[] = [];
  const isSpecial = specs.some((spec) => /^[/!:]/.test(spec));
  const names = isSpecial ? expandSpecifications(from, specs, errors) : specs;
  const exportable = listed(from, 'EXPORT').concat(listed(from, 'EXPORT_OK'));
  const allowed = new Set(exportable.map(withoutAmpersand));
  const symbols = names.filter((name) => {
    if (allowed.has(withoutAmpersand(name))) return true;
    if (/^\d/.test(name)) callMethod(stringOf(from.displayName), 'VERSION', [name]);
    else errors.push(`"${name}" is not exported by the ${from.displayName} module\n`);
    return false;
  });
  // `use Module 1.2, ''` checks the version and imports nothing.
  if (specs.length === 2 && /^\d/.test(specs[0]) && specs[1] === '') return [];
  if (errors.length > 0) refuseImport(errors.join(''));
  return specs.length === 1 && /^\d/.test(specs[0]) && !symbols[0]
    ? listed(from, 'EXPORT')
    : symbols;
}

function checkAvailable(from: Stash, symbols: string[]): void {
  const doubtful = new Set(listed(from, 'EXPORT_FAIL').map(withoutAmpersand));
  if (doubtful.size === 0) return;
  const asked = symbols.filter((name) => doubtful.has(withoutAmpersand(name)));
  if (asked.length === 0) return;
  const name = from.displayName;
  const failed = callMethodList(
    stringOf(name),
    'export_fail',
    asked.map((it) => stringOf(it)),
  );
  for (const symbol of failed) {
    warn(`"${toText(symbol)}" is not implemented by the ${name} module on this architecture`);
  }
  if (failed.length > 0) refuseImport('');
}

const SLOTS: Record<string, ((source: Glob) => Value) | undefined> = {
  '&': (source) => source.ensureCode(),
  $: (source) => source.scalar.reference,
  '@': (source) => source.array,
  '%': (source) => source.hash,
  '*': (source) => source,
};

function aliasSymbol(from: Stash, into: Stash, symbol: string): void {
  const defined = from.symbols.get(symbol);
  if (defined?.code) {
    defined.mentions = 2;
    return assignGlob(globIn(into, symbol), defined.code);
  }
  const [sigil, name] = /^[\w\x80-\uffff]/.test(symbol)
    ? ['&', symbol]
    : [symbol[0], symbol.slice(1)];
  const slot = SLOTS[sigil] ?? die(`Can't export symbol: ${symbol}`);
  const [source, target] = [from, into].map((stash) =>
    /::|'/.test(name) ? ensureGlob(`${stash.displayName}::${name}`) : globIn(stash, name),
  );
  source.mentions = 2;
  assignGlob(target, slot(source));
  if (sigil === '*') target.imported = Imported.All;
}

export function exportSymbols(module: Value, into: Stash, specs: Value[]): void {
  const from = ensureStash(toText(module));
  const symbols = chooseSymbols(from, specs.map(toText));
  checkAvailable(from, symbols);
  const { statement } = interpreter;
  const { file, line } = statement;
  if (toBoolean(ensureGlob('Exporter::Verbose').scalar.get())) {
    warn(
      `Importing into ${into.displayName} from ${from.displayName}: ${symbols.toSorted().join(', ')}`,
    );
  }
  // The assignments are Exporter's own: they count as imports, and only -w makes them warn.
  const exporter = ensureStash('Exporter');
  interpreter.statement = new StatementRecord(file, line, exporter, 0, undefined, undefined);
  for (const symbol of importDeferredSubs(from, into, symbols)) aliasSymbol(from, into, symbol);
  interpreter.statement = statement;
}

/** Adds the symbols of some or all of the calling package's tags to one of its lists. */
export function pushTags(list: string, given: Value[]): void {
  const { stash } = interpreter.statement;
  const tags = (given.length > 0 ? given : globIn(stash, 'EXPORT_TAGS').hash.keys()).map(toText);
  const names = tags.flatMap((tag) => taggedNames(stash, tag) ?? [tag]);
  globIn(stash, list).array.pushAll(names.map((name) => stringOf(name)));
  const strays = tags.filter((tag) => !taggedNames(stash, tag));
  if (strays.length > 0 && interpreter.warnByDefault) {
    warn(`Some names are not tags: ${strays.join(', ')}`);
  }
}
