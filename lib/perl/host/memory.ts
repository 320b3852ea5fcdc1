import { fitYoungGeneration } from './launcher.ts';
import { readProcFile } from './proc.ts';

/** The process's resident size. It is not journalled, so it may steer only what no program sees. */
export function residentBytes(): number {
  return process.memoryUsage.rss();
}

const MEGABYTE = 2 ** 20;
/** Below this no limit is near, and none is looked up. */
const MODEST = 256 * MEGABYTE;

function isHeapNearlyFull(): boolean {
  const heap = (require('node:v8') as typeof import('node:v8')).getHeapStatistics();
  // V8's own figure includes the young generation, which is much of a small heap.
  const flags = `${process.env.NODE_OPTIONS} ${process.execArgv.join(' ')}`;
  const oldSpace = Number(/.*--max.old.space.size=(\d+)/.exec(flags)?.[1]) * MEGABYTE;
  return heap.used_heap_size > (oldSpace || heap.heap_size_limit) * 0.9;
}

/** The number after a label in one of Linux's files about the process, or NaN. */
function figureIn(file: string, label: RegExp): number {
  return Number(readProcFile(`self/${file}`)?.match(label)?.[1]);
}

let addressLimit: number | undefined;

/** What `ulimit -v` leaves. */
function freeAddressSpace(): number {
  addressLimit ??= figureIn('limits', /^Max address space\s+(\d+)/m) || Infinity;
  if (addressLimit === Infinity) return Infinity;
  return addressLimit - figureIn('status', /^VmSize:\s+(\d+)/m) * 1024;
}

/** Lets the young generation grow as it would for the largest heap. */
export function collectLessOften(): void {
  fitYoungGeneration(Infinity);
}

/**
 * Whether V8 is about to abort for want of memory. Not journalled: the program has to end. Call it
 * regularly, since it also keeps the young generation in proportion.
 */
export function isMemoryNearlyGone(): boolean {
  const resident = residentBytes();
  fitYoungGeneration(resident);
  return resident > MODEST && (isHeapNearlyFull() || freeAddressSpace() < MODEST + resident / 8);
}
