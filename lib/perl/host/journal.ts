// Node cannot copy a process, so `fork` starts a new one that runs the same program again. All of
// the interpreter is deterministic but for its host calls; each of those records its result here,
// and the child is handed the results instead of making the calls, until it reaches the fork.
//
// Only the outermost call is recorded. State inside the host (descriptors, signal dispositions) is
// therefore not rebuilt by a replay: fork.ts sends it to the child whole.

/** Parallel lists, one place for each run of calls that had the same name and result. */
export interface Journal {
  names: string[];
  results: unknown[];
  repeats: number[];
}

const MEGABYTE = 1 << 20;
const ENTRY_BYTES = 32;
const RECORD_BYTES = 160;

let journal: Journal | undefined = { names: [], results: [], repeats: [] };
let size = 0;
let capacity = 16 * MEGABYTE;
let insideCall = false;

let replaying = false;
let position = 0;
let repeatsUsed = 0;

/** Makes a host call, or answers it from the journal. Results are plain data. */
export function record<T>(name: string, call: () => T): T {
  if (insideCall || !journal) return call();
  if (replaying) return copyOf(replay(journal, name)) as T;
  const result = unrecorded(call);
  append(name, copyOf(result));
  return result;
}

/** `record` for a call that fills `buffer` from `offset` and returns a count. */
export function recordInput(buffer: Uint8Array, offset: number, call: () => number): number {
  if (insideCall || !journal) return call();
  if (replaying) {
    const input = replay(journal, 'read') as Uint8Array | number;
    if (typeof input === 'number') return input;
    buffer.set(input, offset);
    return input.length;
  }
  const count = unrecorded(call);
  if (size + count > capacity) abandonJournal();
  else append('read', count > 0 ? Buffer.from(buffer.subarray(offset, offset + count)) : count);
  return count;
}

export function unrecorded<T>(call: () => T): T {
  const wasInside = insideCall;
  insideCall = true;
  try {
    return call();
  } finally {
    insideCall = wasInside;
  }
}

/** Callers may change the lists and buffers that they are given. */
function copyOf(result: unknown): unknown {
  if (typeof result !== 'object') return result;
  if (Array.isArray(result)) return result.slice();
  return result instanceof Uint8Array ? Buffer.from(result) : result;
}

function sizeOf(result: unknown): number {
  if (typeof result === 'string' || result instanceof Uint8Array) return result.length;
  if (Array.isArray(result)) return result.length * ENTRY_BYTES;
  return typeof result === 'object' ? RECORD_BYTES : 0;
}

function append(name: string, result: unknown): void {
  if (!journal) return;
  const { names, results, repeats } = journal;
  const last = names.length - 1;
  if (last >= 0 && names[last] === name && results[last] === result) {
    repeats[last]++;
    return;
  }
  names.push(name);
  results.push(result);
  repeats.push(1);
  size += ENTRY_BYTES + sizeOf(result);
  if (size > capacity) abandonJournal();
}

function replay({ names, results, repeats }: Journal, name: string): unknown {
  if (names[position] !== name) {
    throw new Error(
      `panic: fork replay expected ${names[position]} but the program called ${name}`,
    );
  }
  const result = results[position];
  if (++repeatsUsed === repeats[position]) {
    repeatsUsed = 0;
    replaying = ++position < names.length;
  }
  return result;
}

/** The compiler calls this when it meets a fork, which earns the journal more room. */
export function expectFork(): void {
  capacity = 256 * MEGABYTE;
}

/** Stops recording for good; `fork` fails from then on. */
export function abandonJournal(): void {
  journal = undefined;
}

/** The journal that a child needs in order to reach the current call and get `result` from it. */
export function journalEndingWith(name: string, result: unknown): Journal | undefined {
  if (!journal) return undefined;
  return {
    names: [...journal.names, name],
    results: [...journal.results, result],
    repeats: [...journal.repeats, 1],
  };
}

export function beginReplay(inherited: Journal): void {
  journal = inherited;
  size = inherited.results.reduce<number>((sum, result) => sum + ENTRY_BYTES + sizeOf(result), 0);
  replaying = true;
  expectFork();
}

export function isReplaying(): boolean {
  return replaying;
}
