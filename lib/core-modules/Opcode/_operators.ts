// Perl's operators by the names that Opcode gives them.

/** In order of their bits in an opset. */
export const OPERATOR_NAMES = `
  null stub scalar pushmark wantarray const gvsv gv gelem padsv padav padhv padany rv2gv rv2sv
  av2arylen rv2cv anoncode prototype refgen srefgen ref bless backtick glob readline rcatline
  regcmaybe regcreset regcomp match qr subst substcont trans transr sassign aassign chop schop
  chomp schomp defined undef study pos preinc i_preinc predec i_predec postinc i_postinc
  postdec i_postdec pow multiply i_multiply divide i_divide modulo i_modulo repeat add i_add
  subtract i_subtract concat multiconcat stringify left_shift right_shift lt i_lt gt i_gt le
  i_le ge i_ge eq i_eq ne i_ne ncmp i_ncmp slt sgt sle sge seq sne scmp bit_and bit_xor bit_or
  nbit_and nbit_xor nbit_or sbit_and sbit_xor sbit_or negate i_negate not complement
  ncomplement scomplement smartmatch atan2 sin cos rand srand exp log sqrt int hex oct abs
  length substr vec index rindex sprintf formline ord chr crypt ucfirst lcfirst uc lc quotemeta
  rv2av aelemfast aelemfast_lex aelem aslice kvaslice aeach avalues akeys each values keys
  delete exists rv2hv helem hslice kvhslice multideref unpack pack split join list lslice
  anonlist anonhash splice push pop shift unshift sort reverse grepstart grepwhile mapstart
  mapwhile range flip flop and or xor dor cond_expr andassign orassign dorassign entersub
  leavesub leavesublv argcheck argelem argdefelem caller warn die reset lineseq nextstate
  dbstate unstack enter leave scope enteriter iter enterloop leaveloop return last next redo
  dump goto exit method method_named method_super method_redir method_redir_super entergiven
  leavegiven enterwhen leavewhen break continue open close pipe_op fileno umask binmode tie
  untie tied dbmopen dbmclose sselect select getc read enterwrite leavewrite prtf print say
  sysopen sysseek sysread syswrite eof tell seek truncate fcntl ioctl flock send recv socket
  sockpair bind connect listen accept shutdown gsockopt ssockopt getsockname getpeername lstat
  stat ftrread ftrwrite ftrexec fteread ftewrite fteexec ftis ftsize ftmtime ftatime ftctime
  ftrowned fteowned ftzero ftsock ftchr ftblk ftfile ftdir ftpipe ftsuid ftsgid ftsvtx ftlink
  fttty fttext ftbinary chdir chown chroot unlink chmod utime rename link symlink readlink
  mkdir rmdir open_dir readdir telldir seekdir rewinddir closedir fork wait waitpid system exec
  kill getppid getpgrp setpgrp getpriority setpriority time tms localtime gmtime alarm sleep
  shmget shmctl shmread shmwrite msgget msgctl msgsnd msgrcv semop semget semctl require dofile
  hintseval entereval leaveeval entertry leavetry ghbyname ghbyaddr ghostent gnbyname gnbyaddr
  gnetent gpbyname gpbynumber gprotoent gsbyname gsbyport gservent shostent snetent sprotoent
  sservent ehostent enetent eprotoent eservent gpwnam gpwuid gpwent spwent epwent ggrnam ggrgid
  ggrent sgrent egrent getlogin syscall lock once custom coreargs avhvswitch runcv fc padcv
  introcv clonecv padrange refassign lvref lvrefslice lvavref anonconst isa cmpchain_and
  cmpchain_dup entertrycatch leavetrycatch poptry catch pushdefer is_bool is_weak weaken
  unweaken blessed refaddr reftype ceil floor`
  .trim()
  .split(/\s+/);

/** What messages call an operator, where that is not its name. */
// prettier-ignore
export const OPERATOR_DESCRIPTIONS: Record<string, string | undefined> = {
  null: 'null operation', const: 'constant item', gvsv: 'scalar variable', gv: 'glob value',
  gelem: 'glob elem', padsv: 'private variable', padav: 'private array', padhv: 'private hash',
  padany: 'private value', rv2gv: 'ref-to-glob cast', rv2sv: 'scalar dereference',
  av2arylen: 'array length', rv2cv: 'subroutine dereference', anoncode: 'anonymous subroutine',
  prototype: 'subroutine prototype', refgen: 'reference constructor',
  srefgen: 'single ref constructor', ref: 'reference-type operator',
  backtick: 'quoted execution (``, qx)', readline: '<HANDLE>', rcatline: 'append I/O operator',
  regcmaybe: 'regexp internal guard', regcreset: 'regexp internal reset',
  regcomp: 'regexp compilation', match: 'pattern match (m//)', qr: 'pattern quote (qr//)',
  subst: 'substitution (s///)', substcont: 'substitution iterator',
  trans: 'transliteration (tr///)', transr: 'transliteration (tr///)', sassign: 'scalar assignment',
  aassign: 'list assignment', schop: 'scalar chop', schomp: 'scalar chomp',
  defined: 'defined operator', undef: 'undef operator', pos: 'match position',
  preinc: 'preincrement (++)', i_preinc: 'integer preincrement (++)', predec: 'predecrement (--)',
  i_predec: 'integer predecrement (--)', postinc: 'postincrement (++)',
  i_postinc: 'integer postincrement (++)', postdec: 'postdecrement (--)',
  i_postdec: 'integer postdecrement (--)', pow: 'exponentiation (**)',
  multiply: 'multiplication (*)', i_multiply: 'integer multiplication (*)', divide: 'division (/)',
  i_divide: 'integer division (/)', modulo: 'modulus (%)', i_modulo: 'integer modulus (%)',
  repeat: 'repeat (x)', add: 'addition (+)', i_add: 'integer addition (+)',
  subtract: 'subtraction (-)', i_subtract: 'integer subtraction (-)',
  concat: 'concatenation (.) or string', multiconcat: 'concatenation (.) or string',
  stringify: 'string', left_shift: 'left bitshift (<<)', right_shift: 'right bitshift (>>)',
  lt: 'numeric lt (<)', i_lt: 'integer lt (<)', gt: 'numeric gt (>)', i_gt: 'integer gt (>)',
  le: 'numeric le (<=)', i_le: 'integer le (<=)', ge: 'numeric ge (>=)', i_ge: 'integer ge (>=)',
  eq: 'numeric eq (==)', i_eq: 'integer eq (==)', ne: 'numeric ne (!=)', i_ne: 'integer ne (!=)',
  ncmp: 'numeric comparison (<=>)', i_ncmp: 'integer comparison (<=>)', slt: 'string lt',
  sgt: 'string gt', sle: 'string le', sge: 'string ge', seq: 'string eq', sne: 'string ne',
  scmp: 'string comparison (cmp)', bit_and: 'bitwise and (&)', bit_xor: 'bitwise xor (^)',
  bit_or: 'bitwise or (|)', nbit_and: 'numeric bitwise and (&)',
  nbit_xor: 'numeric bitwise xor (^)', nbit_or: 'numeric bitwise or (|)',
  sbit_and: 'string bitwise and (&.)', sbit_xor: 'string bitwise xor (^.)',
  sbit_or: 'string bitwise or (|.)', negate: 'negation (-)', i_negate: 'integer negation (-)',
  complement: "1's complement (~)", ncomplement: "numeric 1's complement (~)",
  scomplement: "string 1's complement (~)", smartmatch: 'smart match', rv2av: 'array dereference',
  aelemfast: 'constant array element', aelemfast_lex: 'constant lexical array element',
  aelem: 'array element', aslice: 'array slice', kvaslice: 'index/value array slice',
  aeach: 'each on array', avalues: 'values on array', akeys: 'keys on array',
  rv2hv: 'hash dereference', helem: 'hash element', hslice: 'hash slice',
  kvhslice: 'key/value hash slice', multideref: 'array or hash lookup', join: 'join or string',
  lslice: 'list slice', anonlist: 'anonymous array ([])', anonhash: 'anonymous hash ({})',
  grepstart: 'grep', grepwhile: 'grep iterator', mapstart: 'map', mapwhile: 'map iterator',
  range: 'flipflop', flip: 'range (or flip)', flop: 'range (or flop)', and: 'logical and (&&)',
  or: 'logical or (||)', xor: 'logical xor', dor: 'defined or (//)',
  cond_expr: 'conditional expression', andassign: 'logical and assignment (&&=)',
  orassign: 'logical or assignment (||=)', dorassign: 'defined or assignment (//=)',
  entersub: 'subroutine entry', leavesub: 'subroutine exit', leavesublv: 'lvalue subroutine return',
  argcheck: 'check subroutine arguments', argelem: 'subroutine argument',
  argdefelem: 'subroutine argument default value', reset: 'symbol reset', lineseq: 'line sequence',
  nextstate: 'next statement', dbstate: 'debug next statement', unstack: 'iteration finalizer',
  enter: 'block entry', leave: 'block exit', scope: 'block', enteriter: 'foreach loop entry',
  iter: 'foreach loop iterator', enterloop: 'loop entry', leaveloop: 'loop exit',
  method: 'method lookup', method_named: 'method with known name',
  method_super: 'super with known name', method_redir: 'redirect method with known name',
  method_redir_super: 'redirect super method with known name', entergiven: 'given()',
  leavegiven: 'leave given block', enterwhen: 'when()', leavewhen: 'leave when block',
  pipe_op: 'pipe', sselect: 'select system call', enterwrite: 'write', leavewrite: 'write exit',
  prtf: 'printf', sockpair: 'socketpair', gsockopt: 'getsockopt', ssockopt: 'setsockopt',
  ftrread: '-R', ftrwrite: '-W', ftrexec: '-X', fteread: '-r', ftewrite: '-w', fteexec: '-x',
  ftis: '-e', ftsize: '-s', ftmtime: '-M', ftatime: '-A', ftctime: '-C', ftrowned: '-O',
  fteowned: '-o', ftzero: '-z', ftsock: '-S', ftchr: '-c', ftblk: '-b', ftfile: '-f', ftdir: '-d',
  ftpipe: '-p', ftsuid: '-u', ftsgid: '-g', ftsvtx: '-k', ftlink: '-l', fttty: '-t', fttext: '-T',
  ftbinary: '-B', open_dir: 'opendir', tms: 'times', dofile: 'do "file"', hintseval: 'eval hints',
  entereval: 'eval "string"', leaveeval: 'eval "string" exit', entertry: 'eval {block}',
  leavetry: 'eval {block} exit', ghbyname: 'gethostbyname', ghbyaddr: 'gethostbyaddr',
  ghostent: 'gethostent', gnbyname: 'getnetbyname', gnbyaddr: 'getnetbyaddr', gnetent: 'getnetent',
  gpbyname: 'getprotobyname', gpbynumber: 'getprotobynumber', gprotoent: 'getprotoent',
  gsbyname: 'getservbyname', gsbyport: 'getservbyport', gservent: 'getservent',
  shostent: 'sethostent', snetent: 'setnetent', sprotoent: 'setprotoent', sservent: 'setservent',
  ehostent: 'endhostent', enetent: 'endnetent', eprotoent: 'endprotoent', eservent: 'endservent',
  gpwnam: 'getpwnam', gpwuid: 'getpwuid', gpwent: 'getpwent', spwent: 'setpwent',
  epwent: 'endpwent', ggrnam: 'getgrnam', ggrgid: 'getgrgid', ggrent: 'getgrent',
  sgrent: 'setgrent', egrent: 'endgrent', custom: 'unknown custom operator',
  coreargs: 'CORE:: subroutine', avhvswitch: 'Array/hash switch', runcv: '__SUB__',
  padcv: 'private subroutine', introcv: 'private subroutine', clonecv: 'private subroutine',
  padrange: 'list of private variables', refassign: 'lvalue ref assignment',
  lvref: 'lvalue ref assignment', lvrefslice: 'lvalue ref assignment',
  lvavref: 'lvalue array reference', anonconst: 'anonymous constant', isa: 'derived class test',
  cmpchain_and: 'comparison chaining', cmpchain_dup: 'comparand shuffling',
  entertrycatch: 'try {block}', leavetrycatch: 'try {block} exit', poptry: 'pop try',
  catch: 'catch {} block', pushdefer: 'push defer {} block', is_bool: 'boolean type test',
  is_weak: 'weakref type test', weaken: 'reference weaken', unweaken: 'reference unweaken',
};

/** A tag may name earlier tags. */
export const OPERATOR_TAGS = {
  base_core: `
    null stub scalar pushmark wantarray const rv2sv av2arylen rv2cv anoncode prototype match qr
    trans transr sassign aassign chop schop chomp schomp defined undef study pos preinc
    i_preinc predec i_predec postinc i_postinc postdec i_postdec pow multiply i_multiply divide
    i_divide modulo i_modulo add i_add subtract i_subtract stringify left_shift right_shift lt
    i_lt gt i_gt le i_le ge i_ge eq i_eq ne i_ne ncmp i_ncmp slt sgt sle sge seq sne scmp
    bit_and bit_xor bit_or nbit_and nbit_xor nbit_or sbit_and sbit_xor sbit_or negate i_negate
    not complement ncomplement scomplement int hex oct abs length substr vec index rindex ord
    chr ucfirst lcfirst uc lc quotemeta rv2av aelemfast aelemfast_lex aelem aslice kvaslice
    aeach avalues akeys each values keys delete exists rv2hv helem hslice kvhslice multideref
    split list lslice splice push pop shift unshift reverse flip flop and or xor dor cond_expr
    andassign orassign dorassign entersub leavesub leavesublv argcheck argelem argdefelem warn
    die lineseq nextstate enter leave scope return method method_named method_super
    method_redir method_redir_super leaveeval coreargs avhvswitch fc anonconst isa cmpchain_and
    cmpchain_dup is_bool is_weak weaken unweaken`,
  base_mem: `repeat concat multiconcat join anonlist anonhash range`,
  base_loop: `
    grepstart grepwhile mapstart mapwhile unstack enteriter iter enterloop leaveloop last next
    redo goto`,
  base_io: `
    readline rcatline formline getc read enterwrite leavewrite print say sysseek sysread
    syswrite eof tell seek send recv readdir telldir seekdir rewinddir`,
  base_orig: `
    gvsv gv gelem padsv padav padhv padany rv2gv refgen srefgen ref bless regcmaybe regcreset
    regcomp subst substcont smartmatch sprintf crypt entergiven leavegiven enterwhen leavewhen
    break continue pipe_op tie untie dbmopen dbmclose sselect select prtf sockpair getppid
    getpgrp setpgrp getpriority setpriority localtime gmtime entertry leavetry once custom
    padcv introcv clonecv padrange refassign lvref lvrefslice lvavref entertrycatch
    leavetrycatch poptry catch pushdefer blessed refaddr reftype ceil floor`,
  base_math: `atan2 sin cos rand srand exp log sqrt`,
  base_thread: `lock`,
  filesys_read: `
    fileno lstat stat ftrread ftrwrite ftrexec fteread ftewrite fteexec ftis ftsize ftmtime
    ftatime ftctime ftrowned fteowned ftzero ftsock ftchr ftblk ftfile ftdir ftpipe ftsuid
    ftsgid ftsvtx ftlink fttty fttext ftbinary readlink`,
  sys_db: `
    ghbyname ghbyaddr ghostent gnbyname gnbyaddr gnetent gpbyname gpbynumber gprotoent gsbyname
    gsbyport gservent shostent snetent sprotoent sservent ehostent enetent eprotoent eservent
    gpwnam gpwuid gpwent spwent epwent ggrnam ggrgid ggrent sgrent egrent getlogin`,
  filesys_open: `open close umask binmode sysopen open_dir closedir`,
  filesys_write: `
    truncate fcntl chown unlink chmod utime rename link symlink mkdir rmdir`,
  subprocess: `backtick glob fork wait waitpid system`,
  ownprocess: `exit exec kill time tms`,
  others: `
    shmget shmctl shmread shmwrite msgget msgctl msgsnd msgrcv semop semget semctl`,
  load: `caller require dofile runcv`,
  still_to_be_decided: `
    unpack pack sort reset dbstate tied ioctl flock socket bind connect listen accept shutdown
    gsockopt ssockopt getsockname getpeername chdir alarm sleep hintseval entereval`,
  dangerous: `dump chroot syscall`,
  default: ':base_core :base_mem :base_loop :base_orig :base_thread',
  browse: ':default :filesys_read :sys_db',
};
