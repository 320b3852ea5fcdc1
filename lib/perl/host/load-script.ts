// Evaluates built ports, and knows where the installation is.

import { compileScript } from './code-cache.ts';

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
  const port = compileScript(path, source).runInThisContext() as BuiltPort;
  return port(portApi, require);
}

/** The folder that holds bin, dist and lib, as a byte string. The bundle is in dist. */
export function installationRoot(): string {
  return Buffer.from(__dirname.slice(0, __dirname.lastIndexOf('/'))).toString('latin1');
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
