import { definePort, die, setHint } from '../perl/api/index.ts';
import { specialGlob, toText, type Value, warnIf } from '../perl/api/index.ts';
import * as host from '../perl/api/host.ts';
import { applyLayers, handleIn, ioState, isKnownLayer } from '../perl/api/io.ts';

function localeEncoding(): string {
  const locale = host.getenv('LC_ALL') || host.getenv('LC_CTYPE') || host.getenv('LANG') || 'C';
  return /\.([^@]+)/.exec(locale)?.[1].replace(/^utf8$/i, 'UTF-8') ?? 'ascii';
}

function checkedLayer(written: string): string {
  const layer = written.replace(/^:/, '');
  if (layer === 'locale') return `:encoding(${localeEncoding()})`;
  const name = layer.replace(/^(\w+)\(.*\)$/, '$1').replace(/:.*/, '');
  if (!isKnownLayer(name)) warnIf('layer', `Unknown PerlIO layer '${name}'`);
  return `:${layer}`;
}

/** An encoding takes the place of the one that a standard handle already has. */
function applyToStandard(name: 'stdin' | 'stdout' | 'stderr', layers: string): void {
  const handle = handleIn(ioState[name]);
  if (!handle?.input || layers === '') return;
  const isEncoded = handle.input.describe().at(-1)?.name === 'encoding';
  applyLayers(handle, isEncoded && /^:encoding/.test(layers) ? `:pop${layers}` : layers);
}

function importLayers([, ...args]: Value[]): void {
  if (args.length === 0) die("`use open' needs explicit list of PerlIO layers");
  const setting = specialGlob('^OPEN').scalar;
  let [input = '', output = ''] = toText(setting.get() ?? '').split('\0');
  let includesStandard = false;
  const queue = args.map((arg) => toText(arg ?? ''));
  for (let word; (word = queue.shift()) !== undefined;) {
    if (word === ':std') {
      includesStandard = true;
      continue;
    }
    const isLayer = /^:?(?:utf8|locale|encoding\(.+\))$/.test(word);
    const direction = isLayer ? 'IO' : word;
    const written = (isLayer ? word : (queue.shift() ?? '')).split(/\s+/).filter(Boolean);
    const layers = written.map(checkedLayer).join(' ');
    includesStandard ||= written.some((layer) => /^:?locale$/.test(layer));
    if (!/^(?:IN|OUT|IO)$/.test(direction)) {
      die(`Unknown PerlIO layer class '${direction}' (need IN, OUT or IO)`);
    }
    if (!isLayer) setHint(`open_${direction}`, layers.replace(/.*:/, ''));
    if (direction !== 'OUT') input = layers;
    if (direction !== 'IN') output = layers;
  }
  setting.set(`${input}\0${output}`);
  if (!includesStandard) return;
  applyToStandard('stdin', input);
  applyToStandard('stdout', output);
  applyToStandard('stderr', output);
}

export default definePort({ package: 'open', version: '1.13', subs: { import: importLayers } });
