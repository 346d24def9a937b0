import type { Diagnostic, Instance } from '@lotwise/core';
import writeExcelFile from 'write-excel-file/universal';
import { type InputFile, isFault, type ReadOptions, readItems } from '../index.js';

export const COSTS = { setup: 50, holding: 1 };

/** Lines are separated by " / " or by line ends. */
export function csv(text: string, name = 'test.csv'): InputFile {
  return { name, bytes: new TextEncoder().encode(text.replaceAll(' / ', '\n')) };
}

export async function workbook(sheets: Record<string, unknown[][]>): Promise<InputFile> {
  const cellOf = (cell: unknown) => (cell instanceof Date ? { value: cell, format: 'dd/mm/yyyy' } : cell);
  const all = Object.entries(sheets).map(([sheet, rows]) => ({ sheet, data: rows.map((row) => row.map(cellOf)) }));
  return {
    name: 'test.xlsx',
    bytes: new Uint8Array(await (await writeExcelFile(all as never).toBlob()).arrayBuffer()),
  };
}

/** Each item's demand, or its fault, by name. An item with no name is "". */
export async function demands(file: InputFile, options: ReadOptions = {}): Promise<Record<string, number[] | string>> {
  const { items } = await readItems(file, { ...COSTS, ...options });
  return Object.fromEntries(items.map((item) => [item.name ?? '', isFault(item) ? item.message : item.demand]));
}

export async function instances(file: InputFile, options: ReadOptions = {}): Promise<Instance[]> {
  return (await readItems(file, options)).items as Instance[];
}

/** A workbook whose sheets are written as `csv` takes them. */
export function book(sheets: Record<string, string>): Promise<InputFile> {
  const cellOf = (cell: string) => (cell === '' ? null : /^[\d.]+$/.test(cell) ? Number(cell) : cell);
  const rowsOf = (text: string) => text.split(' / ').map((line) => line.split(',').map(cellOf));
  return workbook(Object.fromEntries(Object.entries(sheets).map(([name, text]) => [name, rowsOf(text)])));
}

/** Each diagnostic's message, followed by its remedies as "option=value". */
export const advised = (diagnostics: readonly Diagnostic[] = []): string[] =>
  diagnostics.map(({ message, remedy = [] }) =>
    [message, ...remedy.map(({ option, value }) => `${option}=${value}`)].join('; '),
  );
