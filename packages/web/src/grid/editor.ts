// The selection and the typing in a grid, with no DOM. Both belong to rows and columns by their keys, not by their
// places, so a new plan, a sort or a search never puts another item under the cursor.
import { plainNumber, typedNumber } from '../controls/typed-number.js';
import { nameOfPlace, pasted } from './clipboard.js';
import {
  boundsOf,
  type Cell,
  type CellEdit,
  clamped,
  HEADING_ROW,
  type Place,
  placesOf,
  range,
  type Selection,
  type Table,
  type Target,
} from './model.js';

/** What is being typed. It goes to the cell in which it began, whatever the grid shows by then. */
interface Draft {
  text: string;
  target: Target;
  cellName: string;
  /** The cell's own text, where F2 or a double click began it. The arrows then move within the text. */
  original?: string;
}

export class GridEditor {
  selection: Selection;
  draft?: Draft;
  error?: string;
  /** The selected row or column has gone, so nothing is selected until the planner chooses again. */
  isLost = false;
  /** Of the selected rows and columns. Absent until the planner has chosen a cell. */
  private keys?: { rows: string[]; columns: string[]; row: string; column: string };

  constructor(
    public table: Table,
    start: Place,
    private readonly onEdit: (edits: CellEdit[]) => void,
  ) {
    this.selection = { active: start, far: start };
  }

  /** Takes a newer table. The rows hold still while a value is being typed. */
  show(table: Table): void {
    if (this.draft) return;
    this.table = table;
    const { keys, selection } = this;
    this.selection = { active: clamped(selection.active, table), far: clamped(selection.far, table) };
    if (!keys) return;
    const now = this.selectedKeys();
    const isSame = (a: string[], b: string[]) => a.length === b.length && a.every((key, at) => key === b[at]);
    if (!this.isLost && isSame(keys.rows, now.rows) && isSame(keys.columns, now.columns)) return;
    const row = range(HEADING_ROW, table.rowCount - 1).find((at) => this.rowKey(at) === keys.row);
    const column = table.columns.findIndex(({ heading }) => heading === keys.column);
    this.isLost = row === undefined || column < 0;
    if (row !== undefined && column >= 0) this.setSelection({ row, column });
    else this.selection = { active: this.selection.active, far: this.selection.active };
  }

  /** The first cell counts as chosen from the moment that the grid has the focus. */
  focus(): void {
    if (!this.keys && this.table.rowCount > 0) this.setSelection(this.selection.active);
  }

  get activeCell(): Cell | undefined {
    return this.cellAt(this.selection.active);
  }

  /** False where a faulty draft holds the selection back. */
  select(place: Place, isExtending = false): boolean {
    if (!this.commit()) return false;
    const far = clamped(place, this.table);
    this.error = undefined;
    this.setSelection(isExtending && !this.isLost ? this.selection.active : far, far);
    return true;
  }

  selectAll(): void {
    const { table } = this;
    const far = { row: table.rowCount - 1, column: table.columns.length - 1 };
    this.setSelection(clamped({ row: HEADING_ROW, column: 0 }, table), far);
  }

  /** With no `text`, the draft starts as the cell's own value. */
  begin(text?: string): void {
    if (this.refusesLost()) return;
    const { target, value } = this.activeCell ?? {};
    if (!target) return;
    const { active } = this.selection;
    const original = text !== undefined ? undefined : value === undefined ? '' : plainNumber(value);
    const cellName = nameOfPlace(this.table, active.row, active.column);
    this.setSelection(active);
    this.error = undefined;
    this.draft = { text: text ?? original ?? '', target, cellName, original };
  }

  type(text: string): void {
    if (this.draft) this.draft = { ...this.draft, text };
    this.error = undefined;
  }

  /** False where the draft is no number. It then stays, to be corrected. */
  commit(): boolean {
    const { draft } = this;
    if (!draft) return true;
    const typed = typedNumber(draft.text);
    if ('error' in typed) {
      this.error = `${draft.cellName}: ${typed.error}`;
      return false;
    }
    this.cancel();
    if (draft.text !== draft.original) this.onEdit([{ target: draft.target, value: typed.value }]);
    return true;
  }

  cancel(): void {
    this.draft = this.error = undefined;
  }

  /** The planner has turned to something else. Returns what to tell them, where the draft could not be taken. */
  leave(): string | undefined {
    const { draft } = this;
    if (!draft || this.commit()) return undefined;
    this.cancel();
    return `${draft.cellName} was not changed, because “${draft.text}” is not a quantity.`;
  }

  clear(): void {
    if (this.refusesLost()) return;
    const targets = placesOf(this.selection).flatMap((place) => this.cellAt(place)?.target ?? []);
    if (targets.length > 0) this.onEdit(targets.map((target) => ({ target, value: undefined })));
  }

  paste(text: string): void {
    this.cancel();
    if (this.refusesLost()) return;
    const edits = pasted(this.table, this.selection, text);
    if (typeof edits === 'string') this.error = edits;
    else {
      this.setSelection(edits[0].place, edits[edits.length - 1].place);
      this.onEdit(edits);
    }
  }

  private refusesLost(): boolean {
    if (this.isLost) this.error = 'The cell that you chose is no longer listed. Choose another.';
    return this.isLost;
  }

  private cellAt({ row, column }: Place): Cell | undefined {
    return !this.isLost && row >= 0 && row < this.table.rowCount ? this.table.cell(row, column) : undefined;
  }

  private rowKey(row: number): string {
    return row >= 0 && row < this.table.rowCount ? this.table.rowKey(row) : '';
  }

  private selectedKeys() {
    const { top, bottom, left, right } = boundsOf(this.selection);
    const { columns } = this.table;
    const { row, column } = this.selection.active;
    return {
      rows: range(top, bottom).map((at) => this.rowKey(at)),
      columns: range(left, right).map((at) => columns[at].heading),
      row: this.rowKey(row),
      column: columns[column].heading,
    };
  }

  private setSelection({ row, column }: Place, far: Place = { row, column }): void {
    this.selection = { active: { row, column }, far };
    this.isLost = false;
    this.keys = this.selectedKeys();
  }
}
