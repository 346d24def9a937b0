import { format, type ItemModel } from '@lotwise/io/charts';
import type { Work } from '@lotwise/io/project';
import { canRelease } from '@lotwise/planning/catalogue';
import type { Line } from '../solving/lines.js';
import { choose, editItems, withChanges, withoutEdits, work } from '../state/work.js';

const byPeriod = ({ labels }: Line, lots: readonly number[], isKept = (_: number) => true) =>
  Object.fromEntries(labels.flatMap((label, t) => (isKept(t) ? [[label, lots[t]]] : [])));

export function startOwnPlan(line: Line): void {
  editItems([
    {
      item: line.entry.key,
      part: 'ownPlan',
      values: byPeriod(line, line.plan?.production ?? line.labels.map(() => 0)),
    },
  ]);
}

/** How the planner's own plan compares, and what to do with it. */
export function OwnPlan({ line, item }: { line: Line; item: ItemModel }) {
  const { key, ownPlan } = line.entry;
  const { instance } = line;
  if (!ownPlan || !instance) return null;
  const { edits } = (work.value as Work).choices;
  const [robust, own] = (['robust', 'given'] as const).map((kind) => item.plans.find((plan) => plan.kind === kind));
  const extra = robust && own ? own.objective - robust.objective : undefined;
  const without = () => withoutEdits(edits, key, 'ownPlan');
  const values = byPeriod(line, ownPlan, (t) => canRelease(instance, t));
  return (
    <div class="activity" role="status">
      <span>
        {own && !own.runsShort ? (
          <>
            Your plan costs <b>{format.money(own.objective)}</b> at worst
            {extra !== undefined &&
              `: ${format.money(Math.abs(extra))} ${extra < 0 ? 'less' : 'more'} than the robust plan`}
            .
          </>
        ) : (
          'This item has a plan of your own.'
        )}
      </span>
      {edits.get(key)?.ownPlan && (
        <div class="actions">
          <button
            type="button"
            class="button"
            onClick={() => choose({ edits: withChanges(without(), [{ item: key, part: 'firmLots', values }]) })}
          >
            Make it firm
          </button>
          <button type="button" class="button" onClick={() => choose({ edits: without() })}>
            Discard
          </button>
        </div>
      )}
    </div>
  );
}
