// crypt, with the methods that can be built on Node's digests: $1$ (MD5), $5$ and $6$ (SHA-crypt).

import * as host from '../../host/index.ts';
import type { BuiltinTable } from '../../runtime/builtin.ts';
import { die } from '../../runtime/errors.ts';
import { interpreter } from '../../runtime/interpreter.ts';
import type { Value } from '../../values/value.ts';
import { CRYPT_ALPHABET, desCrypt } from './crypt-des.ts';
import { byteString } from './operands.ts';

/** Takes and gives byte strings. */
type Digest = (bytes: string) => string;

const DEFAULT_ROUNDS = 5000;

function digestOf(algorithm: string): Digest {
  const { createHash } = host.requirePackage('node:crypto');
  return (bytes) => createHash(algorithm).update(bytes, 'latin1').digest('binary');
}

function repeatedTo(length: number, bytes: string): string {
  return ''.padEnd(length, bytes);
}

/** One string or the other for each bit of a length, from the lowest. */
function byBits(length: number, forOne: string, forZero: string): string {
  return length === 0 ? '' : (length & 1 ? forOne : forZero) + byBits(length >> 1, forOne, forZero);
}

function stretch(
  digest: Digest,
  hash: string,
  password: string,
  salt: string,
  rounds: number,
): string {
  for (let round = 0; round < rounds; round++) {
    const middle = (round % 3 ? salt : '') + (round % 7 ? password : '');
    hash = digest(round & 1 ? password + middle + hash : hash + middle + password);
  }
  return hash;
}

/**
 * Each group lists bytes of the hash, most significant first; digits come least significant first.
 */
function encode(hash: string, groups: number[][]): string {
  let text = '';
  for (const group of groups) {
    const value = group.reduce((sum, at) => sum * 256 + hash.charCodeAt(at), 0);
    for (let digit = 0; digit <= group.length; digit++)
      text += CRYPT_ALPHABET[(value >> (digit * 6)) & 63];
  }
  return text;
}

function md5Crypt(password: string, setting: string): string {
  const md5 = digestOf('md5');
  const salt = setting.split('$')[0].slice(0, 8);
  const filler = repeatedTo(password.length, md5(password + salt + password));
  const first = md5(`${password}$1$${salt}${filler}${byBits(password.length, '\0', password[0])}`);
  const groups = [0, 1, 2, 3, 4].map((at) => [at, at + 6, at < 4 ? at + 12 : 5]);
  return `$1$${salt}$${encode(stretch(md5, first, password, salt, 1000), [...groups, [11]])}`;
}

function shaGroups(hashBytes: number): number[][] {
  const count = Math.floor(hashBytes / 3);
  const turn = hashBytes === 32 ? 2 : 1;
  const groups = Array.from({ length: count }, (_, at) =>
    [0, 1, 2].map((place) => at + ((place + at * turn) % 3) * count),
  );
  return [...groups, hashBytes === 32 ? [31, 30] : [63]];
}

function shaCrypt(password: string, method: string, setting: string): string | undefined {
  const sha = digestOf(method === '5' ? 'sha256' : 'sha512');
  const [, roundsField = '', count, salt] = /^(rounds=(\d+)\$)?([^$]{0,16})/.exec(setting) ?? [];
  const rounds = roundsField ? Number(count) : DEFAULT_ROUNDS;
  if (rounds < 1000 || rounds > 999_999_999) return undefined;
  const { length } = password;
  const alternate = sha(password + salt + password);
  const first = sha(
    password + salt + repeatedTo(length, alternate) + byBits(length, alternate, password),
  );
  const passwordRun = repeatedTo(length, sha(password.repeat(length)));
  const saltRun = repeatedTo(salt.length, sha(salt.repeat(16 + first.charCodeAt(0))));
  const hash = stretch(sha, first, passwordRun, saltRun, rounds);
  return `$${method}$${roundsField}${salt}$${encode(hash, shaGroups(hash.length))}`;
}

function hashPassword(password: string, setting: string): string | undefined {
  if (/[^!-~]|[!*:;\\]/.test(setting)) return undefined;
  const [, method, rest] = /^\$(\w+)\$(.*)/.exec(setting) ?? [];
  if (method === '1') return md5Crypt(password, rest);
  if (method === '5' || method === '6') return shaCrypt(password, method, rest);
  if (/^(?:\$(?:2[abxy]|g?y|7|3|sha1|md5)[$,]|_.{8})/.test(setting)) {
    die(`The crypt method "${method ? `$${method}$` : setting[0]}" is not implemented`);
  }
  return /^[./\dA-Za-z]{2}/.test(setting) ? desCrypt(password, setting.slice(0, 2)) : undefined;
}

function crypt(plaintext: Value, salt: Value): Value {
  const [password, setting] = [plaintext, salt].map(
    (value) => byteString(value, 'crypt').split('\0')[0],
  );
  const hash = hashPassword(password, setting);
  if (hash !== undefined) return hash;
  // libcrypt's answer to a bad setting is a string that can never equal it.
  interpreter.errno = host.EINVAL;
  return setting.startsWith('*0') ? '*1' : '*0';
}

export const cryptBuiltins: BuiltinTable = { crypt: { prototype: '$$', scalar: crypt } };
