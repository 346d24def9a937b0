// The bicycles' workbook, from the files to the orders that are sent.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import readWorkbook from 'read-excel-file/universal';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { lotwise, parseLines, scratchFolder } from '../support/cli.js';

const FLAGS = ['examples/bicycles.xlsx', '--forecast-error', '20%', '--budget', '30%'];

let [screen, workbook, result, plant, sheets] = [];

/** A sheet's rows, by their headings. */
function rowsOf(name) {
  const [headings, ...rows] = sheets.get(name);
  return rows.map((row) => Object.fromEntries(headings.map((heading, at) => [heading, row[at]])));
}

const total = (rows, heading) => rows.reduce((sum, row) => sum + row[heading], 0);

const folder = scratchFolder(afterAll);

beforeAll(async () => {
  const json = join(folder, 'plan.jsonl');
  workbook = join(folder, 'plan.xlsx');
  screen = (await lotwise(['solve', ...FLAGS, '--time-limit', '1', '--out', workbook, '--out', json])).stdout;
  [result] = parseLines(readFileSync(json, 'utf8'));
  [plant] = parseLines((await lotwise(['convert', ...FLAGS])).stdout);
  const read = await readWorkbook(new Uint8Array(readFileSync(workbook)).buffer);
  sheets = new Map(read.map(({ sheet, data }) => [sheet, data]));
});

it('shows each part’s MRP record and where it is used, and what planning together saved', () => {
  expect(screen).toMatch(/SPOKE.*used in WHEEL-28 \(36 each\), WHEEL-20 \(28 each\)\n.*\n +Gross needs/);
  expect(screen).toMatch(/Planning all levels together saves .* over level-by-level MRP/);
});

it('gives the spokes the gross needs that the wheels’ lots draw', () => {
  const lotsOf = (name) => result.items.find((item) => item.name === name).production;
  const needs = lotsOf('WHEEL-28').map((lot, t) => 36 * lot + 28 * lotsOf('WHEEL-20')[t]);
  const record = sheets.get('mrp').find(([item, row]) => item === 'SPOKE' && row === 'Gross needs');
  expect(record.slice(6).map(Number)).toEqual(needs);
});

it('has a purchase order for each supplier, with every bought lot at its price', () => {
  const lines = rowsOf('purchase orders');
  const suppliers = new Set(lines.map(({ supplier }) => supplier));
  expect([...suppliers].map((name) => sheets.has(`PO ${name}`))).toEqual(new Array(5).fill(true));
  for (const line of lines) expect(line.value).toBeCloseTo(line.quantity * line['unit price']);
  const spokes = result.items.find(({ name }) => name === 'SPOKE').orders;
  expect(
    total(
      lines.filter(({ item }) => item === 'SPOKE'),
      'quantity',
    ),
  ).toBe(total(spokes, 'quantity'));
});

it('has a schedule for each machine, which adds up to its load', () => {
  for (const { name, load } of result.resources) {
    const orders = rowsOf('work orders').filter(({ machine }) => machine === name);
    expect(total(orders, 'load'), name).toBeCloseTo(load.reduce((a, b) => a + b));
    expect(sheets.has(`Schedule ${name}`)).toBe(true);
  }
});

it('never lists a supplier or a family as an item to order', () => {
  const standIns = plant.items.filter(({ role }) => role).map(({ name }) => name);
  expect(standIns.length).toBeGreaterThan(5);
  expect(rowsOf('orders').filter(({ item }) => standIns.includes(item))).toEqual([]);
});

it('reads its own workbook back as the same plan', async () => {
  const [evaluation] = parseLines((await lotwise(['evaluate', ...FLAGS, '--plan', workbook, '--json'])).stdout);
  expect(evaluation.objective / result.objective).toBeCloseTo(1, 4);
  expect(evaluation.overloads).toEqual([]);
});

it('inspects each sheet without solving', async () => {
  const { status, stdout } = await lotwise(['inspect', FLAGS[0]]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/bill of materials/i);
  expect(stdout).not.toContain('Worst case');
});
