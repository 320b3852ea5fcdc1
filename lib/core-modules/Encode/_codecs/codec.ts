// What a character encoding must be able to do. checks.ts decides what happens when it cannot.

/** One step of decoding. With no `text`, the `length` bytes are malformed. */
export interface Decoded {
  text: string | undefined;
  length: number;
  /** The input ended inside the character. */
  partial?: boolean;
  /** What to say of malformed bytes, if not the usual. */
  complaint?: string;
}

export interface Codec {
  /** The name in messages. */
  label: string;
  /** What stands for a character that it lacks. */
  substitute: string;
  /** The whole input, if all of it is valid and that is quickly seen. */
  decodeAll(bytes: string): string | undefined;
  encodeAll(text: string): string | undefined;
  decodeOne(bytes: string, at: number): Decoded;
  encodeOne(character: string): string | undefined;
}

export const REPLACEMENT = '\ufffd';

export function bufferOf(bytes: string): Buffer {
  return Buffer.from(bytes, 'latin1');
}
