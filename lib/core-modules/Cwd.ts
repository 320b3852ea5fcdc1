import { definePort, specialGlob } from '../perl/api/index.ts';
import { tainted, toBoolean, toText, type Value } from '../perl/api/index.ts';
import * as host from '../perl/api/host.ts';
import { outcome, pathOf } from '../perl/api/io.ts';
import { runBuiltin } from './_io/support.ts';

const MOST_LINKS = 40;

function getcwd(): Value {
  return tainted(outcome(host.getcwd()));
}

/** As realpath(3), except that the last component need not exist. */
function resolve(path: string, linksLeft = MOST_LINKS): host.Result<string> {
  const whole = host.realpath(path);
  const [, folder, name] = /^([^]*\/)?([^/]+)\/*$/.exec(path) ?? [];
  if (whole !== -host.ENOENT || name === undefined || linksLeft === 0) return whole;
  const parent = host.realpath(folder ?? '.');
  if (host.failed(parent)) return parent;
  const joined = (last: string): string => `${parent === '/' ? '' : parent}/${last}`;
  const target = host.readlink(joined(name));
  if (host.failed(target)) return joined(name);
  return resolve(target[0] === '/' ? target : joined(target), linksLeft - 1);
}

function absolutePath(args: Value[]): Value {
  return tainted(outcome(resolve(pathOf(args.length > 0 ? args[0] : '.', 'abs_path') || '.')));
}

function fastAbsolutePath(args: Value[]): Value {
  const path = args.length > 0 ? pathOf(args[0], 'fast_abs_path') : '.';
  return tainted(outcome(host.realpath(path)));
}

/** Keeps `$ENV{PWD}` up to date, by the names that were used rather than the real ones. */
function chdir(args: Value[]): Value {
  const environment = specialGlob('ENV').hash;
  const before = toText(environment.get('PWD') ?? '');
  if (!toBoolean(runBuiltin('chdir', args))) return 0;
  const target = typeof args[0] === 'string' ? args[0] : '';
  const parts: string[] = [];
  for (const part of (target[0] === '/' ? target : `${before}/${target}`).split('/')) {
    if (part === '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  const logical = `/${parts.join('/')}`;
  const real = outcome(host.getcwd());
  environment.set('PWD', tainted(host.realpath(logical) === real ? logical : real));
  return 1;
}

export default definePort({
  package: 'Cwd',
  version: '3.84',
  export: ['cwd', 'getcwd', 'fastcwd', 'fastgetcwd'],
  exportOk: ['chdir', 'abs_path', 'fast_abs_path', 'realpath', 'fast_realpath'],
  subs: {
    cwd: getcwd,
    getcwd,
    fastcwd: getcwd,
    fastgetcwd: getcwd,
    abs_path: absolutePath,
    realpath: absolutePath,
    fast_abs_path: fastAbsolutePath,
    fast_realpath: fastAbsolutePath,
    chdir,
    _perl_getcwd: getcwd,
    _perl_abs_path: absolutePath,
  },
});
