import type { AnyClosure } from './specialize.ts';

export interface Recipe {
  builder: AnyClosure | undefined;
  args: unknown[];
}

export function fuse<Run extends AnyClosure>(
  root: Run,
  _recipes: Map<AnyClosure, Recipe>,
  _evaluate: (source: string) => unknown,
): Run {
  return root;
}
