import type { ComponentChildren } from 'preact';
import { CostChart } from '../figures/cost-chart.js';
import { CurveChart } from '../figures/curve-chart.js';
import { HistoryChart } from '../figures/history-chart.js';
import { LotsChart } from '../figures/lots-chart.js';
import { type ItemModel, isCertain, type PlanKind, planOfKind } from '../model.js';
import { Card } from '../parts/card.js';
import { BillCards } from './bill-cards.js';
import { PeriodTable } from './period-table.js';

interface ItemDetailsProps {
  item: ItemModel;
  shown: PlanKind;
  /** Stands in for the curve until the item has one. */
  curvePlaceholder?: ComponentChildren;
  /** Gets the share of the full budget that was clicked on the curve. */
  onPickBudget?(share: number): void;
  /** Lets the user change lots: `cell` is a period's control, and `summary` stands above the table. */
  lotEditor?: { cell(t: number, period: string): ComponentChildren; summary: ComponentChildren };
}

/** The lots, the costs, the price of protection and the table of periods. */
export function ItemDetails({ item, shown, curvePlaceholder, onPickBudget, lotEditor }: ItemDetailsProps) {
  const { situation, plans, curve, history } = item;
  if (!situation) return null;
  const plan = planOfKind(item, shown) ?? plans.at(0);
  return (
    <>
      {item.bill && <BillCards bill={item.bill} situation={situation} />}
      {plan && (
        <div class="pair">
          <Card title="Lots" caption="When to release, and how much.">
            <LotsChart situation={situation} plans={plans} />
          </Card>
          <Card title="Cost breakdown" caption="Where the money goes.">
            <CostChart plans={plans} isCertain={isCertain(situation)} />
          </Card>
        </div>
      )}
      {history && (
        <Card title="Sales history and forecast" caption="The usual error is one standard deviation, for one period.">
          <HistoryChart history={history} ahead={situation} />
        </Card>
      )}
      {situation.fullBudget > 0 && (curve?.length || curvePlaceholder) ? (
        <Card
          title="The price of protection"
          caption={`Each point is the robust plan for another protection.${onPickBudget ? ' Click one to choose it.' : ''}`}
        >
          {curve?.length ? (
            <CurveChart situation={situation} curve={curve} onPickBudget={onPickBudget} />
          ) : (
            curvePlaceholder
          )}
        </Card>
      ) : null}
      {plan && (
        <Card
          title="Period by period"
          caption={`In units, with lots by period of release. Stock is shown for: ${plan.name.toLowerCase()}.`}
        >
          {lotEditor?.summary}
          <PeriodTable situation={situation} plans={plans} shown={plan} lotEditor={lotEditor?.cell} />
        </Card>
      )}
    </>
  );
}
