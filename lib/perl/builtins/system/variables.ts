// The special variables that stand for the process's own state.

import * as host from '../../host/index.ts';
import { interpreter } from '../../runtime/interpreter.ts';
import { computed, initially, type SpecialVariable } from '../../runtime/special-variables.ts';
import { warnUnlessDisabled } from '../../runtime/warnings.ts';
import { toInteger, toText } from '../../values/convert.ts';
import { Tainted, tainted } from '../../values/taint.ts';
import { hasWide } from '../../values/text.ts';
import { encodeUtf8 } from '../../values/utf8.ts';
import { Dualvar, type Value } from '../../values/value.ts';
import { initializeEnvironment } from './environment.ts';
import { hasFailed } from './operands.ts';
import { initializeSignals } from './signals.ts';

export const processState = {
  startTime: 0,
  /** `$$`, if the program has assigned to it since the last fork. */
  assignedPid: undefined as number | undefined,
  programName: '-' as Value,
  nativeStatus: 0,
};

/** Gives `$0` its first value, which unlike an assignment leaves alone what `ps` shows. */
export function setProgramName(name: string): void {
  processState.programName = tainted(name);
}

/** Sets `$?` and `${^CHILD_ERROR_NATIVE}` from a wait status, or from -1. */
export function setChildStatus(status: number): number {
  const isStopped = (status & 0xff) === 0x7f;
  processState.nativeStatus = status;
  return (interpreter.childStatus = isStopped ? 0 : status);
}

function renameProgram(value: Value): void {
  let name = value === undefined ? undefined : toText(value);
  if (name !== undefined && hasWide(name)) {
    warnUnlessDisabled('utf8', 'Wide character in $0');
    name = encodeUtf8(name);
  }
  processState.programName = value instanceof Tainted ? tainted(name) : name;
  host.setProcessTitle((name ?? '').split('\0')[0]);
}

function userId(which: 'uid' | 'euid'): SpecialVariable {
  return computed(
    () => host.credentials()[which],
    (value) => hasFailed(host.setCredential(which, toInteger(value))),
  );
}

/** As a string it goes on with the supplementary groups, which assigning to `$)` sets too. */
function groupId(which: 'gid' | 'egid'): SpecialVariable {
  return computed(
    () => {
      const id = host.credentials()[which];
      return new Dualvar(id, [id, ...host.supplementaryGroups()].join(' '));
    },
    (value) => {
      const [id = 0, ...groups] = toText(value).match(/\d+/g)?.map(Number) ?? [];
      if (which === 'egid' && groups.length > 0) hasFailed(host.setgroups(groups));
      hasFailed(host.setCredential(which, id));
    },
  );
}

export function systemVariables(): Record<string, SpecialVariable> {
  return {
    ENV: initializeEnvironment,
    SIG: initializeSignals,
    $: computed(
      () => processState.assignedPid ?? host.getpid(),
      (value) => (processState.assignedPid = toInteger(value)),
    ),
    0: computed(() => processState.programName, renameProgram),
    '<': userId('uid'),
    '>': userId('euid'),
    '(': groupId('gid'),
    ')': groupId('egid'),
    '^T': initially(() => processState.startTime),
    '^CHILD_ERROR_NATIVE': computed(
      () => processState.nativeStatus,
      (value) => (processState.nativeStatus = toInteger(value ?? 0)),
    ),
  };
}
