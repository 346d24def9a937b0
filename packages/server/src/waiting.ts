/** After a drain's time is up, what was cut short has this long to send its answers. */
export const FINAL_REPLY_MS = 2000;

/** Waits for `work` to settle, either way, but no longer than `ms`. */
export function waitAtMost(work: Promise<unknown>, ms: number): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, ms);
    const settled = (): void => {
      clearTimeout(timer);
      resolve();
    };
    work.then(settled, settled);
  });
}
