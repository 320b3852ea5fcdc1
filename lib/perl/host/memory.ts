/** The process's resident size. It is not journalled, so it may steer only what no program sees. */
export function residentBytes(): number {
  return process.memoryUsage.rss();
}
