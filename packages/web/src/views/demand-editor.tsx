import type { Instance } from '@lotwise/core';
import { Card, PagedTable } from '@lotwise/io/charts';
import { NumberField } from './number-field.js';

export function DemandEditor({ instance, onChange }: { instance: Instance; onChange(demand: number[]): void }) {
  const { demand, periods } = instance;
  const row = (t: number) => (
    <tr key={t}>
      <th scope="row">{periods?.[t] ?? t + 1}</th>
      <td class="editable">
        <NumberField
          label={`Forecast for ${periods?.[t] ?? t + 1}`}
          isLabelHidden
          value={demand[t]}
          onChange={(value) => onChange(demand.with(t, value ?? 0))}
        />
      </td>
    </tr>
  );
  const head = ['Period', 'Forecast'].map((title) => (
    <th key={title} scope="col">
      {title}
    </th>
  ));
  return (
    <div class="narrow">
      <Card title="Demand" caption="Change a forecast, and the plan follows.">
        <PagedTable label="Forecast by period" head={head} count={demand.length} row={row} />
      </Card>
    </div>
  );
}
