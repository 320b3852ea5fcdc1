// A part of the bundle that is loaded on first use. build/split.ts writes the code that uses this.

import type { Launcher } from './launcher.ts';

type AnyFunction = (this: unknown, ...args: unknown[]) => unknown;
type Script = (imports: unknown[]) => AnyFunction[];
type Replace = (functions: AnyFunction[]) => void;

export class DeferredPart {
  private functions: AnyFunction[] | undefined;
  private readonly waiting: Replace[] = [];

  constructor(
    private readonly launcher: Launcher,
    private readonly name: string,
    private readonly imports: () => unknown[],
  ) {}

  /** What a name holds until the part is loaded, and a table for good. */
  standIn(index: number): AnyFunction {
    const load = (): AnyFunction[] => this.functions ?? this.load();
    return function (...args) {
      const real = load()[index];
      return new.target ? Reflect.construct(real, args) : real.apply(this, args);
    };
  }

  /** Lets a script put the real functions in place of its stand-ins, so that V8 can inline them. */
  whenLoaded(replace: Replace): void {
    if (this.functions) replace(this.functions);
    else this.waiting.push(replace);
  }

  private load(): AnyFunction[] {
    const functions = (this.launcher.bundledScript(this.name) as Script)(this.imports());
    for (const replace of this.waiting) replace(functions);
    return (this.functions = functions);
  }
}
