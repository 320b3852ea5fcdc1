// The installation's own files. They are the same in a forked child, so nothing is journalled.

import { readFileSync } from 'node:fs';
import { toBytes } from './bytes.ts';

interface Packages {
  'iconv-lite': typeof import('iconv-lite');
  pako: typeof import('pako');
  'node:crypto': typeof import('node:crypto');
  'node:zlib': typeof import('node:zlib');
}

function nodeRoot(): string {
  return __dirname.replace(/\/(?:dist|lib\/perl\/host)$/, '');
}

/** The folder that holds bin/, dist/ and lib/, as a byte string. */
export function installationRoot(): string {
  return toBytes(nodeRoot());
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

/** Reads a file under dist/. */
export function readResource(name: string): Buffer {
  return readFileSync(`${nodeRoot()}/dist/${name}`);
}

/** Loads a package that is too slow to load at every start. */
export function requirePackage<Name extends keyof Packages>(name: Name): Packages[Name] {
  const { createRequire } = require('node:module') as typeof import('node:module');
  return createRequire(`${nodeRoot()}/package.json`)(name) as Packages[Name];
}
