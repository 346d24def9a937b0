import { describe, expect, it } from 'vitest';
import { readItems } from '../read/read-files.js';
import { isProjectFile, readProject, writeProject } from './index.js';

const text = (content: string) => new TextEncoder().encode(content);
const item = { name: 'Bolt', periods: ['W1', 'W2'], demand: [5, 7], costs: { setup: 9 }, firmLots: [12, null] };
const choices = {
  settings: { leadTime: '2w', capacity: null },
  fallbacks: { setup: 9 },
  history: { horizon: 2, serviceLevel: 0.95 },
  edits: new Map([['__proto__', { firmLots: { W1: 12 }, settings: { price: 3 } }]]),
};
const plans = [{ item: 'Bolt', objective: 9, nominal: 9, meanStock: 3.5, shortage: 0, orders: [['W1', 'W1', 12]] }];
const snapshot = { name: 'Cautious', time: 1, choices, periods: ['W1', 'W2'], plans, unplanned: ['Nut'] };
const project = {
  source: {
    files: [
      { name: 'sales.csv', bytes: text('\uFEFFItem,W1\nÖl,5') },
      { name: 'costs.xlsx', role: 'items', bytes: Uint8Array.from({ length: 40_000 }, (_, at) => at * 7) },
    ],
    mapping: { decimal: ',' },
  },
  choices,
  scenarios: [snapshot],
  previous: snapshot,
  items: [item, { name: 'Nut', status: 'error', message: 'B3 is not a number' }],
  plans: [null, null],
};
const changed = (change: object) => ({
  name: 'week.json',
  bytes: text(JSON.stringify({ ...JSON.parse(new TextDecoder().decode(writeProject(project))), ...change })),
});

describe('a project file', () => {
  it('reads back whole, with its files byte for byte', async () => {
    const file = { bytes: writeProject(project) };
    expect([isProjectFile(file), isProjectFile({ bytes: text(JSON.stringify(item)) })]).toEqual([true, false]);
    expect(await readProject(file)).toEqual(project);
  });

  it('of format 1 opens whole, and its plans still stop with the horizon', async () => {
    const stopping = { ...choices, fallbacks: { setup: 9, ending: 'stop' } };
    const kept = { ...snapshot, choices: stopping };
    expect(await readProject(changed({ version: 1 }))).toEqual({
      ...project,
      choices: stopping,
      scenarios: [kept],
      previous: kept,
    });
  });

  it('is read as its items, to which the model flags apply', async () => {
    const { items } = await readItems({ name: 'week.json', bytes: writeProject(project) }, { holding: 2 });
    expect(items).toMatchObject([
      { ...item, costs: { setup: 9, holding: 2 } },
      { status: 'error', message: 'item Nut: B3 is not a number' },
    ]);
  });

  it('is read as a plant where it has resources', async () => {
    const plant = {
      items: [{ ...item, uses: { Press: { perUnit: 1 } } }],
      resources: [{ name: 'Press', capacity: 20 }],
    };
    expect((await readItems(changed(plant))).entries).toEqual([plant]);
  });

  it.each([
    [{ version: 3 }, 'week.json: version: a later lotwise saved this project'],
    [{ scenarios: [{}] }, 'week.json: scenarios[0].name: missing'],
    [{ format: 'other' }, 'this is not a lotwise project'],
  ])('refuses %j, and names the cause', async (change, message) => {
    await expect(readProject(changed(change))).rejects.toThrow(message);
  });
});
