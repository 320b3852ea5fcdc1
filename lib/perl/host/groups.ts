// Process groups, and `kill`. Node cannot call setpgid or setsid on a running process. One that
// asks for a group of its own is marked as a leader, and for perl-ts its descendants are that
// group. The group becomes real at `exec`, where setsid(1) can make it so.

import { isReaped } from './children.ts';
import { EINVAL, ENOSYS, EPERM, ESRCH } from './errno.ts';
import { record } from './journal.ts';
import { readMark, setMark } from './marks.ts';
import { mode } from './mode.ts';
import { isNodesZombie, listProcNumbers, processStatus } from './proc.ts';
import { perform } from './result.ts';
import { LAST_SIGNAL, SIGKILL, SIGSTOP } from './signal-names.ts';
import { pause } from './signal-pipe.ts';
import { collectSignals, dispositionOf, isPending, raise, signalState } from './signals.ts';

/** The leader of the group that this process is in, if the kernel does not know of that group. */
export const membership: { leader?: number } = {};

function groupOf(pid: number): number {
  if (pid === process.pid && membership.leader) return membership.leader;
  const status = isReaped(pid) ? undefined : processStatus(pid);
  if (!status) return -ESRCH;
  for (let at = pid; at > 1; at = processStatus(at)?.parent ?? 0) {
    if (processStatus(at)?.group !== status.group) break;
    if (readMark(at, 'group')) return at;
  }
  return status.group;
}

/** getpgid(2). */
export function getProcessGroup(pid: number): number {
  return record('getProcessGroup', () => groupOf(pid || process.pid));
}

function leadGroup(): number {
  if (mode.embedded) return -EPERM;
  setMark('group', (membership.leader = process.pid));
  return 0;
}

/** setpgid(2). A process can only make itself a leader, or confirm what is already so. */
export function setProcessGroup(pid: number, group: number): number {
  return record('setProcessGroup', () => {
    if (pid < 0 || group < 0) return -EINVAL;
    pid ||= process.pid;
    const current = groupOf(pid);
    if (current < 0 || current === (group || pid)) return Math.min(current, 0);
    return pid === process.pid && (group || pid) === pid ? leadGroup() : -ENOSYS;
  });
}

export function setsid(): number {
  return record('setsid', () =>
    groupOf(process.pid) === process.pid ? -EPERM : leadGroup() || process.pid,
  );
}

function descendantsOf(ancestor: number): number[] {
  const parents = listProcNumbers('').map((pid) => [pid, processStatus(pid)?.parent ?? 0]);
  const family = [ancestor];
  for (const member of family) {
    for (const [pid, parent] of parents) if (parent === member) family.push(pid);
  }
  return family.slice(1);
}

function send(pid: number, signal: number): number {
  return perform(() => process.kill(pid, signal));
}

function isUncatchable(signal: number): boolean {
  return signal === SIGKILL || signal === SIGSTOP;
}

function signalProcess(pid: number, signal: number): number {
  if (isReaped(pid) || (pid !== process.pid && isNodesZombie(pid))) return -ESRCH;
  if (pid === process.pid && signal !== 0 && !isUncatchable(signal)) {
    // POSIX delivers this before kill returns; through Node's threads it could be late.
    raise(signal);
    return 0;
  }
  const standsInFor = isUncatchable(signal) ? readMark(pid, 'exec') : undefined;
  if (standsInFor) send(standsInFor, signal);
  return send(pid, signal);
}

function signalGroup(group: number, signal: number): number {
  if (readMark(group, 'group')) {
    const standsInFor = readMark(group, 'exec');
    const members = [group, ...descendantsOf(group)].filter((pid) => pid !== standsInFor);
    for (const pid of members) if (pid !== process.pid) signalProcess(pid, signal);
    return members.includes(process.pid) ? signalProcess(process.pid, signal) : 0;
  }
  const result = send(-group, signal);
  const isCaught = dispositionOf(signal) === 'catch' || signalState.blocked.has(signal);
  if (result === 0 && isCaught && group === groupOf(process.pid)) {
    for (let tries = 0; tries < 100 && !isPending(signal); tries++) pause(0.1);
  }
  return result;
}

/** kill(2). */
export function kill(pid: number, signal: number): number {
  return record('kill', () => {
    if (signal < 0 || signal > LAST_SIGNAL) return -EINVAL;
    if (Math.abs(pid) >= 2 ** 31) return -ESRCH;
    collectSignals();
    if (pid > 0) return signalProcess(pid, signal);
    if (pid === -1) return send(pid, signal);
    const group = -pid || groupOf(process.pid);
    return group > 1 ? signalGroup(group, signal) : send(pid, signal);
  });
}
