import type { ComponentChildren } from 'preact';
import { type PeriodColumn, periodColumns } from '../../write/period-columns.js';
import { format } from '../format.js';
import { isCertain, PLAN_NAMES, type Plan, periodLabels, type Situation } from '../model.js';
import { PagedTable } from '../parts/paged-table.js';
import { headings } from './list-parts.js';

interface PeriodTableProps {
  situation: Situation;
  plans: readonly Plan[];
  /** The plan whose stock is listed. */
  shown: Plan;
  /** Fills the column of the user's plan with controls. */
  lotEditor?(t: number, period: string): ComponentChildren;
}

export function figureCell({ heading, kind, values, tone }: PeriodColumn & { tone?: string }, t: number) {
  const value = values[t];
  const isNone = value === null || (kind === 'lot' && value === 0);
  const look = isNone ? 'quiet' : tone ? `lot tone-${tone}` : kind === 'stock' && value < 0 ? 'short' : undefined;
  return (
    <td key={`${heading} ${t}`} class={look}>
      {isNone ? '–' : format.quantity(value)}
    </td>
  );
}

export function PeriodTable({ situation, plans, shown, lotEditor }: PeriodTableProps) {
  const periods = periodLabels(situation);
  const lots = plans
    .filter(({ kind }) => !(lotEditor && kind === 'given'))
    .map(({ kind, name, production }) => ({
      heading: name,
      kind: 'lot' as const,
      values: production,
      tone: kind,
    }));
  const { drawn } = shown.projection;
  const needs: PeriodColumn[] = [{ heading: 'Forecast', kind: 'quantity', values: situation.demand }];
  if (drawn) needs.push({ heading: 'Drawn by parents', kind: 'lot', values: drawn });
  const before: PeriodColumn[] = [...needs, ...lots];
  const after = periodColumns(situation, shown.projection, isCertain(situation));
  const titles = [...before, ...(lotEditor ? [{ heading: PLAN_NAMES.given }] : []), ...after].map(
    ({ heading }) => heading,
  );
  return (
    <PagedTable
      label="Lots and stock by period"
      head={headings(['Period'], titles)}
      count={periods.length}
      row={(t) => (
        <tr key={t}>
          <th scope="row">{periods[t]}</th>
          {before.map((column) => figureCell(column, t))}
          {lotEditor && <td class="editable">{lotEditor(t, periods[t])}</td>}
          {after.map((column) => figureCell(column, t))}
        </tr>
      )}
    />
  );
}
