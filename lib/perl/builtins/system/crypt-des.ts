// Traditional crypt(3): DES (FIPS 46) applied 25 times to a block of zeros, with the password as
// the key and a salt that swaps bits of the expansion. Node's crypto has no single DES. Bits are
// kept one to an element, and the tables number them from 1 as the standard does.

export const CRYPT_ALPHABET = './0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';

const KEY_CHOICE_1 =
  '57 49 41 33 25 17 9 1 58 50 42 34 26 18 10 2 59 51 43 35 27 19 11 3 60 52 44 36 ' +
  '63 55 47 39 31 23 15 7 62 54 46 38 30 22 14 6 61 53 45 37 29 21 13 5 28 20 12 4';
const KEY_CHOICE_2 =
  '14 17 11 24 1 5 3 28 15 6 21 10 23 19 12 4 26 8 16 7 27 20 13 2 ' +
  '41 52 31 37 47 55 30 40 51 45 33 48 44 49 39 56 34 53 46 42 50 36 29 32';
const KEY_SHIFTS = '1122222212222221';
const PERMUTATION =
  '16 7 20 21 29 12 28 17 1 15 23 26 5 18 31 10 2 8 24 14 32 27 3 9 19 13 30 6 22 11 4 25';
const FINAL_ROW = [40, 8, 48, 16, 56, 24, 64, 32];

/** Four rows of sixteen hexadecimal digits each. */
const S_BOXES = [
  'e4d12fb83a6c59070f74e2d1a6cb953841e8d62bfc973a50fc8249175b3ea06d',
  'f18e6b34972dc05a3d47f28ec01a69b50e7ba4d158c6932fd8a13f42b67c05e9',
  'a09e63f51dc7b428d709346a285ecbf1d6498f30b12c5ae71ad069874fe3b52c',
  '7de3069a1285bc4fd8b56f03472c1ae9a690cb7df13e52843f06a1d8945bc72e',
  '2c417ab6853fd0e9eb2c47d150fa3986421bad78f9c5630eb8c71e2d6f09a453',
  'c1af92680d34e75baf427c9561de0b389ef528c3704a1db6432c95fabe17608d',
  '4b2ef08d3c975a61d0b7491ae35c2f8614bdc37eaf6805926bd814a7950fe23c',
  'd2846fb1a93e50c71fd8a374c56b0e927b419ce206adf35821e74a8dfc90356b',
];

function table(positions: string): number[] {
  return positions.split(' ').map(Number);
}

function permute(bits: number[], positions: number[]): number[] {
  return positions.map((position) => bits[position - 1]);
}

function roundKeys(password: string): number[][] {
  const bits = Array.from(
    { length: 64 },
    (_, at) => ((password.charCodeAt(at >> 3) << 1) >> (7 - (at & 7))) & 1,
  );
  const chosen = permute(bits, table(KEY_CHOICE_1));
  const halves = [chosen.slice(0, 28), chosen.slice(28)];
  const choice = table(KEY_CHOICE_2);
  return [...KEY_SHIFTS].map((shift) => {
    for (const half of halves) half.push(...half.splice(0, Number(shift)));
    return permute(halves.flat(), choice);
  });
}

function saltedExpansion(salt: string): number[] {
  const expansion = Array.from(
    { length: 48 },
    (_, at) => ((Math.floor(at / 6) * 4 + (at % 6) + 31) % 32) + 1,
  );
  const swaps = CRYPT_ALPHABET.indexOf(salt[0]) | (CRYPT_ALPHABET.indexOf(salt[1]) << 6);
  for (let bit = 0; bit < 12; bit++) {
    if ((swaps >> bit) & 1)
      [expansion[bit], expansion[bit + 24]] = [expansion[bit + 24], expansion[bit]];
  }
  return expansion;
}

function substitute(half: number[], expansion: number[], key: number[]): number[] {
  const output: number[] = [];
  for (let box = 0; box < 8; box++) {
    let input = 0;
    for (let at = box * 6; at < box * 6 + 6; at++)
      input = (input << 1) | (half[expansion[at] - 1] ^ key[at]);
    const row = ((input >> 4) & 2) | (input & 1);
    const value = parseInt(S_BOXES[box][row * 16 + ((input >> 1) & 15)], 16);
    output.push(value >> 3, (value >> 2) & 1, (value >> 1) & 1, value & 1);
  }
  return output;
}

/** `salt` is two characters of the alphabet. */
export function desCrypt(password: string, salt: string): string {
  const keys = roundKeys(password);
  const expansion = saltedExpansion(salt);
  const permutation = table(PERMUTATION);
  let left = Array.from({ length: 32 }, () => 0);
  let right = left;
  // Between passes the final permutation and the next initial one cancel out.
  for (let pass = 0; pass < 25; pass++) {
    for (const key of keys) {
      const mixed = permute(substitute(right, expansion, key), permutation);
      [left, right] = [right, left.map((bit, at) => bit ^ mixed[at])];
    }
    [left, right] = [right, left];
  }
  const final = Array.from({ length: 64 }, (_, at) => FINAL_ROW[at & 7] - (at >> 3));
  const digits = `${permute([...left, ...right], final).join('')}00`;
  return salt + digits.replace(/.{6}/g, (sextet) => CRYPT_ALPHABET[parseInt(sextet, 2)]);
}
