import { Context, definePort, die, type Result, toText } from '../../perl/api/index.ts';
import { callScalar, type Code, runtimeHooks, type Value } from '../../perl/api/index.ts';
import { retain } from '../../perl/api/index.ts';
import { Derivation } from '../_io/strings.ts';

interface Syntax {
  /** Matches the directory part of a path. */
  folder: RegExp;
  currentFolder: string;
  /** Matches the separators that end a directory's name, where it can do without them. */
  trailing: RegExp;
  ignoresCase: boolean;
}

const UNIX: Syntax = {
  folder: /^[^]*\//,
  currentFolder: './',
  trailing: /(?<=[^])\/+$/,
  ignoresCase: false,
};
const DOS: Syntax = {
  folder: /^[^]*[:\\/]/,
  currentFolder: '.\\',
  trailing: /(?<=[^:])[\\/]+$/,
  ignoresCase: true,
};
const SYNTAXES: [RegExp, Syntax][] = [
  [/^(?:MS)?DOS|^MSWin32|^OS2|^Epoc/i, DOS],
  [/^MacOS/i, { folder: /^[^]*:/, currentFolder: ':', trailing: /(?<=[^:]):$/, ignoresCase: true }],
  [/^AmigaOS/i, { folder: /^[^]*[:/]/, currentFolder: '', trailing: /\/$/, ignoresCase: true }],
  [/^VMS/i, { folder: /^[^]*[:>\]]/, currentFolder: '', trailing: /(?!)/, ignoresCase: true }],
];

let systemName = 'Unix';
let system = UNIX;
let suffixMatcher: Code | undefined;

function setSystem(args: Value[]): Value {
  const previous = systemName;
  const name = args.length > 0 ? toText(args[0]) : systemName;
  system = SYNTAXES.find(([pattern]) => pattern.test(name))?.[1] ?? UNIX;
  systemName = system === UNIX ? 'Unix' : name;
  return previous;
}

function syntaxOf(path: string): Syntax {
  return /^VMS/i.test(systemName) && path.includes('/') ? UNIX : system;
}

function split(path: string, syntax = syntaxOf(path)): [name: string, folder: string] {
  const folder = syntax.folder.exec(path)?.[0] ?? '';
  const isBare = folder === '' || (syntax === DOS && folder.endsWith(':'));
  return [path.slice(folder.length), isBare ? folder + syntax.currentFolder : folder];
}

/** What a Perl pattern matches at the end of a name. */
function matchedSuffix(name: Value, pattern: Value): Value {
  const source = 'sub { my $case = $_[2]; $_[0] =~ /$case($_[1])\\z/s ? "$1" : "" }';
  suffixMatcher ??= retain(runtimeHooks.evalString(source, Context.Scalar)[0] as Code);
  return callScalar(suffixMatcher, [name, pattern, system.ignoresCase ? '(?i)' : '']);
}

function fileparse([path, ...patterns]: Value[], context: Context): Result {
  if (path === undefined) die('fileparse(): need a valid pathname');
  const { read, result } = new Derivation();
  const [file, folder] = split(read(path));
  let end = file.length;
  for (const pattern of patterns) {
    end -= read(matchedSuffix(result(file.slice(0, end)), pattern)).length;
  }
  const parts = [file.slice(0, end), folder, file.slice(end)].map(result);
  return context === Context.List ? parts : parts[0];
}

function trimmed(path: string): string {
  return path.replace(syntaxOf(path).trailing, '');
}

function basename([path, ...suffixes]: Value[]): Value {
  if (path === undefined) die('fileparse(): need a valid pathname');
  const { read, result } = new Derivation();
  const [file, folder] = split(trimmed(read(path)));
  const fold = (text: string): string => (system.ignoresCase ? text.toLowerCase() : text);
  let name = file;
  for (const suffix of suffixes.map(read)) {
    if (fold(name).endsWith(fold(suffix))) name = name.slice(0, name.length - suffix.length);
  }
  return result(name || file || folder);
}

function dirname([path]: Value[]): Value {
  if (path === undefined) die('fileparse(): need a valid pathname');
  const { read, result } = new Derivation();
  const [name, folder] = split(read(path));
  const syntax = syntaxOf(folder);
  const parent = name === '' ? split(trimmed(folder), syntax)[1] : folder;
  if (/^MacOS/i.test(systemName)) return result(/^[^:]+:$/.test(folder) ? folder : parent);
  if (/^VMS/i.test(systemName) && syntaxOf(read(path)) !== UNIX) return result(folder);
  return result(trimmed(/^AmigaOS/i.test(systemName) && folder.endsWith(':') ? folder : parent));
}

export default definePort({
  package: 'File::Basename',
  version: '2.85',
  export: ['fileparse', 'fileparse_set_fstype', 'basename', 'dirname'],
  subs: { fileparse, basename, dirname, fileparse_set_fstype: setSystem },
});
