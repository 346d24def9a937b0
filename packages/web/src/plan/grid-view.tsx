import type { ResourceLoad } from '@lotwise/core';
import { isFault } from '@lotwise/io';
import { Card, format, Segmented } from '@lotwise/io/charts';
import { useMemo, useState } from 'preact/hooks';
import { Grid } from '../grid/grid.js';
import type { Cell, Column, Place } from '../grid/model.js';
import { listedOf, type Plans } from '../solving/lines.js';
import { MEASURES, type Measure } from './measures.js';
import { nameCell } from './name-cell.js';
import { matcher, Search, searchTextOf } from './search.js';

type Key = keyof typeof MEASURES;
const OPTIONS = Object.entries(MEASURES).map(([key, { label }]) => [key as Key, label] as const);

/** Rows of load under the grid, the fullest resources first. */
const MOST_LOADS = 5;

function loadCell({ name, load, capacity, overtime, overload }: ResourceLoad, t: number): Cell {
  if (t < 0) return { text: `Load: ${name}` };
  const past = overload[t] > 0 ? ', overloaded' : overtime[t] > 0 ? ', in overtime' : '';
  return {
    text: capacity[t] > 0 ? `${Math.round((100 * load[t]) / capacity[t])}%` : load[t] > 0 ? 'closed' : '',
    meaning: `${format.quantity(load[t])} of ${format.quantity(capacity[t])}${past}`,
    class: overload[t] > 0 ? 'overloaded' : overtime[t] > 0 ? 'overtime' : undefined,
  };
}

function fullest({ plant }: Plans): ResourceLoad[] {
  const total = (values: number[]) => values.reduce((a, b) => a + b, 0);
  const share = ({ load, capacity }: ResourceLoad) => total(load) / (total(capacity) || 1);
  const loads: ResourceLoad[] = (plant?.given?.evaluation ?? plant?.result)?.resources ?? [];
  return loads.toSorted((a, b) => total(b.overload) - total(a.overload) || share(b) - share(a)).slice(0, MOST_LOADS);
}

/** Items by periods. */
export function GridView({ plans }: { plans: Plans }) {
  const [key, setKey] = useState<Key>('lots');
  const [search, setSearch] = useState('');
  const measure: Measure = MEASURES[key];
  const { periods } = plans.catalogue;
  const lines = useMemo(() => {
    const matches = matcher(search);
    return listedOf(plans.shown).filter((line) => matches(searchTextOf(line)));
  }, [plans, search]);
  const columns = useMemo(
    (): Column[] => [{ heading: 'Item', grow: 0, isText: true }, ...periods.map((heading) => ({ heading }))],
    [periods],
  );
  const periodAt = ({ row, column }: Place) => lines[row].placeOf(periods[column - 1]);

  function cell(row: number, column: number): Cell {
    const line = lines[row];
    if (column === 0) return nameCell(line);
    const t = periodAt({ row, column });
    if (t === undefined) return { text: '', class: 'closed' };
    const figure = measure.cell(line, t);
    return line === plans.lines[line.index] ? figure : { ...figure, class: `${figure.class} stale` };
  }
  const sums = useMemo(() => new Map<number, number>(), [lines, measure]);
  function total(column: number): Cell {
    if (column === 0) return { text: search ? 'These items' : 'All items' };
    const value =
      sums.get(column) ??
      lines.reduce((sum, line) => sum + line.figureIn(periods[column - 1], MEASURES[key].figure), 0);
    sums.set(column, value);
    return { text: format.quantity(value) };
  }
  function describe(place: Place): string {
    const { entry, row, ledger } = lines[place.row];
    const t = place.column > 0 ? periodAt(place) : undefined;
    if (t === undefined || !ledger[t])
      return `${entry.key}: ${row.note ?? (isFault(entry.item) ? entry.item.message : 'Enter opens its plan.')}`;
    const { forecast, lot, stock, lowestStock } = ledger[t];
    const figures = Object.entries({ forecast, lot, stock, 'lowest stock': lowestStock });
    return `${entry.key}, ${periods[place.column - 1]}: ${figures.map(([name, value]) => `${name} ${format.quantity(value)}`).join(', ')}.`;
  }
  const loads = useMemo(() => fullest(plans), [plans.plant]);
  return (
    <div class="whole-screen">
      <Card
        title="Items by period"
        caption={measure.hint}
        actions={
          <>
            <Search value={search} onChange={setSearch} />
            <Segmented label="Figure shown" options={OPTIONS} value={key} onChange={(value) => setKey(value)} />
          </>
        }
      >
        <Grid
          label={`${measure.label} by item and period`}
          columns={columns}
          rowCount={lines.length}
          rowKey={(row) => lines[row].entry.key}
          firstColumn={1}
          cell={cell}
          totals={[total, ...loads.map((load) => (column: number) => loadCell(load, column - 1))]}
          describe={describe}
        />
      </Card>
    </div>
  );
}
