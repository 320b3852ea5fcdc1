// `make install` and `make uninstall`: tsx build/install.ts install|uninstall PREFIX
//
//   PREFIX/bin/perl, prove    links into the next
//   PREFIX/lib/perl-ts        the installation, as npm would lay it out
//   PREFIX/lib/site_perl      where modules get installed; never touched here

import { execFileSync } from 'node:child_process';
import fs from 'fs-extra';
import { dirname, join, resolve } from 'node:path';
import { filesBelow, inRoot } from './paths.ts';

interface Manifest {
  files: string[];
  bin: Record<string, string>;
  dependencies?: Record<string, string>;
}

const INSTALLATION = 'lib/perl-ts';

const manifest = fs.readJsonSync(inRoot('package.json')) as Manifest;

/** What `npm pack` would take. Of its patterns, only `!` and a final `**` with a suffix are used. */
function packagedFiles(): string[] {
  const excluded = manifest.files.filter((entry) => entry.startsWith('!'));
  const isExcluded = (file: string): boolean =>
    excluded.some((entry) => {
      const [start, end = ''] = entry.slice(1).split('**/*');
      return file.startsWith(start) && file.endsWith(end);
    });
  return ['package.json', 'README.md', 'LICENSE', ...manifest.files]
    .filter((entry) => fs.existsSync(inRoot(entry)))
    .flatMap((entry) => (fs.statSync(inRoot(entry)).isDirectory() ? filesBelow(entry) : [entry]))
    .filter((file) => !isExcluded(file));
}

function copyDependencies({ dependencies = {} }: Manifest, target: string): void {
  for (const name of Object.keys(dependencies)) {
    const places = (require.resolve.paths(name) ?? []).map((folder) => join(folder, name));
    const source = places.find((place) => fs.existsSync(place));
    if (!source) throw new Error(`${name} is missing; run "npm ci"`);
    fs.copySync(source, join(target, 'node_modules', name), { dereference: true });
    copyDependencies(fs.readJsonSync(join(source, 'package.json')) as Manifest, target);
  }
}

function commandLinks(prefix: string): { link: string; target: string; isForeign: boolean }[] {
  return Object.entries(manifest.bin).map(([name, file]) => {
    const link = join(prefix, 'bin', name);
    const target = join('..', INSTALLATION, file);
    const status = fs.lstatSync(link, { throwIfNoEntry: false });
    const isOurs = status?.isSymbolicLink() && fs.readlinkSync(link) === target;
    return { link, target, isForeign: status !== undefined && !isOurs };
  });
}

function install(prefix: string): void {
  const foreign = commandLinks(prefix).find(({ isForeign }) => isForeign);
  if (foreign) throw new Error(`${foreign.link} is not ours to replace; choose another PREFIX`);

  // Assembled beside its place, so that a failure leaves an earlier installation working.
  const home = join(prefix, INSTALLATION);
  const staging = `${home}.new`;
  fs.removeSync(staging);
  for (const file of packagedFiles()) fs.copySync(inRoot(file), join(staging, file));
  copyDependencies(manifest, staging);
  fs.moveSync(staging, home, { overwrite: true });

  for (const { link, target } of commandLinks(prefix)) {
    fs.ensureDirSync(dirname(link));
    fs.removeSync(link);
    fs.symlinkSync(target, link);
    console.log(`Installing ${link}`);
  }
  execFileSync(process.execPath, [join(home, 'dist/settle.js')], { stdio: 'inherit' });
}

function uninstall(prefix: string): void {
  for (const { link, isForeign } of commandLinks(prefix)) if (!isForeign) fs.removeSync(link);
  fs.removeSync(join(prefix, INSTALLATION));
}

const [action, prefix] = process.argv.slice(2);
try {
  process.umask(0o022);
  (action === 'uninstall' ? uninstall : install)(resolve(prefix));
} catch (error) {
  console.error(`make ${action}: ${(error as Error).message}`);
  process.exitCode = 1;
}
