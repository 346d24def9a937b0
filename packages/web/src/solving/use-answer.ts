import { useEffect, useState } from 'preact/hooks';

/** A slider fires many times a second; only where it rests is worth solving. */
const SETTLE_MS = 40;

export interface Answer<Key, Value> {
  key: Key;
  value?: Value;
  failure?: string;
}

/**
 * The latest value that `work` has given, with the key that it was for. When the key changes the work is aborted and
 * can give no more, so a stale answer never replaces a newer one.
 */
export function useAnswer<Key, Value>(
  key: Key | undefined,
  work: (key: Key, signal: AbortSignal, give: (value: Value) => void) => Promise<void>,
): Answer<Key, Value> | undefined {
  const [answer, setAnswer] = useState<Answer<Key, Value>>();
  useEffect(() => {
    if (key === undefined) return undefined;
    const controller = new AbortController();
    const { signal } = controller;
    const give = (part: Partial<Answer<Key, Value>>) => signal.aborted || setAnswer({ key, ...part });
    const start = () =>
      work(key, signal, (value) => give({ value })).catch((error: Error) => give({ failure: error.message }));
    const timer = setTimeout(start, SETTLE_MS);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [key]);
  return answer;
}
