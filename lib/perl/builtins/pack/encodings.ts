// The ways in which `pack` writes bytes as text, and its stand-in for pointers.

/** `b`, `B`, `h` and `H`: how many bits a digit has, and whether the first is a byte's highest. */
function digitLayout(code: string): { bits: number; descending: boolean } {
  return { bits: code === 'b' || code === 'B' ? 1 : 4, descending: code === 'B' || code === 'H' };
}

export function digitsPerByte(code: string): number {
  return 8 / digitLayout(code).bits;
}

/** Packs `count` digits. Those that the text lacks are zeros. */
export function packDigits(code: string, text: string, count: number): string {
  const { bits, descending } = digitLayout(code);
  const bytes = Buffer.alloc(Math.ceil((count * bits) / 8));
  for (let i = 0; i < count && i < text.length; i++) {
    const unit = text.charCodeAt(i);
    const isLetter = bits === 4 && (unit | 32) >= 97 && (unit | 32) <= 122;
    const digit = (isLetter ? unit + 9 : unit) & ((1 << bits) - 1);
    const shift = (i * bits) % 8;
    bytes[Math.floor((i * bits) / 8)] |= digit << (descending ? 8 - bits - shift : shift);
  }
  return bytes.toString('latin1');
}

export function unpackDigits(code: string, bytes: string, count: number): string {
  if (code === 'H') return Buffer.from(bytes, 'latin1').toString('hex').slice(0, count);
  const { bits, descending } = digitLayout(code);
  const digits = Buffer.allocUnsafe(count);
  for (let i = 0; i < count; i++) {
    const shift = (i * bits) % 8;
    const byte = bytes.charCodeAt(Math.floor((i * bits) / 8));
    const digit = (byte >> (descending ? 8 - bits - shift : shift)) & ((1 << bits) - 1);
    digits[i] = digit < 10 ? 48 + digit : 87 + digit;
  }
  return digits.toString('latin1');
}

/** How many of the first `count` bits are set. */
export function countBits(code: string, bytes: string, count: number): number {
  const whole = Math.floor(count / 8);
  let total = 0;
  for (let i = 0; i < whole; i++) {
    for (let byte = bytes.charCodeAt(i); byte !== 0; byte &= byte - 1) total++;
  }
  return total + unpackDigits(code, bytes.slice(whole), count % 8).replaceAll('0', '').length;
}

function uuDigit(value: number): string {
  return String.fromCharCode(value === 0 ? 96 : 32 + value);
}

export function uuencode(bytes: string, lineLength: number): string {
  let text = '';
  for (let start = 0; start < bytes.length; start += lineLength) {
    const line = bytes.slice(start, start + lineLength);
    text += uuDigit(line.length);
    for (let i = 0; i < line.length; i += 3) {
      const triple =
        (line.charCodeAt(i) << 16) | (line.charCodeAt(i + 1) << 8) | line.charCodeAt(i + 2);
      for (let shift = 18; shift >= 0; shift -= 6) text += uuDigit((triple >> shift) & 63);
    }
    text += '\n';
  }
  return text;
}

/** Decodes lines from `start` for as long as they look right, and tells where they ended. */
export function uudecode(text: string, start: number): { bytes: string; end: number } {
  let at = start;
  let bytes = '';
  const atDigit = (): boolean => text[at] >= ' ' && text[at] <= '`';
  const digit = (): number => (atDigit() ? (text.charCodeAt(at++) - 32) & 63 : 0);
  while (atDigit() && text[at] !== ' ') {
    for (let left = digit(); left > 0 && at < text.length; left -= 3) {
      const triple = (digit() << 18) | (digit() << 12) | (digit() << 6) | digit();
      bytes += String.fromCharCode(triple >> 16, (triple >> 8) & 255, triple & 255).slice(0, left);
    }
    // A line may end with a checksum character.
    if (text[at] === '\n') at++;
    else if (text[at + 1] === '\n') at += 2;
  }
  return { bytes, end: at };
}

/** BER: base 128, with the high bit set on all but the last byte. */
export function compressInteger(integer: bigint): string {
  let bytes = String.fromCharCode(Number(integer & 127n));
  for (let rest = integer >> 7n; rest > 0n; rest >>= 7n) {
    bytes = String.fromCharCode(Number(rest & 127n) | 128) + bytes;
  }
  return bytes;
}

/** What `p` and `P` have pointed to. There is no memory to read, so other addresses are refused. */
const pointees = new Map<number, string>();
const addresses = new Map<string, number>();
const FIRST_ADDRESS = 0x7f0000000000;

export function addressOf(bytes: string): number {
  const address = addresses.get(bytes) ?? FIRST_ADDRESS + 16 * addresses.size;
  addresses.set(bytes, address);
  pointees.set(address, bytes);
  return address;
}

export function bytesAt(address: number): string | undefined {
  return pointees.get(address);
}
