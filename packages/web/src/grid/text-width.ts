// Columns are as wide as their text is in the font that this machine really uses, which may be a wide one.

/** A cell's padding and border, as in grid.css, and a pixel for rounding. */
const FRAME = 16;
/** The mark of a column that can be sorted. */
const SORT_MARK = ' ↕';
const MOST_REMEMBERED = 5000;

let canvas: CanvasRenderingContext2D | null | undefined;
const widths = new Map<string, number>();

/** The width of a cell that shows `text` whole, even in bold. */
export function cellWidth(text: string, hasSortMark = false): number {
  if (!canvas) {
    canvas = document.createElement('canvas').getContext('2d');
    const rem = Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
    if (canvas) canvas.font = `600 ${0.8125 * rem}px ${getComputedStyle(document.body).fontFamily}`;
  }
  // The page draws all digits equally wide, and a canvas does not.
  const shape = text.replace(/\d/g, '0') + (hasSortMark ? SORT_MARK : '');
  if (widths.size > MOST_REMEMBERED) widths.clear();
  const width = widths.get(shape) ?? Math.ceil(canvas?.measureText(shape).width ?? 9 * shape.length) + FRAME;
  widths.set(shape, width);
  return width;
}

/** A name that is too long for its column gets two smaller lines. One too long for those loses its middle, not its end. */
export function fitted(text: string, room: number): { text: string; isLong: boolean } {
  if (cellWidth(text) <= room) return { text, isLong: false };
  const share = (room - FRAME) / (cellWidth(text) - FRAME);
  const kept = Math.floor(text.length * share * 2);
  if (kept >= text.length || !(room > FRAME)) return { text, isLong: room > FRAME };
  const half = Math.max(Math.floor(kept / 2) - 1, 1);
  return { text: `${text.slice(0, half)}…${text.slice(-half)}`, isLong: true };
}
