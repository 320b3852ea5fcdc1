import { die, ensureGlob, toText } from '../../perl/api/index.ts';

/** There is no C here. Dying in perl's words lets a module fall back on its pure-Perl code. */
export function failToLoad(module: string): never {
  const folders = ensureGlob('INC').array.values().map(toText).join(' ');
  die(`Can't locate loadable object for module ${module} in @INC (@INC contains: ${folders})`);
}
