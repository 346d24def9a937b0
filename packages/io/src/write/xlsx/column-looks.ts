// How wide a column is and how its cells are shown, from a sample of them.
import type { Cell, Column } from '../sheet.js';
import type { Style } from './styles.js';

export type Styler = (cell: string | number) => Style;

const WIDEST = { text: 44, paragraph: 80 };
/** Room for a filter's button, and for larger figures than the sample has. */
const MARGIN = 5;

const NUMBER_STYLES = {
  quantity: ['whole', 'decimal'],
  stock: ['wholeStock', 'decimalStock'],
  lot: ['wholeLot', 'decimalLot'],
  money: ['decimal', 'decimal'],
  price: ['price', 'price'],
  ratio: ['general', 'general'],
  share: ['share', 'share'],
  date: ['date', 'date'],
} satisfies Record<string, [whole: Style, fraction: Style]>;

const isWords = (kind: Column['kind']): kind is keyof typeof WIDEST => kind in WIDEST;
const isFraction = (cell: Cell): boolean => typeof cell === 'number' && !Number.isInteger(cell);

export const headingStyle = ({ kind }: Column): Style =>
  isWords(kind) || kind === 'date' ? 'textHeading' : 'figureHeading';

export function widthOf({ heading, kind }: Column, cells: Cell[]): number {
  const decimals = kind === 'money' || kind === 'price' || cells.some(isFraction) ? 3 : 0;
  const lengthOf = (cell: Cell): number =>
    typeof cell === 'number' ? Math.ceil(cell.toFixed(0).length * 1.34) + decimals : (cell?.length ?? 0);
  const longest = cells.reduce<number>((most, cell) => Math.max(most, lengthOf(cell)), heading.length);
  return Math.min(longest + MARGIN, WIDEST[isWords(kind) ? kind : 'text']);
}

/** A column with any fraction shows decimals throughout, so that its points line up. */
export function stylerOf({ kind }: Column, cells: Cell[]): Styler {
  if (isWords(kind)) return () => kind;
  const [whole, fraction] = NUMBER_STYLES[kind];
  const hasFractions = cells.some(isFraction);
  // In a column of tiny units, two decimals would show nothing.
  const isTiny = kind !== 'share' && hasFractions && cells.every((cell) => Math.abs(Number(cell)) < 0.5);
  return (cell) => (isTiny ? 'general' : hasFractions || isFraction(cell) ? fraction : whole);
}
