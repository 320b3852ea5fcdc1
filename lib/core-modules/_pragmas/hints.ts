import { compiling, type NativeFunction } from '../../perl/api/index.ts';

/** The two methods of a pragma that only turns bits of `$^H` on and off. */
export function hintSwitch(bits: number): Record<'import' | 'unimport', NativeFunction> {
  return {
    import: () => (compiling.hints |= bits),
    unimport: () => (compiling.hints &= ~bits),
  };
}
