import { TRIALS } from './trials.js';

process.on('disconnect', () => process.exit());
process.on('message', async ([name, ...input]: [keyof typeof TRIALS, ...unknown[]]) => {
  const trial = TRIALS[name] as (...input: unknown[]) => Promise<unknown>;
  process.send?.(
    await trial(...input).then(
      (answer) => ({ answer }),
      ({ message }: Error) => ({ failure: message }),
    ),
  );
});
