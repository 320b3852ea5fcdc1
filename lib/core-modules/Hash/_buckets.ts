// Hash::Util's reports on buckets. Our hashes have none, so these describe the table that perl
// would build for the same keys with the hash function below.

import { reservedKeys, reserveKeys } from '../../perl/api/data.ts';
import * as perl from '../../perl/api/index.ts';
import { newArray, PerlHash, sub, toHash, type Value } from '../../perl/api/index.ts';

const SEED = '\0'.repeat(8);

/** FNV-1a. */
function hashValue(key: Value, seed: string): number {
  const bytes = seed + perl.internalBytes(perl.toStringValue(key));
  let hash = 0x811c9dc5;
  for (let i = 0; i < bytes.length; i++) hash = Math.imul(hash ^ bytes.charCodeAt(i), 0x1000193);
  return hash >>> 0;
}

function bucketsOf(hash: Value): Value[][] {
  const keys = toHash(hash).keys();
  let count = 8;
  while (keys.length > (count * 2) / 3 || count < (reservedKeys.get(toHash(hash)) ?? 0)) count *= 2;
  // As in perl, the table does not shrink again.
  reserveKeys(toHash(hash), count);
  const buckets = Array.from({ length: count }, (): Value[] => []);
  for (const key of keys) buckets[hashValue(key, SEED) % count].push(key);
  return buckets;
}

function usedBuckets(hash: Value): number {
  return bucketsOf(hash).filter((bucket) => bucket.length > 0).length;
}

/** The numbers of keys, of buckets and of used buckets, then of buckets with each length. */
function bucketInfo(hash: Value): number[] {
  const buckets = bucketsOf(hash);
  const { size } = toHash(hash);
  const byLength: number[] = [];
  if (size > 0) for (const { length } of buckets) byLength[length] = (byLength[length] ?? 0) + 1;
  return [size, buckets.length, usedBuckets(hash), ...Array.from(byLength, (count) => count ?? 0)];
}

function bucketStats(hash: Value): number[] {
  const [keys, buckets, used, ...byLength] = bucketInfo(hash);
  if (used === 0) return [keys, buckets, used];
  const sum = (weigh: (length: number) => number): number =>
    byLength.reduce(
      (total, count, length) => (length > 0 ? total + count * weigh(length) : total),
      0,
    );
  const mean = keys / used;
  const quality =
    sum((length) => (length * (length + 1)) / 2) /
    ((keys / 2 / buckets) * (keys + 2 * buckets - 1));
  const deviation = Math.sqrt(sum((length) => (length - mean) ** 2) / used);
  return [
    keys,
    buckets,
    used,
    quality,
    used / buckets,
    (keys - used) / keys,
    mean,
    deviation,
    ...byLength,
  ];
}

function formattedStats(hash: Value): string {
  const [keys, buckets, used, quality = 0, load = 0, collisions = 0] = bucketStats(hash);
  return (
    `Keys: ${keys} Buckets: ${used}/${buckets} Quality-Score: ${quality.toFixed(2)}\n` +
    `Utilized Buckets: ${(load * 100).toFixed(2)}% Keys In Collision: ${(collisions * 100).toFixed(2)}%\n`
  );
}

/** Each used bucket as an array of keys, and each run of empty ones as its length. */
function bucketArray(hash: Value): Value {
  const entries: Value[] = [];
  for (const bucket of bucketsOf(hash)) {
    const last = entries.at(-1);
    if (bucket.length > 0) entries.push(newArray(bucket));
    else if (typeof last === 'number') entries[entries.length - 1] = last + 1;
    else entries.push(1);
  }
  return newArray(entries);
}

function ofHash(report: (hash: PerlHash) => Value): perl.NativeSub {
  return sub('\\%', ([hash]) => (hash instanceof PerlHash ? report(hash) : undefined));
}

export const bucketFunctions = {
  hash_seed: sub('', () => SEED),
  hash_value: sub('$;$', ([key, seed]) => hashValue(key, perl.toText(seed ?? SEED))),
  hash_traversal_mask: (): Value => perl.die('Hash::Util::hash_traversal_mask is not implemented'),
  bucket_info: ([hash]: Value[]): Value[] => bucketInfo(hash),
  bucket_stats: ([hash]: Value[]): Value[] => bucketStats(hash),
  bucket_stats_formatted: ([hash]: Value[]): Value => formattedStats(hash),
  bucket_array: ([hash]: Value[]): Value => bucketArray(hash),
  bucket_ratio: ofHash((hash) => hash.size && `${usedBuckets(hash)}/${bucketsOf(hash).length}`),
  used_buckets: ofHash(usedBuckets),
  num_buckets: ofHash((hash) => bucketsOf(hash).length),
};
