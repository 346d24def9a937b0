import type { Failed, History } from '../history.js';
import type { Calibrating, Calibration } from '../service/calibrate.js';
import type { Signal } from './replay.js';
import { replayItem } from './replay-item.js';
import type { ItemReplay, ReplaySetting } from './setting.js';

/** Gives `replayItem` of each history, in their order. One that uses threads or workers makes a backtest parallel. */
export type Spread = (
  histories: readonly (History | Failed)[],
  setting: ReplaySetting,
  signal?: Signal,
) => AsyncIterable<ItemReplay | Failed>;

export interface Controls {
  /** Default: item by item, in this thread. */
  spread?: Spread;
  /** Rejects the call with an `AbortError`. */
  signal?: Signal;
  onProgress?: (progress: { stage: 'service level' | 'backtest'; done: number; total: number }) => void;
}

const TURN_MS = 50;

const inThisThread: Spread = async function* (histories, setting, signal) {
  let turnEnds = performance.now() + TURN_MS;
  for (const history of histories) {
    yield replayItem(history, setting, signal);
    if (performance.now() < turnEnds) continue;
    // Lets signals and messages in.
    await new Promise((resolve) => setTimeout(resolve));
    turnEnds = performance.now() + TURN_MS;
  }
};

export async function replayAll(
  histories: readonly (History | Failed)[],
  setting: ReplaySetting,
  { spread = inThisThread, signal, onProgress }: Controls,
): Promise<(ItemReplay | Failed)[]> {
  const replays: (ItemReplay | Failed)[] = [];
  const stage = setting.trial ? 'service level' : 'backtest';
  for await (const replay of spread(histories, setting, signal)) {
    if (signal?.aborted) break;
    replays.push(replay);
    onProgress?.({ stage, done: replays.length, total: histories.length });
  }
  if (signal?.aborted) throw new DOMException(`the ${stage} was cancelled`, 'AbortError');
  return replays;
}

export async function runTrials(trials: Calibrating, controls: Controls): Promise<Calibration> {
  let step = trials.next([]);
  while (!step.done) step = trials.next(await replayAll(step.value.histories, step.value.setting, controls));
  return step.value;
}

export function runTrialsHere(trials: Calibrating): Calibration {
  let step = trials.next([]);
  while (!step.done) {
    const { histories, setting } = step.value;
    step = trials.next(histories.map((history) => replayItem(history, setting)));
  }
  return step.value;
}
