// For ports of modules that are Perl upstream, where `die` and `warn` can be overridden.

import { callCode, Context, findGlob, type Value } from '../perl/api/index.ts';

export type Report = (message: Value) => void;

/** What the built-in would mean in a module that is compiled now. */
export function overridable(name: 'die' | 'warn', builtin: Report): Report {
  const glob = findGlob(`CORE::GLOBAL::${name}`);
  if (!glob?.code) return builtin;
  return (message) =>
    glob.code ? void callCode(glob.code, [message], Context.Void) : builtin(message);
}
