import { PerlArray } from '../values/array.ts';
import { retain } from '../values/counting.ts';

/** In the order that they will run. It is a Perl array, since modules add to it through `B::end_av`. */
export const endBlocks = retain(new PerlArray([]));
