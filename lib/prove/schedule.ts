// --jobs and --rules: which files run beside which.

const GLOB_PARTS: Record<string, string> = {
  '**': '.*',
  '*': '[^/]*',
  '?': '[^/]',
  '{': '(?:',
  ',': '|',
  '}': ')',
};

function globToRegExp(glob: string): RegExp {
  const translate = (part: string): string => GLOB_PARTS[part] ?? `\\${part.at(-1)}`;
  return new RegExp(`^(?:${glob.replace(/\*\*|\\\W|\W/g, translate)})$`);
}

/**
 * Groups files into stages that run one after another. A stage is a list of queues that may run
 * at once, and a queue's files run in turn.
 */
function stages(files: string[], rules: string[]): string[][][] {
  if (rules.length === 0) return [files.map((file) => [file])];
  let remaining = files;
  const queues = rules.flatMap((rule) => {
    const pattern = globToRegExp(rule.replace(/^(par|seq)=/, ''));
    const matched = remaining.filter((file) => pattern.test(file));
    remaining = remaining.filter((file) => !pattern.test(file));
    return rule.startsWith('seq=') ? [matched] : matched.map((file) => [file]);
  });
  return [queues, [remaining]];
}

export async function runScheduled(
  files: string[],
  rules: string[],
  jobs: number,
  run: (file: string) => Promise<void>,
): Promise<void> {
  for (const queues of stages(files, rules)) {
    const work = async (): Promise<void> => {
      for (let queue; (queue = queues.shift());) {
        for (const file of queue) await run(file);
      }
    };
    await Promise.all(Array.from({ length: Math.min(jobs, queues.length) }, work));
  }
}
