import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { type Column, type Place, range, type Table } from './model.js';
import { cellWidth } from './text-width.js';

export const ROW_HEIGHT = 28;
/** Drawn beyond each edge, so that scrolling shows no gap. */
const SPARE_ROWS = 6;
const SPARE_PIXELS = 160;
/** The first column stays in view, and must leave a phone room for the others. */
const MOST_FROZEN = 0.42;
const [LEAST_WIDTH, MOST_WIDTH] = [56, 420];
const SCROLLBAR = 18;

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

export interface Viewport {
  /** Each column's left edge, and last the table's width. */
  edges: number[];
  /** The width at which no column is cut or out of view. */
  neededWidth: number;
  rows: number[];
  /** But for the first, which is always drawn. */
  columns: number[];
  pageRows: number;
  reveal(place: Place): void;
}

function edgesOf(columns: readonly Column[], needed: number[], room: number): number[] {
  const others = sum(needed.slice(1));
  const widths = needed.with(
    0,
    room > 0 ? Math.min(needed[0], Math.max(room * MOST_FROZEN, room - others)) : needed[0],
  );
  const spare = Math.max(room - sum(widths), 0);
  const shares = sum(columns.map(({ grow = 1 }) => grow)) || 1;
  const edges = [0];
  for (const [at, { grow = 1 }] of columns.entries()) edges.push(edges[at] + widths[at] + (spare * grow) / shares);
  return edges.map(Math.floor);
}

/** Which cells of a scrolling table are in view. A column widens for the cells that come into view, and never narrows. */
export function useViewport(scroller: RefObject<HTMLElement | null>, table: Table): Viewport {
  const { columns, rowCount, totals = [] } = table;
  const [widest] = useState(() => new Map<string, number>());
  const [{ top, left, width, height }, setBox] = useState({ top: 0, left: 0, width: 0, height: 0 });
  useLayoutEffect(() => {
    const element = scroller.current as HTMLElement;
    const measure = () =>
      setBox({
        top: element.scrollTop,
        left: element.scrollLeft,
        width: element.clientWidth,
        height: element.clientHeight,
      });
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    element.addEventListener('scroll', measure, { passive: true });
    measure();
    return () => observer.disconnect();
  }, []);

  const rows = range(
    Math.max(Math.floor(top / ROW_HEIGHT) - SPARE_ROWS, 0),
    Math.min(Math.ceil((top + height) / ROW_HEIGHT) + SPARE_ROWS, rowCount - 1),
  );
  const needed: number[] = [];
  let edge = 0;
  for (const [at, { heading, onSort }] of columns.entries()) {
    let most = widest.get(heading) ?? Math.max(cellWidth(heading, onSort !== undefined), LEAST_WIDTH);
    // The first column may be drawn narrower than it needs, which brings more of the others into view.
    if (at === 0 || (edge + most > left - SPARE_PIXELS && edge < left + width + needed[0] + SPARE_PIXELS)) {
      const cells = [...rows.map((row) => table.cell(row, at)), ...totals.map((total) => total(at))];
      most = Math.min(Math.max(most, ...cells.map(({ text }) => cellWidth(text))), MOST_WIDTH);
    }
    widest.set(heading, most);
    needed.push(most);
    edge += at === 0 ? Math.min(most, width * MOST_FROZEN) : most;
  }
  const edges = edgesOf(columns, needed, width);
  const bodyHeight = height - (1 + totals.length) * ROW_HEIGHT;
  function reveal({ row, column }: Place): void {
    const element = scroller.current as HTMLElement;
    const within = (now: number, least: number, most: number) => Math.min(Math.max(now, least), most);
    if (row >= 0) element.scrollTop = within(element.scrollTop, (row + 1) * ROW_HEIGHT - bodyHeight, row * ROW_HEIGHT);
    element.scrollLeft =
      column === 0 ? 0 : within(element.scrollLeft, edges[column + 1] - width, edges[column] - edges[1]);
  }
  return {
    edges,
    rows,
    neededWidth: sum(needed) + SCROLLBAR,
    columns: range(1, columns.length - 1).filter(
      (at) => edges[at + 1] > left - SPARE_PIXELS && edges[at] < left + width + SPARE_PIXELS,
    ),
    pageRows: Math.max(Math.floor(bodyHeight / ROW_HEIGHT) - 1, 1),
    reveal,
  };
}
