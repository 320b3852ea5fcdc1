import { platform } from '../../perl/api/packages.ts';

const MACHINES: Record<string, string | undefined> = { x64: 'x86_64', arm64: 'aarch64' };

/** `$Config{archname}`. */
export function architectureName(): string {
  const { architecture, system } = platform();
  return `${MACHINES[architecture] ?? architecture}-${system}`;
}
