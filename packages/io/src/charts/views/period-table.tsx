import type { ComponentChildren } from 'preact';
import { ledgerOf } from '../../write/ledger.js';
import { format } from '../format.js';
import { isCertain, PLAN_NAMES, type Plan, type Situation } from '../model.js';
import { PagedTable } from '../parts/paged-table.js';

interface PeriodTableProps {
  situation: Situation;
  plans: readonly Plan[];
  /** The plan whose stock is listed. */
  shown: Plan;
  /** Fills the column of the user's plan with controls. */
  lotEditor?(t: number, period: string): ComponentChildren;
}

function Stock({ units }: { units: number }) {
  return <td class={units < 0 ? 'short' : undefined}>{format.quantity(units)}</td>;
}

export function PeriodTable({ situation, plans, shown, lotEditor }: PeriodTableProps) {
  const ledger = ledgerOf(situation, shown);
  const fixed = plans.filter(({ kind }) => !(lotEditor && kind === 'given'));
  const hasRisk = !isCertain(situation);
  const columns = [
    ...['Period', 'Forecast', ...fixed.map(({ kind }) => PLAN_NAMES[kind])],
    ...(lotEditor ? [PLAN_NAMES.given] : []),
    ...['Projected stock', ...(hasRisk ? ['Worst-case demand', 'Worst-case stock'] : [])],
  ];
  return (
    <PagedTable
      label="Lots and stock by period"
      head={columns.map((column) => (
        <th key={column} scope="col">
          {column}
        </th>
      ))}
      count={ledger.length}
      row={(t) => (
        <tr key={t}>
          <th scope="row">{ledger[t].period}</th>
          <td>{format.quantity(ledger[t].forecast)}</td>
          {fixed.map(({ kind, production }) => (
            <td key={kind} class={production[t] > 0 ? `lot tone-${kind}` : 'quiet'}>
              {production[t] > 0 ? format.quantity(production[t]) : '–'}
            </td>
          ))}
          {lotEditor && <td class="editable">{lotEditor(t, String(ledger[t].period))}</td>}
          <Stock units={ledger[t].stock} />
          {hasRisk && <td>{format.quantity(ledger[t].worstDemand)}</td>}
          {hasRisk && <Stock units={ledger[t].worstStock} />}
        </tr>
      )}
    />
  );
}
