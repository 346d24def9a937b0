import type { Instance } from '@lotwise/core';
import { Card, format } from '@lotwise/io/charts';
import { isCertain } from '@lotwise/io/write';
import { Grid } from '../grid/grid.js';
import type { Column } from '../grid/model.js';
import { MEASURES, type Measure, OWN_LOT, ROBUST_LOT } from '../plan/measures.js';
import type { Line } from '../solving/lines.js';

/** The item's periods, to read and to edit. */
export function LotsCard({ line, instance }: { line: Line; instance: Instance }) {
  const measures: Measure[] = [
    MEASURES.demand,
    ROBUST_LOT,
    ...(line.entry.ownPlan ? [OWN_LOT] : []),
    MEASURES.stock,
    ...(isCertain(instance) ? [] : [{ ...MEASURES.lowest, label: 'Lowest' }]),
    MEASURES.receipts,
  ];
  const columns: Column[] = [
    { heading: 'Period', grow: 0, isText: true },
    ...measures.map(({ label }) => ({ heading: label })),
  ];
  const { leadTime } = instance;
  return (
    <Card
      title="Lots and stock"
      caption={
        leadTime
          ? `By period of release. Each arrives ${format.count(leadTime, 'period')} later.`
          : 'When to release, and how much.'
      }
    >
      <Grid
        label="Lots and stock"
        columns={columns}
        rowCount={line.labels.length}
        rowKey={(row) => JSON.stringify([line.entry.key, line.labels[row]])}
        firstColumn={2}
        periodsRunDown
        cell={(row, column) => (column === 0 ? { text: line.labels[row] } : measures[column - 1].cell(line, row))}
        describe={({ column }) => (measures[column - 1] ?? ROBUST_LOT).hint}
      />
    </Card>
  );
}
