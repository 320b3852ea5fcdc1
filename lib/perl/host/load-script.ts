// Evaluates built ports, and knows where the installation is.

import { compileScript } from './code-cache.ts';
import { underStartingFlags } from './optimizer.ts';
import { installationRoot } from './resources.ts';

export { installationRoot };

/** The exports of each file of lib/perl/api, by its name without the extension. */
type PortApi = Record<string, object>;

type BuiltPort = (perlApi: PortApi, nodeRequire: NodeJS.Require) => unknown;

let portApi: PortApi = {};

/** Called by the bundle's entry point (build/bundle.ts). */
export function setPortApi(api: PortApi): void {
  portApi = api;
}

/** Evaluates a built port, which `require` has already read, and gives its default export. */
export function loadPort(path: string, source: string): unknown {
  const port = underStartingFlags(() =>
    compileScript(path, source),
  ).runInThisContext() as BuiltPort;
  return port(portApi, require);
}

/**
 * The folder whose bin and lib receive installed modules. For `make install` and a global npm
 * install it lies outside the installation itself, so that an upgrade leaves those modules alone.
 */
export function installationPrefix(): string {
  return installationRoot().replace(/\/lib\/(?:node_modules\/)?perl-ts$/, '');
}

export const coreLibraryFolder = (): string => `${installationRoot()}/lib/core-modules`;

export const siteLibraryFolder = (): string => `${installationPrefix()}/lib/site_perl`;
