import { format } from '../format.js';
import { PagedTable } from '../parts/paged-table.js';
import { Status } from '../parts/status.js';
import { ItemLink } from './list-parts.js';
import type { Row, Selection, SortKey } from './rows.js';

const FIGURES = [
  { key: 'guaranteed', title: 'Worst case within the band', show: format.money },
  { key: 'nominal', title: 'If forecast holds', show: format.money },
  { key: 'given', title: 'Your plan at worst', show: format.money },
  { key: 'lots', title: 'Lots', show: format.quantity },
  { key: 'units', title: 'Units made', show: format.quantity },
] as const;

interface ItemListProps {
  rows: readonly Row[];
  selection: Selection;
  onSort(key: SortKey): void;
}

export function ItemList({ rows, selection, onSort }: ItemListProps) {
  const figures = FIGURES.filter(({ key }) => key !== 'given' || rows.some((row) => row.given !== undefined));
  const direction = selection.descending ? 'descending' : 'ascending';
  const header = (key: SortKey, title: string, isText = false) => (
    <th key={key} scope="col" class={isText ? 'text' : ''} aria-sort={key === selection.sortBy ? direction : undefined}>
      <button type="button" class="sorter" onClick={() => onSort(key)}>
        {title}
      </button>
    </th>
  );
  const line = (row: Row) => (
    <tr key={row.index}>
      <ItemLink index={row.index} name={row.name} />
      <td class="text">
        <Status status={row.status} gap={row.gap} isUnfinished={row.isUnfinished} policy={row.policy} />
      </td>
      {figures.map(({ key, show }) => (
        <td key={key}>{row[key] === undefined ? '' : show(row[key])}</td>
      ))}
      <td class="text quiet sentence">{row.note}</td>
    </tr>
  );
  return (
    <PagedTable
      label="List of items"
      order={selection}
      head={[
        header('name', 'Item', true),
        header('status', 'Status', true),
        ...figures.map(({ key, title }) => header(key, title)),
        header('note', 'Needs attention', true),
      ]}
      count={rows.length}
      row={(index) => line(rows[index])}
    />
  );
}
