// feature: turns pieces of syntax on and off, singly or by a version's bundle.

import {
  callerFrame,
  compiling,
  CUSTOM_FEATURE_BUNDLE,
  definePort,
  die,
  type Feature,
  FEATURE_BUNDLE_SHIFT,
  FEATURE_BUNDLES,
  FEATURES,
  globIn,
  hasFeature,
  Hint,
  newArray,
  noteHintHash,
  type Stash,
  type StatementRecord,
  toInteger,
  toText,
  type Value,
  writableHintHash,
} from '../perl/api/index.ts';

const ALL_FEATURES = (Object.keys(FEATURES) as Feature[]).toSorted();
/** Still accepted, though what they named is now always on. */
const INERT_FEATURES = ['postderef', 'lexical_subs'];
const NEWEST_MINOR = 36;

function bundleNumber(name: string): number | undefined {
  if (name === 'default') return 0;
  const minor = name === '5.9.5' ? 10 : Number(/^5\.([1-9]\d)(?:\.\d+)?$/.exec(name)?.[1]);
  if (!(minor <= NEWEST_MINOR)) return undefined;
  return FEATURE_BUNDLES.findLastIndex((first) => minor >= Number(first.slice(2)));
}

function bundleFeatures(name: string): Feature[] {
  if (name === 'all') return ALL_FEATURES;
  const bundle =
    bundleNumber(name) ?? die(`Feature bundle "${name}" is not supported by Perl 5.36.0`);
  return ALL_FEATURES.filter((it) => FEATURES[it].first <= bundle && bundle <= FEATURES[it].last);
}

function featuresNamed(name: string, on: boolean): Feature[] {
  if (name[0] === ':') return bundleFeatures(name.slice(1));
  if (Object.hasOwn(FEATURES, name)) return [name as Feature];
  if (INERT_FEATURES.includes(name) || (name === 'array_base' && !on)) return [];
  die(`Feature "${name}" is not supported by Perl 5.36.0`);
}

function enabledAt(statement: StatementRecord): Feature[] {
  return ALL_FEATURES.filter((feature) => hasFeature(statement, feature));
}

function setFeatures(names: Value[], on: boolean): void {
  const enabled = new Set(enabledAt(compiling));
  for (const feature of names.flatMap((name) => featuresNamed(toText(name), on))) {
    enabled[on ? 'add' : 'delete'](feature);
  }
  const hints = writableHintHash();
  for (const feature of ALL_FEATURES) {
    if (enabled.has(feature)) hints.set(FEATURES[feature].key, 1);
    else hints.delete(FEATURES[feature].key);
  }
  noteHintHash();
  compiling.hints &= ~Hint.UnicodeStrings;
  compiling.hints |= CUSTOM_FEATURE_BUNDLE << FEATURE_BUNDLE_SHIFT;
  if (enabled.has('unicode_strings')) compiling.hints |= Hint.UnicodeStrings;
}

function callerStatement(depth: Value): StatementRecord | undefined {
  return callerFrame(toInteger(depth ?? 0))?.caller;
}

/** The tables that modules such as experimental and Feature::Compat read. */
function publishTables(stash: Stash): void {
  const [keys, bundles] = ['feature', 'feature_bundle'].map((name) => globIn(stash, name).hash);
  for (const feature of ALL_FEATURES) keys.set(feature, FEATURES[feature].key);
  const versions = Array.from({ length: NEWEST_MINOR - 9 }, (_, index) => `5.${index + 10}`);
  for (const name of ['default', 'all', '5.9.5', ...versions]) {
    bundles.set(name, newArray([...bundleFeatures(name)]));
  }
  globIn(stash, 'hint_bundles').array.assign([...FEATURE_BUNDLES]);
}

export default definePort({
  package: 'feature',
  version: '1.72',
  scalars: {
    hint_shift: FEATURE_BUNDLE_SHIFT,
    hint_mask: Hint.FeatureBundle,
    hint_uni8bit: Hint.UnicodeStrings,
  },
  subs: {
    import: ([, ...names]) =>
      setFeatures(names.length ? names : die('No features specified'), true),
    unimport: ([, ...names]) => {
      if (names.length > 0) setFeatures(names, false);
      else compiling.hints &= ~(Hint.FeatureBundle | Hint.UnicodeStrings);
    },
    feature_enabled: ([name, depth]) => {
      const feature = toText(name);
      if (!Object.hasOwn(FEATURES, feature)) die(`Unknown feature ${feature}`);
      const statement = callerStatement(depth);
      return statement ? Number(hasFeature(statement, feature as Feature)) : [];
    },
    features_enabled: ([depth]) => {
      const statement = callerStatement(depth);
      return statement ? enabledAt(statement) : [];
    },
    feature_bundle: ([depth]) => {
      const hints = callerStatement(depth)?.hints;
      if (hints === undefined) return [];
      return FEATURE_BUNDLES[(hints & Hint.FeatureBundle) >> FEATURE_BUNDLE_SHIFT];
    },
  },
  setup: publishTables,
});
