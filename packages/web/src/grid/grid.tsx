// biome-ignore-all lint/a11y/useSemanticElements: a table cannot leave out the cells that are out of view
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid has the focus, and names its active cell
// biome-ignore-all lint/a11y/useAriaPropsSupportedByRole: both roles of a cell support aria-readonly
// Only the cells in view are drawn. It is one stop for Tab, and follows the ARIA pattern of a grid.
import type { ComponentChildren } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { tell } from '../state/messages.js';
import { editCells } from '../state/work.js';
import { GridEditor } from './editor.js';
import { boundsOf, type Cell, HEADING_ROW, type Place, type Table } from './model.js';
import { fitted } from './text-width.js';
import { type Apply, useKeys } from './use-keys.js';
import { ROW_HEIGHT, useViewport } from './use-viewport.js';

interface GridProps extends Table {
  label: string;
  firstColumn?: number;
  isReadOnly?: boolean;
  /** A line under the grid, on the cell that typing goes to. */
  describe?(place: Place): ComponentChildren;
}

function DraftField({ editor, apply }: { editor: GridEditor; apply: Apply }) {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    input.current?.focus({ preventScroll: true });
    if (editor.draft?.original !== undefined) input.current?.select();
  }, []);
  return (
    <input
      ref={input}
      aria-label={editor.draft?.cellName}
      aria-invalid={editor.error !== undefined}
      inputMode="decimal"
      autocomplete="off"
      value={editor.draft?.text}
      onInput={({ currentTarget }) => apply(() => editor.type(currentTarget.value))}
    />
  );
}

function placeOf({ target }: Event): Place | undefined {
  const place = (target as Element).closest<HTMLElement>('[data-place]')?.dataset.place;
  const [row, column] = place?.split(' ').map(Number) ?? [];
  return place ? { row, column } : undefined;
}

/** The active cell is drawn wherever it is, so that what is being typed outlives scrolling. */
const including = (list: number[], one: number, least: number): number[] =>
  one < least || list.includes(one) ? list : [...list, one].sort((a, b) => a - b);

export function Grid({ label, firstColumn = 0, isReadOnly, describe, ...latest }: GridProps) {
  const id = useId();
  const grid = useRef<HTMLDivElement>(null);
  const [editor] = useState(() => new GridEditor(latest, { row: 0, column: firstColumn }, editCells));
  const [, redraw] = useState({});
  editor.show(latest);
  const { table, selection, isLost } = editor;
  const { columns, rowCount, totals = [] } = table;
  const viewport = useViewport(grid, table);
  const { edges } = viewport;
  const { active } = selection;
  const { top, bottom, left, right } = boundsOf(selection);
  const shownColumns = [0, ...including(viewport.columns, active.column, 1)];

  const apply: Apply = (change) => {
    const [before, hadDraft] = [editor.selection, editor.draft];
    change();
    if (hadDraft && !editor.draft) grid.current?.focus({ preventScroll: true });
    if (editor.selection !== before) viewport.reveal(editor.selection.far);
    redraw({});
  };
  const onKeyDown = useKeys(grid, editor, apply, viewport.pageRows);

  function leave(): void {
    const text = editor.leave();
    if (text) tell({ text, isFailure: true });
  }
  useLayoutEffect(() => leave, []);
  function onFocusOut({ relatedTarget }: FocusEvent): void {
    // Where only the window lost the focus, the planner may be looking a figure up.
    if (!editor.draft || grid.current?.contains((relatedTarget ?? document.activeElement) as Node | null)) return;
    leave();
    redraw({});
  }

  const isDragging = useRef(false);
  function onPointerDown(event: PointerEvent): void {
    const place = placeOf(event);
    isDragging.current = false;
    if (!place || event.target instanceof HTMLInputElement) return;
    const isAgain = !isLost && place.row === active.row && place.column === active.column;
    // A finger has no F2, and its drag scrolls.
    if (event.pointerType === 'touch') {
      const onTap = () => apply(() => (isAgain ? editor.begin() : editor.select(place)));
      grid.current?.addEventListener('click', onTap, { once: true });
      return;
    }
    // A click that ends a draft may bring a newer plan's rows under the pointer, which is no drag.
    const wasTyping = editor.draft !== undefined;
    apply(() => {
      isDragging.current = editor.select(place, event.shiftKey) && !wasTyping;
    });
  }
  function onPointerOver(event: PointerEvent): void {
    const place = placeOf(event);
    if (place && isDragging.current && event.buttons === 1) apply(() => editor.select(place, true));
  }

  const widthOf = (column: number): number => edges[column + 1] - edges[column];

  function box(row: number | undefined, column: number, style = '') {
    const isActive = !isLost && row === active.row && column === active.column;
    const isSelected = !isLost && row !== undefined && row >= top && row <= bottom && column >= left && column <= right;
    return {
      id: isActive ? id : undefined,
      class: `cell ${columns[column].isText ? 'text' : ''} ${isActive ? 'active' : ''} ${style}`,
      style: { left: column === 0 ? undefined : `${edges[column]}px`, width: `${widthOf(column)}px` },
      'aria-colindex': column + 1,
      'aria-selected': isSelected,
      'data-place': row === undefined ? undefined : `${row} ${column}`,
    };
  }

  function heading(column: number) {
    const { heading: text, sorted, onSort } = columns[column];
    return (
      <div key={column} role="columnheader" aria-sort={sorted} title={text} {...box(HEADING_ROW, column)}>
        {onSort ? (
          <button type="button" class="sorter" tabIndex={-1} onClick={onSort}>
            {text}
          </button>
        ) : (
          text
        )}
      </div>
    );
  }

  function cell(row: number | undefined, column: number, { text, href, meaning, target, class: style }: Cell) {
    const isTyping = editor.draft && row === active.row && column === active.column;
    const shown = columns[column].isText ? fitted(text, widthOf(column)) : { text, isLong: false };
    const content = href ? (
      <a href={href} tabIndex={-1}>
        {shown.text}
      </a>
    ) : (
      shown.text
    );
    return (
      <div
        key={column}
        role={column === 0 ? 'rowheader' : 'gridcell'}
        aria-readonly={isReadOnly ? undefined : !target}
        title={meaning ?? (columns[column].isText ? text : undefined)}
        {...box(row, column, `${style ?? ''} ${target ? 'open' : ''} ${shown.isLong ? 'long' : ''}`)}
      >
        {isTyping ? <DraftField editor={editor} apply={apply} /> : content}
      </div>
    );
  }

  const width = `${edges.at(-1)}px`;
  return (
    <div class="grid-frame" style={{ '--needed-width': `${viewport.neededWidth}px` }}>
      <div
        ref={grid}
        class="sheet"
        role="grid"
        tabIndex={0}
        aria-label={label}
        aria-rowcount={1 + rowCount + totals.length}
        aria-colcount={columns.length}
        aria-multiselectable
        aria-readonly={isReadOnly}
        aria-activedescendant={rowCount > 0 && !isLost ? id : undefined}
        onKeyDown={onKeyDown}
        onFocus={() => editor.focus()}
        onFocusOut={onFocusOut}
        onPointerDown={onPointerDown}
        onPointerOver={onPointerOver}
        onDblClick={() => editor.draft || apply(() => editor.begin())}
      >
        <div role="row" class="sheet-head" aria-rowindex={1} style={{ width }}>
          {shownColumns.map(heading)}
        </div>
        <div role="rowgroup" class="sheet-body" style={{ width, height: `${rowCount * ROW_HEIGHT}px` }}>
          {including(viewport.rows, rowCount > 0 ? active.row : -1, 0).map((row) => (
            <div key={row} role="row" aria-rowindex={row + 2} style={{ top: `${row * ROW_HEIGHT}px` }}>
              {shownColumns.map((column) => cell(row, column, table.cell(row, column)))}
            </div>
          ))}
        </div>
        {totals.length > 0 && (
          <div role="rowgroup" class="sheet-foot" style={{ width }}>
            {totals.map((total, at) => (
              <div key={at} role="row" aria-rowindex={rowCount + at + 2}>
                {shownColumns.map((column) => cell(undefined, column, total(column)))}
              </div>
            ))}
          </div>
        )}
      </div>
      {editor.error ? (
        <p class="field-error" role="alert">
          {editor.error}
        </p>
      ) : (
        describe && <p class="caption">{table === latest && editor.activeCell ? describe(active) : '\u00a0'}</p>
      )}
    </div>
  );
}
