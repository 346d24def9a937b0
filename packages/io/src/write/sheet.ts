export type Cell = string | number | null;

export interface Column {
  heading: string;
  /** A `stock` is red below zero, a `lot` is tinted, and a `paragraph` wraps. A `date` is text such as 2027-03-01. */
  kind: 'text' | 'paragraph' | 'quantity' | 'stock' | 'lot' | 'money' | 'share' | 'price' | 'ratio' | 'date';
}

/** A table for a workbook. */
export interface Sheet {
  name: string;
  columns: Column[];
  rows: Iterable<Cell[]>;
  /** The columns that stay in view. Default 1. */
  frozenColumns?: number;
}

/** Columns of one kind. */
export function columnsOf(kind: Column['kind'], ...headings: string[]): Column[] {
  return headings.map((heading) => ({ heading, kind }));
}
