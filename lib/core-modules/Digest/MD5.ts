// Digest::MD5.

import * as perl from '../../perl/api/index.ts';
import { die, type NativeFunction, type Result, type Value } from '../../perl/api/index.ts';
import { handleOf } from '../../perl/api/io.ts';
import { Hasher } from './_engines/hasher.ts';
import { MD5 } from './_engines/md5.ts';
import { digestOf } from './_engines/one-shot.ts';
import { bufferOf, bytesOf, DigestClass, FORMS, readChunks } from './_objects.ts';

const PACKAGE = 'Digest::MD5';
const objects = new DigestClass(() => die(`Not a reference to a ${PACKAGE} object`));

function warnIfMethodCall(name: string, args: Value[]): void {
  let complaint: string | undefined;
  if (args[0] instanceof perl.Referent) {
    if (perl.blessedName(args[0]) === PACKAGE)
      complaint = args.length === 1 ? 'called like a method' : 'probably called as method';
    else if (args.length === 1) complaint = 'called with reference argument';
  } else if (args.length > 1 && args[0] === PACKAGE) {
    complaint = 'probably called as class method';
  }
  if (complaint) perl.warnIf('syntax', `&${PACKAGE}::${name} function ${complaint}`);
}

const functions: Record<string, NativeFunction> = {};
for (const [suffix, { show }] of Object.entries(FORMS)) {
  const name = `md5${suffix}`;
  functions[name] = (args) => {
    warnIfMethodCall(name, args);
    return show(digestOf(MD5, bytesOf(args)));
  };
}

function addFile(hasher: Hasher, [handle]: Value[], self: Value): Value {
  const io = handleOf(handle);
  if (!io) die(`Bad filehandle: ${perl.toText(handle).replace(/^\*(?:.*::)?/, '')}`);
  if (!io.input) die('No filehandle passed');
  if (!readChunks(handle, (bytes) => hasher.addBytes(bytes))) die('Reading from filehandle failed');
  return self;
}

/** Gives or restores the number of whole blocks, the state after them, and the bytes left over. */
function context(hasher: Hasher, args: Value[], self: Value): Result {
  const pending = hasher.catchUp().pendingBits / 8;
  if (args.length === 0) {
    const saved = [Math.floor(hasher.bits / 512), hasher.stateBytes().toString('latin1')];
    return pending === 0 ? saved : [...saved, hasher.block.toString('latin1', 0, pending)];
  }
  const state = bufferOf([args[1]]);
  if (state.length !== MD5.digestSize) die(`${PACKAGE}::context needs a state of 16 bytes`);
  hasher.state = hasher.state.map((_, i) => state.readInt32LE(4 * i));
  hasher.bits = perl.toNumber(args[0]) * 512;
  hasher.add(bufferOf(args.slice(2, 3)));
  return self;
}

const construct: NativeFunction = ([invocant]) => objects.adopt(invocant, new Hasher(MD5));

export default perl.definePort({
  package: PACKAGE,
  version: '2.58',
  requires: ['Digest::base'],
  isa: ['Digest::base'],
  exportOk: Object.keys(functions),
  subs: {
    ...functions,
    ...objects.commonMethods(),
    new: construct,
    reset: construct,
    addfile: objects.method(addFile),
    context: objects.method(context),
  },
});
