// Finds a POSIX function by name. There are hundreds, so only the tables that are asked get built.

import type { NativeFunction, NativeSub } from '../../perl/api/index.ts';
import { checkingUsage, type PortSubs, type Subs } from '../_system/interface.ts';
import { bufferSubs, fileSubs } from './_files.ts';
import { localeSubs, multibyteSubs } from './_locale.ts';
import { findFloatFunction, mathSubs, payloadSubs } from './_math.ts';
import { numberSubs } from './_numbers.ts';
import { processSubs } from './_process.ts';
import { signalSubs } from './_signals.ts';
import { terminalSubs } from './_termios.ts';
import { timeSubs } from './_time.ts';
import { unimplementedSubs } from './_unimplemented.ts';
import { wrapperSubs } from './_wrappers.ts';

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

/** Their keys are usages, such as `open(filename, flags=O_RDONLY)`. The commonest come first. */
const CHECKED: (() => Subs)[] = [
  () => timeSubs,
  () => processSubs,
  () => numberSubs,
  once(mathSubs),
  () => fileSubs,
  () => signalSubs,
  () => localeSubs,
  () => terminalSubs,
  once(wrapperSubs),
];

const unchecked = once((): PortSubs =>
  Object.assign(unimplementedSubs(), bufferSubs, payloadSubs, multibyteSubs),
);

export function findSub(name: string): NativeFunction | NativeSub | undefined {
  const onFloats = findFloatFunction(name);
  if (onFloats) return onFloats;
  const start = `${name}(`;
  for (const table of CHECKED) {
    const usage = Object.keys(table()).find((key) => key.startsWith(start));
    if (usage) return checkingUsage('POSIX', usage, table()[usage]);
  }
  return unchecked()[name];
}
