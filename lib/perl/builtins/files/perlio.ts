// The subs of PerlIO that need no `use`.

import { globIfHandle, handleIn } from '../../io/lookup.ts';
import { isKnownLayer } from '../../io/layers.ts';
import type { Stream } from '../../io/stream.ts';
import { die } from '../../runtime/errors.ts';
import { mainStash } from '../../runtime/interpreter.ts';
import { bless } from '../../runtime/objects.ts';
import { defineSub, sub } from '../../runtime/port.ts';
import { findGlob } from '../../runtime/symbols.ts';
import { toBoolean, toText } from '../../values/convert.ts';
import { newScalar } from '../../values/scalar.ts';
import type { Value } from '../../values/value.ts';

const enum LayerFlag {
  CanWrite = 0x200,
  CanRead = 0x400,
  Crlf = 0x4000,
  Utf8 = 0x8000,
  Open = 0x200000,
}

function layerDetails(stream: Stream): Value[] {
  const access =
    (stream.readable ? LayerFlag.CanRead : 0) | (stream.writable ? LayerFlag.CanWrite : 0);
  return stream.describe().flatMap(({ name, argument, utf8 }) => {
    const translation = (utf8 ? LayerFlag.Utf8 : 0) | (name === 'crlf' ? LayerFlag.Crlf : 0);
    return [name, argument, LayerFlag.Open | access | translation];
  });
}

function layerNames(stream: Stream): Value[] {
  return stream.describe().flatMap(({ name, argument, utf8 }) => {
    const layer = argument === undefined ? name : `${name}(${argument})`;
    return utf8 ? [layer, 'utf8'] : [layer];
  });
}

function getLayers(args: Value[]): Value[] {
  if (args.length % 2 === 0) die('Usage: PerlIO::get_layers(filehandle[,args])');
  const options = { output: false, details: false };
  for (let i = 1; i < args.length; i += 2) {
    const [key, on] = [toText(args[i]), toBoolean(args[i + 1])];
    if (key === 'input') options.output = !on;
    else if (key === 'output' || key === 'details') options[key] = on;
    else die(`get_layers: unknown argument '${key}'`);
  }
  const glob = globIfHandle(args[0]) ?? findGlob(toText(args[0] ?? ''));
  const stream = glob && handleIn(glob)?.[options.output ? 'output' : 'input'];
  return stream ? (options.details ? layerDetails : layerNames)(stream) : [];
}

function findLayer(args: Value[]): Value {
  if (args.length < 2) die('Usage class->find(name[,load])');
  const name = toText(args[1]);
  if (!isKnownLayer(name, toBoolean(args[2]))) return undefined;
  return bless(newScalar(name).reference, 'PerlIO::Layer');
}

export function definePerlIoSubs(): void {
  defineSub(mainStash, 'PerlIO::get_layers', sub('*;@', getLayers));
  defineSub(mainStash, 'PerlIO::Layer::find', findLayer);
}
