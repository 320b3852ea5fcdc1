// Hash::Util: locking the keys and the values of a hash.

import * as perl from '../../perl/api/index.ts';
import { die, type NativeFunction, type NativeSub, PerlHash } from '../../perl/api/index.ts';
import { type Result, sub, toHash, toText, type Value } from '../../perl/api/index.ts';
import { clearPlaceholders, isRestricted } from '../../perl/api/packages.ts';
import { placeholderKeys, setRestricted } from '../../perl/api/packages.ts';
import { bucketFunctions } from './_buckets.ts';

type Action = (hash: PerlHash, args: Value[]) => Result;

/** Restricts the hash to the keys that it has and those listed. */
function lockKeysPlus(hash: PerlHash, keys: Value[]): PerlHash {
  if (hash.magic && !isRestricted(hash)) die("Can't restrict a tied or special hash");
  const absent = keys.filter((key) => !hash.exists(key));
  clearPlaceholders(hash);
  setRestricted(hash, false);
  for (const key of absent) hash.set(key, undefined);
  setRestricted(hash, true);
  for (const key of absent) hash.delete(key);
  return hash;
}

function lockKeys(hash: PerlHash, keys: Value[]): PerlHash {
  const allowed = new Set(keys.map(toText));
  const stray = keys.length > 0 ? hash.keys().find((key) => !allowed.has(toText(key))) : undefined;
  if (stray !== undefined) die(`Hash has key '${toText(stray)}' which is not in the new key set`);
  return lockKeysPlus(hash, keys);
}

function unlockKeys(hash: PerlHash): PerlHash {
  setRestricted(hash, false);
  return hash;
}

function lockValue(hash: PerlHash, [key]: Value[]): PerlHash {
  if (!isRestricted(hash)) die('Cannot usefully lock values in an unlocked hash');
  hash.element(key).readOnly = true;
  return hash;
}

function unlockValue(hash: PerlHash, [key]: Value[]): PerlHash {
  hash.element(key).readOnly = false;
  return hash;
}

function locking(on: boolean, recurse: boolean): Action {
  return function lock(hash: PerlHash): PerlHash {
    if (on) lockKeys(hash, []);
    for (const element of hash.keys().map((key) => hash.element(key))) {
      const value = element.get();
      element.readOnly = on;
      if (recurse && value instanceof PerlHash && (!value.magic || isRestricted(value)))
        lock(value);
    }
    return on ? hash : unlockKeys(hash);
  };
}

/**
 * By row: the name that takes a hash, the name that takes a reference, and the first's prototype.
 */
const ACTIONS: [string, string, string, Action][] = [
  ['lock_keys', 'lock_ref_keys', '\\%;@', lockKeys],
  ['lock_keys_plus', 'lock_ref_keys_plus', '\\%;@', lockKeysPlus],
  ['unlock_keys', 'unlock_ref_keys', '\\%', unlockKeys],
  ['lock_value', 'lock_ref_value', '\\%$', lockValue],
  ['unlock_value', 'unlock_ref_value', '\\%$', unlockValue],
  ['lock_hash', 'lock_hashref', '\\%', locking(true, false)],
  ['unlock_hash', 'unlock_hashref', '\\%', locking(false, false)],
  ['lock_hash_recurse', 'lock_hashref_recurse', '\\%', locking(true, true)],
  ['unlock_hash_recurse', 'unlock_hashref_recurse', '\\%', locking(false, true)],
  ['hash_locked', 'hashref_locked', '\\%', isRestricted],
  ['hash_unlocked', 'hashref_unlocked', '\\%', (hash) => !isRestricted(hash)],
  ['hidden_keys', 'hidden_ref_keys', '\\%', placeholderKeys],
  ['legal_keys', 'legal_ref_keys', '\\%', (hash) => [...hash.keys(), ...placeholderKeys(hash)]],
];

const subs: Record<string, NativeFunction | NativeSub> = {
  ...bucketFunctions,
  all_keys: sub('\\%\\@\\@', ([hash, present, hidden]) => {
    perl.toArray(present).assign(toHash(hash).keys());
    perl.toArray(hidden).assign(placeholderKeys(toHash(hash)));
    return hash;
  }),
  hv_store: perl.aliasingSub('\\%$$', ([hash, key, item]) => {
    toHash(perl.valueOf(hash)).place(perl.valueOf(key), perl.retain(perl.scalarOf(item)));
    return true;
  }),
};

for (const [name, referenceName, prototype, action] of ACTIONS) {
  const run: NativeFunction = ([hash, ...args]) => action(toHash(hash), args);
  subs[name] = sub(prototype, run);
  subs[referenceName] = run;
}

const FROM_FIELD_HASH = ['fieldhash', 'fieldhashes'];

export default perl.definePort({
  package: 'Hash::Util',
  version: '0.28',
  requires: ['Hash::Util::FieldHash'],
  exportOk: [...Object.keys(subs), ...FROM_FIELD_HASH],
  subs: { ...subs, _clear_placeholders: sub('\\%', ([hash]) => clearPlaceholders(toHash(hash))) },
  setup(stash) {
    for (const name of FROM_FIELD_HASH) {
      perl.globIn(stash, name).setCode(perl.findCode(`Hash::Util::FieldHash::${name}`));
    }
  },
});
