import { requirePackage } from '../../perl/api/host.ts';

/** The digest of data that is all at hand, which Node's crypto computes fastest. */
export function digestOf(algorithm: string, data: Buffer): Buffer {
  return requirePackage('node:crypto').createHash(algorithm).update(data).digest();
}
