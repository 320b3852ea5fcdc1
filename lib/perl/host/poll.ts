// WASI can wait on only one descriptor at a time, so a wait on several, or on one and a signal, is
// made of short turns that grow longer while nothing happens.

import { openSync } from 'node:fs';
import { monotonicMilliseconds } from './clock.ts';
import { O_ACCMODE, O_NOCTTY, O_NONBLOCK, O_RDONLY, O_WRONLY } from './constants.ts';
import { POLLHUP, POLLIN, POLLNVAL, POLLOUT, S_IFIFO } from './constants.ts';
import { descriptorTable, fileOf, OpenFile } from './descriptor-table.ts';
import { EAGAIN, EINTR, ENOSYS } from './errno.ts';
import { record } from './journal.ts';
import { attempt, failed, type Result } from './result.ts';
import { pause } from './signal-pipe.ts';
import { isInterrupted, isInterruptible, millisecondsToAlarm, sleep } from './signals.ts';
import { pollWith, readReadyWith, setFlagsWith, type SystemCalls } from './wasi.ts';

export interface PollRequest {
  fd: number;
  /** POLLIN, POLLOUT or both. */
  events: number;
}

const LONGEST_TURN = 20;
/** With more descriptors than this, a millisecond for each is too slow. */
const CROWD = 4;

/**
 * O_NONBLOCK is shared with other processes, and would upset them. A terminal or the writing end of
 * a pipe can be opened a second time to avoid that; any other file stands for itself.
 */
export function nonBlockingTwin(file: OpenFile): OpenFile {
  if (file.twin || !file.mayBlock()) return file.twin ?? file;
  const flags = file.statusFlags();
  const isPipeWriter = file.fileType() === S_IFIFO && (flags & O_ACCMODE) === O_WRONLY;
  if (flags & O_NONBLOCK || !(isPipeWriter || file.isTerminal())) return file;
  descriptorTable();
  const twinFlags = (flags & O_ACCMODE) | O_NONBLOCK;
  const real = attempt(() => openSync(`/proc/self/fd/${file.real}`, twinFlags | O_NOCTTY));
  return failed(real) ? file : (file.twin = new OpenFile(real, twinFlags));
}

/** A short wait can run out before it has looked, which shows in how long it took. */
function pollCarefully(calls: SystemCalls, event: number, milliseconds: number): number {
  const started = monotonicMilliseconds();
  const seen = pollWith(calls, event, milliseconds);
  const excess = monotonicMilliseconds() - started - Math.ceil(milliseconds);
  return seen || Math.abs(excess) < 0.4 || milliseconds > 2 ? seen : pollWith(calls, event, 2);
}

function pollFile(file: OpenFile, event: number, milliseconds: number): number {
  const known = file.mayBlock() ? file.endpoint?.readiness(event) : true;
  if (known || (event === POLLIN && file.unread)) return event;
  const flags = file.statusFlags();
  const wrongEnd = event === POLLIN ? O_WRONLY : O_RDONLY;
  if (known === false || (file.fileType() === S_IFIFO && (flags & O_ACCMODE) === wrongEnd)) {
    pause(milliseconds);
    return 0;
  }
  const polled = nonBlockingTwin(file);
  const calls = polled.systemCalls();
  if (!calls) return -ENOSYS;
  const seen = pollCarefully(calls, event, milliseconds);
  const mustBlock = !(polled.statusFlags() & O_NONBLOCK) && !file.endpoint?.staysNonBlocking();
  if (mustBlock) setFlagsWith(calls, flags);
  return seen;
}

/** Blocks until `file` is ready. Returns 0, -EINTR, or -EAGAIN when the time is up. */
export function awaitReady(file: OpenFile, event: number, milliseconds = Infinity): number {
  const deadline = monotonicMilliseconds() + milliseconds;
  for (;;) {
    const left = deadline - monotonicMilliseconds();
    if (left <= 0) return -EAGAIN;
    const turn = isInterruptible() ? Math.min(LONGEST_TURN, millisecondsToAlarm() + 1) : 1000;
    const seen = pollFile(file, event, Math.min(turn, left + 1));
    // Without WASI the caller can only try, and perhaps block.
    if (failed(seen)) pause(1);
    if (seen !== 0) return 0;
    if (isInterrupted()) return -EINTR;
  }
}

/** Whether `file` is ready now. A turn can end before it has looked, hence the second. */
export function isReady(file: OpenFile, event: number): boolean {
  return pollFile(file, event, 1) > 0 || pollFile(file, event, 2) > 0;
}

/** Tries to read from a connection, which takes microseconds, and keeps what it gets. */
function pollByReading(file: OpenFile): number {
  if (file.unread || file.endpoint?.readiness(POLLIN)) return POLLIN;
  const calls = file.systemCalls();
  if (!calls) return -ENOSYS;
  setFlagsWith(calls, O_NONBLOCK);
  const input = readReadyWith(calls);
  setFlagsWith(calls, file.statusFlags());
  if (!input) return 0;
  if (input.byteLength === 0) return POLLIN | POLLHUP;
  file.unread = new Uint8Array(input.buffer, input.byteOffset, input.byteLength).slice();
  return POLLIN;
}

/** Looks at one descriptor for at most `turn` milliseconds. */
interface Watch {
  look(turn: number): number;
  takesTime: boolean;
}

function watchFor({ fd, events }: PollRequest, isCrowded: boolean): Watch {
  const file = fileOf(fd);
  if (!file) return { look: () => POLLNVAL, takesTime: false };
  if (isCrowded && events === POLLIN && file.endpoint?.isConnection()) {
    return { look: () => pollByReading(file), takesTime: false };
  }
  const lookFor = (event: number, turn: number): number =>
    events & event ? pollFile(file, event, turn) : 0;
  function look(turn: number): number {
    const input = lookFor(POLLIN, turn);
    return failed(input) ? input : input | lookFor(POLLOUT, turn);
  }
  return { look, takesTime: (events & (POLLIN | POLLOUT)) !== 0 };
}

/** poll(2): the events seen for each request. `seconds` may be Infinity. */
export function poll(requests: readonly PollRequest[], seconds: number): Result<number[]> {
  return record('poll', () => {
    if (!requests.some(({ events }) => events & (POLLIN | POLLOUT))) {
      return sleep(seconds) || requests.map(() => 0);
    }
    const deadline = monotonicMilliseconds() + seconds * 1000;
    const watches = requests.map((request) => watchFor(request, requests.length > CROWD));
    const slowCount = watches.filter(({ takesTime }) => takesTime).length;
    const longest = requests.length === 1 ? LONGEST_TURN : LONGEST_TURN / 2 / (slowCount || 1);
    for (let round = 1; ; round++) {
      const share = (deadline - monotonicMilliseconds()) / (slowCount || 1);
      // Even a careful turn may miss, so there is always a second round.
      const turn = Math.max(Math.min(round, longest, share), Math.min(round, 2));
      const seen = watches.map(({ look }) => look(turn));
      if (seen.includes(-ENOSYS)) return -ENOSYS;
      if (seen.some(Boolean)) {
        // Those that had their turn before it may have been ready first.
        const last = seen.findLastIndex(Boolean);
        return seen.map((events, index) => events || (index < last ? watches[index].look(1) : 0));
      }
      if (isInterrupted()) return -EINTR;
      if (round > 1 && monotonicMilliseconds() >= deadline) return seen;
      if (slowCount === 0 && share > 0) pause(Math.min(round / 10, longest, share));
    }
  });
}
