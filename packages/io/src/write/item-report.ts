import type { Instance, ItemResult, PlanResult } from '@lotwise/core';
import type { Outcome } from './outcome.js';

type With<Key extends keyof Outcome> = Outcome & { instance: Instance } & Required<Pick<Outcome, Key>>;

/** What came of one item. `kind` says which fields are there. Every report is also an `Outcome`, so writers take both. */
export type ItemReport =
  /** It could not be read or is infeasible, and `result.message` says why. */
  | (Outcome & { kind: 'failed'; result: Extract<ItemResult, { message: string }> })
  | (With<'result'> & { kind: 'planned'; result: PlanResult })
  /** It was planned with its plant. */
  | (With<'shared'> & { kind: 'in-plant' })
  /** The user's own plan, and perhaps ours beside it. */
  | (With<'given'> & { kind: 'evaluated' })
  | (With<'sweep'> & { kind: 'swept' })
  /** It was only read, or its plan is held as JSON text alone. */
  | (With<'instance'> & { kind: 'unplanned' });

function kindOf({ result, given, sweep, shared }: Outcome): ItemReport['kind'] {
  if (given) return 'evaluated';
  if (result) return 'message' in result ? 'failed' : 'planned';
  return shared ? 'in-plant' : sweep ? 'swept' : 'unplanned';
}

export function reportOf(outcome: Outcome): ItemReport {
  return { ...outcome, kind: kindOf(outcome) } as ItemReport;
}
