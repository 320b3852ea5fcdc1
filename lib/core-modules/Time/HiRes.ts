import * as host from '../../perl/api/host.ts';
import { Context, definePort, die, findBuiltin, type NativeSub } from '../../perl/api/index.ts';
import {
  type Result,
  sub,
  toArray,
  toInteger,
  toNumber,
  underscore,
  type Value,
} from '../../perl/api/index.ts';
import { handleOf, globIfHandle } from '../../perl/api/io.ts';
import { hasFailed, setTimer, sleepFor, systemString } from '../../perl/api/system.ts';
import { declare, missingMacro, words } from '../_system/interface.ts';

const ITIMER_REAL = 0;
const TIMER_ABSTIME = 1;

const constants: Record<string, Value> = {};
const constantNames = declare(
  `CLOCKS_PER_SEC=1000000 CLOCK_REALTIME=0 CLOCK_MONOTONIC=1 CLOCK_PROCESS_CPUTIME_ID=2
  CLOCK_THREAD_CPUTIME_ID=3 CLOCK_MONOTONIC_RAW=4 CLOCK_REALTIME_COARSE=5 CLOCK_MONOTONIC_COARSE=6
  CLOCK_BOOTTIME=7 ITIMER_REAL=0 ITIMER_VIRTUAL=1 ITIMER_PROF=2 TIMER_ABSTIME=1 CLOCK_HIGHRES
  CLOCK_MONOTONIC_FAST CLOCK_MONOTONIC_PRECISE CLOCK_PROF CLOCK_REALTIME_FAST CLOCK_REALTIME_PRECISE
  CLOCK_REALTIME_RAW CLOCK_SECOND CLOCK_SOFTTIME CLOCK_TIMEOFDAY CLOCK_UPTIME CLOCK_UPTIME_COARSE
  CLOCK_UPTIME_FAST CLOCK_UPTIME_PRECISE CLOCK_UPTIME_RAW CLOCK_VIRTUAL ITIMER_REALPROF`,
  constants,
);
const features = words(`
  usleep ualarm gettimeofday getitimer setitimer nanosleep clock_gettime clock_getres clock
  clock_nanosleep hires_stat futimens utimensat hires_utime`).map((name) => `d_${name}`);
for (const feature of features) constants[feature] = 1;

function cpuTime(): number {
  const [user, system] = host.cpuTimes();
  return user + system;
}

/** By the value of each CLOCK_ constant. */
const { preciseTime, monotonicTime } = host;
const CLOCKS = [
  preciseTime,
  monotonicTime,
  cpuTime,
  cpuTime,
  monotonicTime,
  preciseTime,
  monotonicTime,
  monotonicTime,
];

function clockFor(id: Value): (() => number) | undefined {
  const clock = CLOCKS[toInteger(id ?? 0)];
  if (!clock) hasFailed(-host.EINVAL);
  return clock;
}

function durations(name: string, args: Value[]): number[] {
  const numbers = args.map(toNumber);
  if (numbers.some((number) => number < 0)) {
    die(`Time::HiRes::${name}(${numbers.join(', ')}): negative time not invented yet`);
  }
  return numbers;
}

/** Gives the time that it slept, in the same units. */
function sleeper(name: string, unitsPerSecond: number): (args: Value[]) => Value {
  return (args) => {
    const [duration = Infinity] = durations(name, args.slice(0, 1));
    const started = monotonicTime();
    sleepFor(duration / unitsPerSecond);
    const microseconds = Math.round((monotonicTime() - started) * 1e6);
    return unitsPerSecond === 1 ? microseconds / 1e6 : microseconds * (unitsPerSecond / 1e6);
  };
}

function clockNanosleep([id, nanoseconds, flags = 0]: Value[]): Value {
  const clock = clockFor(id);
  if (!clock) return -1;
  const [wanted] = durations('clock_nanosleep', [nanoseconds]);
  const seconds = wanted / 1e9 - (toInteger(flags) & TIMER_ABSTIME ? clock() : 0);
  return sleeper('clock_nanosleep', 1e9)([Math.max(seconds, 0) * 1e9]);
}

function alarmIn(name: string, unitsPerSecond: number): NativeSub {
  return sub('$;$', (args) => {
    const [first, interval = 0] = durations(name, args);
    const { remaining } = setTimer(first / unitsPerSecond, interval / unitsPerSecond);
    return Math.round(remaining * 1e6) / (1e6 / unitsPerSecond);
  });
}

function timerResult(which: Value, context: Context, call: () => host.Timer): Result {
  if (toInteger(which) !== ITIMER_REAL) die('Time::HiRes: only ITIMER_REAL is implemented');
  const { remaining, interval } = call();
  return context === Context.List ? [remaining, interval] : remaining;
}

function timeOfDay(): number[] {
  const now = preciseTime();
  return [Math.floor(now), Math.round((now % 1) * 1e6)];
}

function interval([start, end]: Value[]): Value {
  const parts = (time: Value): number[] => [0, 1].map((at) => toNumber(toArray(time).get(at)));
  const [from, to] = [parts(start), end === undefined ? timeOfDay() : parts(end)];
  return to[0] - from[0] + (to[1] - from[1]) / 1e6;
}

function descriptorOf(file: Value): number | undefined {
  return globIfHandle(file) ? (handleOf(file)?.fd ?? -1) : undefined;
}

/** The built-in's list, with fractions added to the three times. */
function preciseStat(name: 'stat' | 'lstat'): NativeSub {
  return sub(';$', ([file = underscore.scalar.get()], context) => {
    const fields = findBuiltin(name)?.list?.(file as never) ?? [];
    if (context !== Context.List) return fields.length > 0;
    if (fields.length === 0) return fields;
    const fd = descriptorOf(file);
    const status = fd === undefined ? host[name](systemString(file)) : host.fstat(fd);
    if (!host.failed(status)) fields.splice(8, 3, status.atime, status.mtime, status.ctime);
    return fields;
  });
}

function utime([accessed, modified, ...files]: Value[]): Value {
  const times =
    accessed === undefined && modified === undefined
      ? []
      : durations('utime', [accessed, modified]);
  const touch = (file: Value): number => {
    const fd = descriptorOf(file);
    return fd === undefined ? host.utime(systemString(file), ...times) : host.futime(fd, ...times);
  };
  return files.filter((file) => !hasFailed(touch(file))).length;
}

const subs: Record<string, NativeSub> = {
  time: sub('', () => preciseTime()),
  gettimeofday: sub('', (_, context) => (context === Context.List ? timeOfDay() : preciseTime())),
  tv_interval: sub(undefined, interval),
  sleep: sub(';@', sleeper('sleep', 1)),
  usleep: sub('$', sleeper('usleep', 1e6)),
  nanosleep: sub('$', sleeper('nanosleep', 1e9)),
  alarm: alarmIn('alarm', 1),
  ualarm: alarmIn('ualarm', 1e6),
  getitimer: sub('$', ([which], context) => timerResult(which, context, host.getAlarm)),
  setitimer: sub('$$;$', ([which, ...times], context) => {
    const [first, period] = durations('setitimer', times);
    return timerResult(which, context, () => setTimer(first, period));
  }),
  clock: sub('', cpuTime),
  clock_gettime: sub(';$', ([id]) => clockFor(id)?.() ?? -1),
  clock_getres: sub(';$', ([id]) => (clockFor(id) ? 1e-6 : -1)),
  clock_nanosleep: sub('$$;$', clockNanosleep),
  stat: preciseStat('stat'),
  lstat: preciseStat('lstat'),
  utime: sub('$$@', utime),
};
const exportOk = [...Object.keys(subs), ...constantNames, ...features];
for (const name of constantNames) {
  if (!(name in constants)) subs[name] = sub('', missingMacro('Time::HiRes', name));
}

export default definePort({ package: 'Time::HiRes', version: '1.9770', exportOk, subs, constants });
