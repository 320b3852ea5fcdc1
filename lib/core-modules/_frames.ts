// For ports whose subs must show in `caller`, as subs written in Perl do.

import { aliasingSub, type Code, type Context, ensureStash } from '../perl/api/index.ts';
import { enterFrame, Frame, FrameKind, interpreter, leaveFrame } from '../perl/api/index.ts';
import { type NativeFunction, type NativeSub, newArray, NO_WARNINGS } from '../perl/api/index.ts';
import { StatementRecord, type Value, valuesOf } from '../perl/api/index.ts';

/** A sub's body, alone or after its prototype. */
export type Definition = NativeFunction | [prototype: string, run: NativeFunction];

/** Where a package's code seems to stand. */
export function homeStatement(packageName: string): StatementRecord {
  const file = `${packageName.replaceAll('::', '/')}.pm`;
  return new StatementRecord(file, 1, ensureStash(packageName), 0, undefined, NO_WARNINGS);
}

/** Runs `action` as the body of a call to `code`. */
export function inFrame<T>(
  home: StatementRecord,
  code: Code,
  args: Value[],
  context: Context,
  action: () => T,
): T {
  const frame = new Frame(FrameKind.Sub, interpreter.frame.pad, interpreter.statement);
  frame.code = code;
  frame.args = newArray([...args]);
  const { errno } = interpreter;
  enterFrame(frame, context, false);
  interpreter.statement = home;
  const result = action();
  leaveFrame(frame);
  interpreter.errno = errno;
  return result;
}

/** The subs of a package, each of which gets a frame and runs as code of that package. */
export function framedSubs(
  packageName: string,
  definitions: Record<string, Definition>,
): Record<string, NativeSub> {
  const home = homeStatement(packageName);
  const subs: Record<string, NativeSub> = {};
  for (const name in definitions) {
    const definition = definitions[name];
    const [prototype, run] = Array.isArray(definition) ? definition : [undefined, definition];
    subs[name] = aliasingSub(prototype, (args, context, code) => {
      const values = valuesOf(args);
      return inFrame(home, code, values, context, () => run(values, context, code));
    });
  }
  return subs;
}
