// The functions of C that have no place in Perl. Each dies, and says what to use instead.

import { die } from '../../perl/api/index.ts';
import { newTable, type Subs, words } from '../_system/interface.ts';

/** The functions, by the Perl that replaces them. */
const C_SPECIFIC: Record<string, string> = {
  'END {}': 'atexit',
  '/, % and int': 'div ldiv',
  printf: 'fprintf',
  print: 'fputc fputs fwrite putc putchar puts',
  read: 'fread',
  open: 'freopen',
  '<> and regular expressions': 'fscanf scanf',
  'regular expressions': 'sscanf strcspn',
  abs: 'labs',
  die: 'longjmp siglongjmp',
  'eval {}': 'setjmp sigsetjmp',
  'index()': 'memchr strchr',
  'rindex()': 'strrchr',
  eq: 'memcmp strcmp strncmp',
  '=': 'memcpy memmove strcpy strncpy',
  '.=': 'strcat strncat',
  x: 'memset',
  sort: 'qsort',
  length: 'strlen',
};

const NO_REPLACEMENT = `
  atof atoi atol calloc execl execle execlp execv execve execvp free malloc offsetof realloc strpbrk
  strspn strtok vfprintf vprintf vsprintf L_tmpnam`;

/** Each is `function` or `function:method`, by class. */
const METHODS: Record<string, string> = {
  'IO::Handle': `
    clearerr fclose:close fdopen:new_from_fd feof:eof ferror:error fflush:flush fgetc:getc
    fgets:gets fileno fsync:sync setbuf setvbuf ungetc`,
  'IO::Seekable': 'fgetpos:getpos fseek:seek fsetpos:setpos ftell:tell',
  'IO::File': 'fopen:open tmpfile:new_tmpfile',
};

/** Exported for old times' sake, and never defined. */
export const NOT_MACROS = words(`
  cfgetispeed cfgetospeed cfsetispeed cfsetospeed mbstowcs signal stderr stdin stdout tcgetattr
  tcsetattr wcstombs`);

export function unimplementedSubs(): Subs {
  const subs: Subs = newTable();
  const refuse = (name: string, advice: string): void => {
    subs[name] = () => die(`Unimplemented: POSIX::${name}(): ${advice}`);
  };
  for (const [perl, names] of Object.entries(C_SPECIFIC)) {
    for (const name of words(names)) refuse(name, `C-specific: use ${perl} instead`);
  }
  for (const name of words(NO_REPLACEMENT)) refuse(name, 'C-specific, stopped');
  for (const [className, pairs] of Object.entries(METHODS)) {
    for (const [name, method = name] of words(pairs).map((pair) => pair.split(':'))) {
      refuse(name, `Use method ${className}::${method}() instead`);
    }
  }
  refuse('bsearch', 'not supplied');
  refuse('rand', "non-portable, use Perl's rand instead");
  refuse('srand', "not supplied; refer to Perl's srand documentation");
  refuse('tmpnam', 'use File::Temp instead');
  return subs;
}
