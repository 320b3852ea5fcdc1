// What the bundle asks of load.ts, which is built apart from it and outlives it.

import { mode } from './mode.ts';

export interface Launcher {
  /** Evaluates a built script through the code cache, and gives the function that it consists of. */
  evaluate(filename: string, source: string): unknown;
  /** The same for one of the scripts in the bundle. */
  bundledScript(name: string): unknown;
  wakeOptimizer(): void;
  hurryOptimizer(isLarge: boolean): void;
  fitYoungGeneration(residentBytes: number): void;
}

/** The exports of each file of lib/perl/api, by its name without the extension. */
type PortApi = Record<string, object>;

type BuiltPort = (perlApi: PortApi, nodeRequire: NodeJS.Require) => unknown;

/** Absent when tests import the source rather than the bundle. */
let connection: { launcher: Launcher; portApi: PortApi } | undefined;

/** Called by the bundle's entry point (build/bundle.ts). */
export function connectLauncher(launcher: Launcher, portApi: PortApi): void {
  connection = { launcher, portApi };
}

/** Evaluates a built port, which `require` has already read, and gives its default export. */
export function loadPort(path: string, source: string): unknown {
  if (!connection) throw new Error('only the bundle can load a port');
  return (connection.launcher.evaluate(path, source) as BuiltPort)(connection.portApi, require);
}

/** The program has shown itself to be large. */
export function wakeOptimizer(): void {
  connection?.launcher.wakeOptimizer();
}

/** The program has shown itself to be busy. */
export function hurryOptimizer(isLarge: boolean): void {
  connection?.launcher.hurryOptimizer(isLarge);
}

export function fitYoungGeneration(residentBytes: number): void {
  if (!mode.embedded) connection?.launcher.fitYoungGeneration(residentBytes);
}
