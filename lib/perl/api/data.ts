// Formatting, packing and random numbers, for ports.

export { reservedKeys, reserveKeys } from '../builtins/containers.ts';
export { formatExponential, formatFixed, formatGeneral } from '../builtins/float-format.ts';
export { pack } from '../builtins/pack/pack.ts';
export { unpack } from '../builtins/pack/unpack.ts';
export { nextRandom } from '../builtins/random.ts';
export { formatValues } from '../builtins/sprintf.ts';
