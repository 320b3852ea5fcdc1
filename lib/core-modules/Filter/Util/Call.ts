// Filter::Util::Call: source filters written in Perl.

import {
  aliasLocally,
  callMethod,
  callScalar,
  Code,
  definePort,
  die,
  ensureStash,
  interpreter,
  mortal,
  newScalar,
  Referent,
  restoreTo,
  retain,
  saveStack,
  sub,
  toInteger,
  toText,
  underscore,
  type Value,
} from '../../../perl/api/index.ts';
import { addSourceFilter, type SourceReader } from '../../../perl/api/syntax.ts';

class Filter {
  active = true;
  /** What has come from upstream and has not been asked for yet. */
  private surplus = '';

  constructor(
    private readonly handler: Value,
    private readonly upstream: SourceReader,
  ) {}

  /** A line, or with a size, at most that many bytes. Empty at the end of the source. */
  readUpstream(size: number): string {
    for (let more; size > 0 ? this.surplus.length < size : !this.surplus.includes('\n');) {
      if ((more = this.upstream()) === undefined) break;
      this.surplus += more;
    }
    const length = size > 0 ? size : this.surplus.indexOf('\n') + 1 || this.surplus.length;
    const piece = this.surplus.slice(0, length);
    this.surplus = this.surplus.slice(length);
    return piece;
  }

  /** The next piece of filtered source. */
  read(): string | undefined {
    if (!this.active) return this.readUpstream(0) || undefined;
    const mark = saveStack.length;
    const text = aliasLocally(underscore, newScalar(''));
    const outer = filters.running;
    filters.running = this;
    saveStack.push(() => (filters.running = outer));
    const { handler } = this;
    const isClosure = handler instanceof Code && !handler.blessed;
    const status = toInteger(isClosure ? callScalar(handler, []) : callMethod(handler, 'filter'));
    const filtered = toText(text.get() ?? '');
    restoreTo(mark);
    if (status < 0 || (status === 0 && filtered === '')) this.active = false;
    return status >= 0 && (status > 0 || filtered !== '') ? filtered : undefined;
  }
}

const filters = { running: undefined as Filter | undefined, added: [] as Filter[] };

function install(handler: Value): void {
  addSourceFilter((upstream) => {
    const filter = new Filter(retain(handler), upstream);
    filters.added.push(filter);
    return () => filter.read();
  });
}

function filterAdd([given]: Value[]): void {
  if (given instanceof Code) return install(given);
  const object =
    given instanceof Referent && given.blessed ? given : mortal(newScalar(given).reference);
  object.blessed ??= ensureStash(interpreter.statement.stash.displayName);
  install(object);
}

/** Appends to `$_`, and gives its length; 0 at the end of the source. */
function filterRead(size: number): number {
  const piece = filters.running?.readUpstream(size) ?? '';
  if (piece === '') return 0;
  const text = toText(underscore.scalar.get() ?? '') + piece;
  underscore.scalar.set(text);
  return text.length;
}

function filterReadExact([wanted]: Value[]): number {
  const size = toInteger(wanted);
  if (size <= 0) die('Filter::Util::Call::filter_read_exact: size parameter must be > 0');
  const start = toText(underscore.scalar.get() ?? '').length;
  for (let length = start; length < start + size;) {
    const status = filterRead(start + size - length);
    if (status === 0) return length > 0 ? 1 : 0;
    length = status;
  }
  return 1;
}

function filterDelete(): void {
  const filter = filters.running ?? filters.added.findLast(({ active }) => active);
  if (filter) filter.active = false;
}

export default definePort({
  package: 'Filter::Util::Call',
  version: '1.60',
  export: ['filter_add', 'filter_del', 'filter_read', 'filter_read_exact'],
  subs: {
    filter_add: sub('$', filterAdd),
    filter_del: sub('', filterDelete),
    filter_read: sub(';$', ([size]) => filterRead(toInteger(size ?? 0))),
    filter_read_exact: sub('$', filterReadExact),
    real_import: ([handler]) => install(handler),
    unimport: filterDelete,
  },
});
