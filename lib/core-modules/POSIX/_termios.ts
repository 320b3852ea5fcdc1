// POSIX::Termios, and the functions that control a terminal.

import * as host from '../../perl/api/host.ts';
import {
  definePort,
  die,
  type NativeFunction,
  toInteger,
  type Value,
} from '../../perl/api/index.ts';
import { hasFailed } from '../../perl/api/system.ts';
import { type Subs, systemResult, withUsage } from '../_system/interface.ts';
import { StructureClass } from './_objects.ts';

const FLAGS = ['iflag', 'oflag', 'cflag', 'lflag'];
const CONTROL_FLAGS = 2;
const NCCS = 32;
/** The bits of the control flags that hold the speed, which is one for both directions. */
const CBAUD = 0o10017;

/** As the host has them: the four flags, and then the control characters. */
const settings = new StructureClass<number[]>('POSIX::Termios');

function method(run: (fields: number[], ...args: number[]) => Value | void): NativeFunction {
  return ([self, ...args], _, { name }) =>
    run(settings.of(self, `POSIX::Termios::${name}: termios_ref`), ...args.map(toInteger));
}

function characterAt(index: number, name: string): number {
  return index >= 0 && index < NCCS ? FLAGS.length + index : die(`Bad ${name} subscript`);
}

function setSpeed(fields: number[], speed: number): Value {
  if (speed & ~CBAUD) return systemResult(-host.EINVAL);
  fields[CONTROL_FLAGS] = ((fields[CONTROL_FLAGS] & ~CBAUD) | speed) >>> 0;
  return systemResult(0);
}

function getattr(fields: number[], fd = 0): Value {
  const current = host.getTerminalSettings(fd);
  if (hasFailed(current)) return undefined;
  fields.splice(0, current.length, ...current);
  return systemResult(0);
}

function termiosMethods(): Subs {
  const methods: Subs = {
    'new(packname="POSIX::Termios", ...)': ([className]) =>
      settings.create(
        Array.from({ length: FLAGS.length + NCCS }, () => 0),
        className,
      ),
    'getattr(termios_ref, fd=0)': method(getattr),
    'setattr(termios_ref, fd=0, optional_actions=TCSANOW)': method((fields, fd = 0, when = 0) =>
      systemResult(when < 0 || when > 2 ? -host.EINVAL : host.setTerminalSettings(fd, fields)),
    ),
    'getispeed(termios_ref)': method((fields) => fields[CONTROL_FLAGS] & CBAUD),
    'getospeed(termios_ref)': method((fields) => fields[CONTROL_FLAGS] & CBAUD),
    // An input speed of 0 means "the same as the output".
    'setispeed(termios_ref, speed)': method((fields, speed) =>
      speed ? setSpeed(fields, speed) : systemResult(0),
    ),
    'setospeed(termios_ref, speed)': method(setSpeed),
    'getcc(termios_ref, ccix)': method((fields, index) => fields[characterAt(index, 'getcc')]),
    'setcc(termios_ref, ccix, cc)': method((fields, index, code) => {
      fields[characterAt(index, 'setcc')] = code & 255;
    }),
  };
  FLAGS.forEach((flag, index) => {
    methods[`get${flag}(termios_ref)`] = method((fields) => fields[index]);
    methods[`set${flag}(termios_ref, flag)`] = method(
      (fields, bits) => void (fields[index] = bits >>> 0),
    );
  });
  return methods;
}

export const termios = definePort({
  package: settings.name,
  subs: withUsage(settings.name, termiosMethods()),
});

/** These fail on a terminal too, where no utility does their job. */
function unavailable([fd]: Value[]): Value {
  const current = host.getTerminalSettings(toInteger(fd));
  return systemResult(host.failed(current) ? current : -host.ENOSYS);
}

/** Setting a terminal first waits for its output to drain. */
function tcdrain([fd]: Value[]): Value {
  const current = host.getTerminalSettings(toInteger(fd));
  return systemResult(
    host.failed(current) ? current : host.setTerminalSettings(toInteger(fd), current),
  );
}

export const terminalSubs: Subs = {
  'ctermid(s=0)': () => '/dev/tty',
  'ttyname(fd)': ([fd]) => {
    const name = host.terminalName(toInteger(fd));
    return hasFailed(name) ? undefined : name;
  },
  'tcgetpgrp(fd)': ([fd]) => {
    const group = host.foregroundGroup(toInteger(fd));
    return hasFailed(group) ? -1 : group;
  },
  'tcdrain(fd)': tcdrain,
  'tcflow(fd, action)': unavailable,
  'tcflush(fd, action)': unavailable,
  'tcsendbreak(fd, action)': unavailable,
  'tcsetpgrp(fd, pgrp_id)': unavailable,
};
