// A project's firm lots, closed periods and edits, moved from the periods that they were made on to newer ones.
import type { Diagnostic } from '@lotwise/core';
import { note, warning } from '@lotwise/core/internal';
import type { Choices, Project, Source } from '@lotwise/io/project';
import { instancesIn, keysOf, periodsOf } from '../catalogue/catalogue.js';
import { horizonMove } from '../changes/horizon-move.js';
import { carryOver, outlineOf, type RemovedEdit } from '../edits/carry-over.js';
import { CatalogueCache } from '../prepare/catalogue-cache.js';
import { some } from '../words.js';

const PARTS = { firmLots: 'firm lot', demand: 'forecast', receipts: 'open order', ownPlan: 'own lot' };

function removalNotes(removed: readonly RemovedEdit[]): Diagnostic[] {
  const list = (reason: RemovedEdit['reason']): string =>
    some(
      removed
        .filter((edit) => edit.reason === reason)
        .map(({ item, part, period }) => `the ${PARTS[part]} of ${item} in ${period}`),
    );
  const [passed, listed, relabelled] = (['passed', 'listed', 'relabelled'] as const).map(list);
  return [
    passed ? note('edits-passed', `Left out of the project, since their periods are over: ${passed}.`) : [],
    listed ? note('edits-listed', `Left out of the project, since the files now list them: ${listed}.`) : [],
    relabelled
      ? warning(
          'edits-relabelled',
          `left out of the project, since their labels now stand for other periods: ${relabelled}`,
        )
      : [],
  ].flat();
}

/** `choices` are the project's, with any new settings over them, and `source` holds the newer files. */
export async function movedChoices(
  project: Project,
  source: Source,
  choices: Choices,
  hasNewerOrders: boolean,
): Promise<{ choices: Choices; diagnostics: Diagnostic[] }> {
  const { closed, firmLots, ...undated } = choices.settings;
  if (choices.edits.size === 0 && !closed && !firmLots) return { choices, diagnostics: [] };
  // Only the periods and the open orders are wanted, so no service level is searched for.
  const history = choices.history && { horizon: choices.history.horizon, lastPeriod: choices.history.lastPeriod };
  const bare = {
    ...choices,
    settings: undated,
    fallbacks: { setup: 0, ...choices.fallbacks },
    history,
    past: undefined,
    edits: new Map(),
  };
  const catalogue = await new CatalogueCache(source, history !== undefined).prepare(bare);
  if (catalogue.refusal) return { choices, diagnostics: [] };

  const keys = keysOf(project.items);
  const entries = project.items.map((item, at) => ({ key: keys[at], item, fingerprint: '' }));
  const before = outlineOf({ entries, periods: periodsOf(instancesIn(project.items)) });
  const { edits, removed } = carryOver(choices.edits, before, outlineOf(catalogue), hasNewerOrders);
  const { labels, passed } = horizonMove(before.periods, catalogue.periods);
  const ahead = Object.entries(firmLots ?? {}).filter(([period]) => !passed.has(period));
  const settings = {
    ...undated,
    ...(closed && {
      closed: closed.filter((period) => !passed.has(period)).map((period) => labels.get(period) ?? period),
    }),
    ...(ahead.length > 0 && {
      firmLots: Object.fromEntries(ahead.map(([period, lot]) => [labels.get(period) ?? period, lot])),
    }),
  };
  return { choices: { ...choices, settings, edits }, diagnostics: removalNotes(removed) };
}
