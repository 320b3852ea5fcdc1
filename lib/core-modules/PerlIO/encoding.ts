// The `:encoding(NAME)` layer. Above it all is UTF-8, and an Encode object translates.

import * as host from '../../perl/api/host.ts';
import { callMethod, callScalar, Code, decodeUtf8, definePort } from '../../perl/api/index.ts';
import { encodeUtf8, ensureGlob, newScalar, release, retain } from '../../perl/api/index.ts';
import { stringOf, toBoolean, toInteger, toText, type Value } from '../../perl/api/index.ts';
import { warnUnlessDisabled } from '../../perl/api/index.ts';
import { fail, FilterLayer, registerLayer, type Stream } from '../../perl/api/io.ts';
import { CHECK_BITS } from '../Encode/_codecs/checks.ts';

const { LEAVE_SRC, ONLY_PRAGMA_WARNINGS, PERLQQ, STOP_AT_PARTIAL, WARN_ON_ERR } = CHECK_BITS;

/** The bytes of surrogates, of non-characters and of what lies past Unicode, or near enough. */
const QUESTIONABLE_UTF8 = /\xed[\xa0-\xbf]|\xef\xb7|\xbf[\xbe\xbf]|[\xf4-\xff]/;

/** The start of a character that the end of a chunk has cut short. */
const CUT_CHARACTER = /(?:[\xc2-\xdf]|[\xe0-\xef][\x80-\xbf]?|[\xf0-\xf4][\x80-\xbf]{0,2})$/;

class EncodingLayer extends FilterLayer {
  /** Bytes from below that do not yet make a character. */
  private undecoded = '';
  /** The same for output, which may come a byte at a time under `:bytes`. */
  private unencoded = '';
  private readonly isUtf8: boolean;
  private readonly needsLines: boolean;

  constructor(
    below: Stream,
    private readonly encoding: Value,
    private readonly check: Value,
  ) {
    super(below, 'encoding', toText(callMethod(encoding, 'name')));
    this.utf8 = true;
    this.isUtf8 = this.argument === 'utf8' || this.argument === 'utf-8-strict';
    this.needsLines = toBoolean(callMethod(encoding, 'needs_lines'));
    retain(encoding);
    retain(check);
  }

  /** Gives the output, and the input that was left over. */
  private translate(method: string, input: string): [output: string, rest: string] {
    const source = newScalar(stringOf(input));
    const output = toText(callMethod(this.encoding, method, [source, this.check]) ?? '');
    return [output, this.check instanceof Code ? '' : toText(source.get() ?? '')];
  }

  private decode(bytes: string): string {
    const cut = this.isUtf8 ? (CUT_CHARACTER.exec(bytes.slice(-3))?.[0] ?? '') : '';
    const whole = bytes.slice(0, bytes.length - cut.length);
    const isValid =
      this.isUtf8 && !QUESTIONABLE_UTF8.test(whole) && decodeUtf8(whole) !== undefined;
    const [text, rest] = isValid ? [] : this.translate('decode', whole);
    this.undecoded = (rest ?? '') + cut;
    return text === undefined ? whole : encodeUtf8(text);
  }

  protected pull(): string {
    for (;;) {
      const bytes = this.needsLines ? this.below.readUntil('\n') : this.fetchFromBelow();
      const decoded = bytes === '' ? '' : this.decode(this.undecoded + bytes);
      if (bytes === '' && this.undecoded !== '') this.reportCutUnit();
      if (bytes === '' || decoded !== '') return decoded;
    }
  }

  /** As in perl, only the encodings with wide units complain of a file that ends inside one. */
  private reportCutUnit(): void {
    if (typeof this.check !== 'number' || !/^(?:UTF|UCS)-/.test(this.argument ?? '')) return;
    callMethod(this.encoding, 'decode', [this.undecoded, this.check & ~STOP_AT_PARTIAL]);
  }

  private encode(utf8: string): string {
    if (this.isUtf8 && !QUESTIONABLE_UTF8.test(utf8)) return utf8;
    return utf8 === '' ? '' : this.translate('encode', decodeUtf8(utf8) ?? utf8)[0];
  }

  protected readAhead(): string {
    return this.encode(this.chunk.slice(this.at)) + this.undecoded;
  }

  protected override discardInput(): void {
    super.discardInput();
    this.undecoded = '';
  }

  write(bytes: string): boolean {
    if (this.chunk !== '') this.giveBackInput();
    if (this.utf8) return this.writeBelow(this.encode(bytes));
    const waiting = this.unencoded + bytes;
    this.unencoded = CUT_CHARACTER.exec(waiting.slice(-3))?.[0] ?? '';
    return this.writeBelow(this.encode(waiting.slice(0, waiting.length - this.unencoded.length)));
  }

  override popped(): void {
    release(this.encoding);
    release(this.check);
  }

  protected copyOnto(below: Stream): Stream {
    return new EncodingLayer(below, callMethod(this.encoding, 'renew'), this.check);
  }
}

function pushEncoding(top: Stream, name = ''): Stream | undefined {
  const encoding = callScalar(ensureGlob('Encode::getEncoding').ensureCode(), [name]);
  if (encoding === undefined) {
    warnUnlessDisabled('layer', `Cannot find encoding "${name}"`);
    return fail(host.EINVAL);
  }
  const fallback = ensureGlob('PerlIO::encoding::fallback').scalar.get();
  const check =
    fallback instanceof Code ? fallback : (toInteger(fallback ?? 0) & ~LEAVE_SRC) | STOP_AT_PARTIAL;
  return new EncodingLayer(top, callMethod(encoding, 'renew'), check);
}

export default definePort({
  package: 'PerlIO::encoding',
  version: '0.30',
  requires: ['Encode'],
  scalars: { fallback: PERLQQ | WARN_ON_ERR | ONLY_PRAGMA_WARNINGS },
  setup: () => registerLayer('encoding', pushEncoding),
});
