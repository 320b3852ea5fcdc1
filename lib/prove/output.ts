// Standard output. Tests may print any bytes, so text here is a byte string.

import { isatty } from 'node:tty';
import { writeSync } from 'node:fs';

const COLORS = { red: 31, green: 32 };

export const toBytes = (text: string): string => Buffer.from(text).toString('latin1');

export class Output {
  readonly isTerminal = isatty(1) && !process.env.HARNESS_NOTTY;
  private readonly colored: boolean;

  constructor(color: boolean) {
    this.colored = color && this.isTerminal && !process.env.NO_COLOR;
  }

  // process.stdout would make a shared pipe non-blocking for the tests too.
  write(text: string, color?: keyof typeof COLORS): void {
    const paint = (line: string): string => `\x1b[${COLORS[color!]}m${line}\x1b[0m`;
    const painted = color && this.colored ? text.replace(/[^\n]+/g, paint) : text;
    const bytes = Buffer.from(painted, 'latin1');
    for (let written = 0; written < bytes.length;) {
      try {
        written += writeSync(1, bytes, written);
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        if (code === 'EPIPE') process.exit(141);
        if (code !== 'EAGAIN') throw error;
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
      }
    }
  }
}
