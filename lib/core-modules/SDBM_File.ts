// SDBM_File: a hash tied to an SDBM database.

import * as host from '../perl/api/host.ts';
import * as perl from '../perl/api/index.ts';
import { die, type NativeFunction, toInteger, type Value } from '../perl/api/index.ts';
import { bytesOf, fail } from '../perl/api/io.ts';
import { Database, PAIR_MAX } from './_sdbm/database.ts';
import { findFault } from './_sdbm/inspection.ts';

const PAGES_SUFFIX = '.pag';
const DIRECTORY_SUFFIX = '.dir';
const FILTERS = ['fetch_key', 'store_key', 'fetch_value', 'store_value'] as const;
type FilterName = (typeof FILTERS)[number];

class Connection {
  readonly filters = new Map<FilterName, Value>();
  hasFailed = false;
  private filtering = false;

  constructor(readonly database: Database) {}

  /** Passes a value through one of perldbmfilter's filters, in `$_`. */
  private filtered(name: FilterName, value: Value): Value {
    const filter = this.filters.get(name);
    if (filter === undefined) return value;
    if (this.filtering) die(`recursion detected in filter_${name}`);
    return perl.behindBarrier(() => {
      const topic = perl.aliasLocally(perl.underscore, perl.ownedScalar(value));
      this.filtering = true;
      perl.onScopeExit(() => (this.filtering = false));
      perl.callCode(perl.toCode(filter), [], perl.Context.Void);
      return perl.mortal(topic.get());
    });
  }

  inward(name: FilterName, value: Value): string {
    const text = perl.toText(this.filtered(name, value));
    return perl.hasWide(text) ? die('Wide character in subroutine entry') : text;
  }

  outward(name: FilterName, bytes: string | undefined): Value {
    return bytes === undefined ? undefined : this.filtered(name, bytes);
  }
}

const connections = new WeakMap<perl.Referent, Connection>();

/** With a fifth argument, the second and the fifth are the names of the two files in full. */
function tieHash([className, file, flagsValue, mode, pagesFile]: Value[]): Value {
  const name = bytesOf(file);
  const paths =
    pagesFile === undefined
      ? [name + DIRECTORY_SUFFIX, name + PAGES_SUFFIX]
      : [name, bytesOf(pagesFile)];
  const asked = toInteger(flagsValue);
  const access = asked & (host.O_WRONLY | host.O_RDWR);
  const flags =
    (asked & ~access & ~host.O_APPEND) | (access === host.O_RDONLY ? access : host.O_RDWR);
  const fault =
    asked & host.O_TRUNC ? undefined : findFault(paths[0], paths[1], [name, `${name}.db`]);
  if (fault !== undefined) {
    fail(host.EINVAL);
    die(fault);
  }
  const pagesFd = host.open(paths[1], flags, toInteger(mode));
  if (pagesFd < 0) return fail(-pagesFd);
  const directoryFd = host.open(paths[0], flags, toInteger(mode));
  if (directoryFd < 0) {
    host.close(pagesFd);
    return fail(-directoryFd);
  }
  const object = perl.mortal(perl.newScalar().reference);
  object.target.set(object.address);
  connections.set(
    object,
    new Connection(new Database(directoryFd, pagesFd, paths[1], access === host.O_RDONLY)),
  );
  return perl.bless(object, perl.toText(className));
}

function method(run: (connection: Connection, args: Value[]) => Value): NativeFunction {
  return ([self, ...args]) => {
    const connection = self instanceof perl.Referent ? connections.get(self) : undefined;
    return run(connection ?? die('SDBM_File: db is not of type SDBM_File'), args);
  };
}

function store(connection: Connection, [key, value]: Value[]): Value {
  const bytes = connection.inward('store_key', key);
  const errno = -connection.database.set(bytes, connection.inward('store_value', value));
  if (errno === 0) return 0;
  fail(errno);
  if (errno === host.EPERM) die('No write permission to sdbm file');
  connection.hasFailed ||= errno !== host.EINVAL;
  die(`sdbm store returned -1, errno ${errno}, key "${bytes}"`);
}

function remove(connection: Connection, [key]: Value[]): Value {
  const errno = -connection.database.delete(connection.inward('store_key', key));
  if (errno !== 0 && errno !== host.ENOENT) fail(errno);
  return errno === 0 ? 0 : -1;
}

function filterSetter(name: FilterName): NativeFunction {
  return method(({ filters }, [filter]) => {
    const old = perl.releaseLater(filters.get(name));
    filters.set(name, perl.retain(filter));
    return old;
  });
}

function destroy([self]: Value[]): void {
  const connection = connections.get(self as perl.Referent);
  if (!connection) return;
  connections.delete(self as perl.Referent);
  connection.database.close();
  perl.releaseAll([...connection.filters.values()]);
}

const constants = { PAGFEXT: PAGES_SUFFIX, DIRFEXT: DIRECTORY_SUFFIX, PAIRMAX: PAIR_MAX };

export default perl.definePort({
  package: 'SDBM_File',
  version: '1.15',
  requires: ['Tie::Hash'],
  isa: ['Tie::Hash'],
  exportOk: Object.keys(constants),
  constants,
  subs: {
    ...Object.fromEntries(FILTERS.map((name) => [`filter_${name}`, filterSetter(name)])),
    TIEHASH: tieHash,
    DESTROY: destroy,
    STORE: method(store),
    DELETE: method(remove),
    FETCH: method((db, [key]) =>
      db.outward('fetch_value', db.database.get(db.inward('store_key', key))),
    ),
    EXISTS: method((db, [key]) =>
      Number(db.database.get(db.inward('store_key', key)) !== undefined),
    ),
    FIRSTKEY: method((db) => db.outward('fetch_key', db.database.firstKey())),
    NEXTKEY: method((db) => db.outward('fetch_key', db.database.nextKey())),
    error: method((db) => Number(db.hasFailed)),
    clearerr: method((db) => Number((db.hasFailed = false))),
  },
});
