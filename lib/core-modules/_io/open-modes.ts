import { die } from '../../perl/api/index.ts';

const C_MODES: Record<string, string | undefined> = {
  r: '<',
  w: '>',
  a: '>>',
  'r+': '+<',
  'w+': '+>',
  'a+': '+>>',
};

/** Perl's mode for one that may be written as for fopen(3). */
export function openModeOf(mode: string): string {
  if (/^\+?(?:<|>>?)$/.test(mode)) return mode;
  return C_MODES[mode] ?? die(`IO::Handle: bad open mode: ${mode}`);
}
