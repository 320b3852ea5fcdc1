// The parts of the interpreter that are loaded on first use, and the source files in each.
//
// Every start pays for the size of the rest, which is the core. A call into a part from outside
// it goes through a stand-in that V8 cannot inline, so no part's edge may lie on a hot path.
// build/split.ts does the work, and is right whatever is listed here.

export const PARTS: Record<string, string[]> = {
  regex: ['regex/{analysis,folding,glance,classes,tree}', 'regex/{parse,native}/*'],
  backtracker: ['regex/backtrack/*'],
  unicode: ['regex/unicode/{boundaries,line-breaks,names,neighbours,*properties,script-runs}'],
  transliteration: ['builtins/pattern/transliterate'],
  pack: ['builtins/pack/*'],
  formats: ['builtins/files/{formline,formats,picture}'],
  files: ['io/{wildcards,globbing,in-place}', 'builtins/files/{directories,file-tests,names}'],
  processes: [
    'host/{children,command,exec,fork,groups,marks,pipes,poll,signal-pipe,temporary,wasi}',
    'builtins/system/{processes,select}',
  ],
  network: [
    'host/{addresses,broker*,databases,resolver,socket*}',
    'builtins/system/{lookups,sockets}',
  ],
  time: ['host/{calendar,time-zones,zone-rules}', 'builtins/system/time'],
  rarities: [
    'host/{machine,terminal}',
    'builtins/smartmatch',
    'builtins/system/{crypt*,syscall}',
    'compile/undefined-names',
    'cli/{embed*,reports}',
  ],
  fuser: ['compile/{fuse,template}'],
};

const MATCHERS = Object.entries(PARTS).map(([name, globs]) => {
  const pattern = globs
    .join('|')
    .replaceAll('*', '[^/]*')
    .replace(/\{(.*?)\}/g, (_, list: string) => `(?:${list.replaceAll(',', '|')})`);
  return { name, files: new RegExp(`^lib/perl/(?:${pattern})\\.ts$`) };
});

export function partOf(file: string): string | undefined {
  return MATCHERS.find(({ files }) => files.test(file))?.name;
}
