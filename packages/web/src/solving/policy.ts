import type { Choices, HistorySettings } from '@lotwise/io/project';

/** The policy that plans items which are alone, where that is not the robust plan. */
export function ruleOf({ history, past }: Choices): Pick<HistorySettings, 'policy' | 'replan'> | undefined {
  const { policy = 'robust', replan } = history ?? past ?? {};
  return policy === 'robust' ? undefined : { policy, replan };
}
