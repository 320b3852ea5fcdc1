// Node's own C++ bindings, where the module that wraps one would add a millisecond to every start.

import type { Script } from 'node:vm';

export type CompiledScript = Pick<
  Script,
  'cachedDataRejected' | 'createCachedData' | 'runInThisContext'
>;

interface BareScript extends CompiledScript {
  runInContext(context: null, timeout: number, ...switches: boolean[]): unknown;
}

interface Bindings {
  v8: typeof import('node:v8');
  contextify: { ContextifyScript: new (...args: unknown[]) => BareScript };
}

/** Undefined under Node's permission model, which costs only time. */
export function binding<Name extends keyof Bindings>(name: Name): Bindings[Name] | undefined {
  const { emitWarning } = process;
  process.emitWarning = Boolean;
  try {
    return (process as unknown as { binding(name: Name): Bindings[Name] }).binding(name);
  } catch {
    return undefined;
  } finally {
    process.emitWarning = emitWarning;
  }
}

/** Wrong arguments would abort, so this is only for 20.11 and the rest of that closed series. */
const contextify =
  process.version.startsWith('v20.') && parseInt(process.version.slice(4), 10) >= 11
    ? binding('contextify')
    : undefined;

/** `new vm.Script(...)`. */
export function newScript(source: string, filename: string, cachedData?: Buffer): CompiledScript {
  if (!contextify) {
    const vm = require('node:vm') as typeof import('node:vm');
    return new vm.Script(source, { filename, cachedData });
  }
  const { ContextifyScript } = contextify;
  const script = new ContextifyScript(
    source,
    filename,
    0,
    0,
    cachedData,
    false,
    undefined,
    Symbol(),
  );
  script.runInThisContext = () => script.runInContext(null, -1, true, false, false);
  return script;
}
