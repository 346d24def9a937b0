/** The time left is estimated only after this many items and this long. */
const LEAST = { done: 3, ms: 1500 };

export interface Completion {
  done: number;
  total: number;
  secondsLeft?: number;
}

/** Starts a clock on work of which `first` was done already. */
export function startClock(first: number, total: number): (done: number) => Completion {
  const start = performance.now();
  return (done) => {
    const ms = performance.now() - start;
    const isKnown = done - first >= LEAST.done && ms >= LEAST.ms;
    return { done, total, secondsLeft: isKnown ? (ms / 1000 / (done - first)) * (total - done) : undefined };
  };
}

export function timeLeft({ secondsLeft }: Completion): string {
  if (secondsLeft === undefined) return '';
  const seconds = secondsLeft < 10 ? Math.ceil(secondsLeft) : 5 * Math.ceil(secondsLeft / 5);
  return `, about ${seconds <= 90 ? `${seconds} s` : `${Math.round(seconds / 60)} min`} left`;
}
