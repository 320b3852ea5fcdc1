// The parts of the interpreter that are loaded on first use, and the source files in each.
//
// Every start pays for the size of the rest, which is the core. A table in the core keeps the
// stand-in for a part's function, which V8 cannot inline, so a part's hot built-ins must be
// registered with `deferBuiltins`. build/split.ts does the work, and is right whatever is listed here.

export const PARTS: Record<string, string[]> = {
  regex: [
    'regex/{analysis,folding,glance,classes,match,ranges,regex,subject,tree}',
    'regex/{parse,native}/*',
    'regex/unicode/{case,tables}',
    'syntax/patterns',
    'builtins/pattern/{capture-class,code-blocks,diagnostics,engine-hooks,match,named-captures}',
    'builtins/pattern/{pattern,pos,prepare,search,split,substitute,windows}',
    'compile/{patterns,pattern-blocks,quick-matches}',
  ],
  backtracker: ['regex/backtrack/*'],
  unicode: [
    'regex/unicode/{boundaries,identifiers,line-breaks,names,neighbours,*properties,script-runs}',
    'syntax/{character-names,paired-delimiters}',
  ],
  transliteration: ['syntax/transliteration', 'builtins/pattern/transliterate'],
  pack: ['builtins/pack/*'],
  formats: ['syntax/formats', 'builtins/files/{formline,formats,picture}'],
  files: [
    'io/{file-status,wildcards,globbing,in-place}',
    'builtins/files/{directories,file-tests,names}',
  ],
  processes: [
    'host/{children,command,exec,fork,groups,marks,pipes,poll,signal-pipe,temporary,wasi}',
    'builtins/system/{processes,select}',
  ],
  network: [
    'host/{addresses,broker*,databases,resolver,socket*}',
    'builtins/system/{lookups,sockets}',
  ],
  time: ['host/{calendar,time-zones,zone-rules}', 'builtins/system/time'],
  packages: ['builtins/packages/{builtin,mro,utf8,version}'],
  rarities: [
    'host/{machine,terminal}',
    'runtime/{companions,compartment,restricted-hash,tie}',
    'syntax/{descriptions,goto-entrances,recovery}',
    'builtins/{dbm,smartmatch}',
    'builtins/system/{crypt*,syscall}',
    'compile/{lvalue-subs,taint,undefined-names}',
    'cli/{embed*,reports}',
  ],
  fuser: ['compile/{fuse,template}'],
};

/** The functions in these run at every start, so those that they call stay in the core. */
const INSTALLERS = matcherOf(['builtins/data', 'builtins/*/index', 'compile/setup']);

function matcherOf(globs: string[]): RegExp {
  const pattern = globs
    .join('|')
    .replaceAll('*', '[^/]*')
    .replace(/\{(.*?)\}/g, (_, list: string) => `(?:${list.replaceAll(',', '|')})`);
  return new RegExp(`^lib/perl/(?:${pattern})\\.ts$`);
}

const MATCHERS = Object.entries(PARTS).map(([name, globs]) => ({ name, files: matcherOf(globs) }));

export function partOf(file: string): string | undefined {
  return MATCHERS.find(({ files }) => files.test(file))?.name;
}

export function isInstaller(file: string): boolean {
  return INSTALLERS.test(file);
}
