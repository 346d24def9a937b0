// Random actions on the page's own state, with the workers and the browser's store run in this thread.
import { batch } from '@preact/signals';
import { expect, it, vi } from 'vitest';

const store = vi.hoisted(() => new Map());
vi.mock('idb-keyval', () => ({
  get: async (key) => structuredClone(store.get(key)),
  getMany: async (keys) => structuredClone(keys.map((key) => store.get(key))),
  set: async (key, value) => void store.set(key, structuredClone(value)),
  setMany: async (entries) => entries.map(([key, value]) => store.set(key, structuredClone(value))),
  delMany: async (keys) => keys.map((key) => store.delete(key)),
  keys: async () => [...store.keys()],
}));
vi.mock('../solving/workers.js', async () => {
  const { TASKS } = await import('../solving/tasks.js');
  const worker = {
    async run(task, input, { signal = new AbortController().signal } = {}) {
      await new Promise((resolve) => setImmediate(resolve));
      return TASKS[task]({ signal, onProgress() {} }, ...input);
    },
  };
  return { newWorker: () => worker, fileWorker: worker, extrasWorker: worker };
});
const webStorage = (values = new Map()) => ({
  getItem: (key) => values.get(key) ?? null,
  setItem: (key, value) => values.set(key, value),
  removeItem: (key) => values.delete(key),
});
for (const [name, value] of Object.entries({
  location: { hash: '' },
  navigator: { hardwareConcurrency: 1, language: 'en-US' },
  document: { querySelectorAll: () => [] },
  addEventListener() {},
  localStorage: webStorage(),
  sessionStorage: webStorage(),
}))
  vi.stubGlobal(name, value);

const { GridEditor } = await import('../grid/editor.js');
const { listOrders, ordersTable } = await import('../plan/orders-table.js');
const { keepPlanned, plans, resumePlanning, settledPlans, stopPlanning } = await import('../solving/planning.js');
const { isUnfinished, shortfallOf } = await import('../solving/shortfall.js');
const { message, question } = await import('./messages.js');
const { openFiles, openPasted } = await import('./opening.js');
const { strayEditsOf } = await import('./own-changes.js');
const { keepPrepared, prepared } = await import('./prepared.js');
const { restore, stored } = await import('./storage.js');
const { choose, editCells, redo, redoable, undo, undoable, work } = await import('./work.js');

const ITEMS = ['Bolt', 'Nut', 'Washer', 'Impeller'];
const WEEKS = 5;
const weekOf = (label: string) => Number(label.slice(1));
const textOf = ({ bytes }) => new TextDecoder().decode(bytes);

keepPrepared();
keepPlanned();

class Planner {
  /** Each typed quantity is new, so it tells where it was typed. */
  typed = new Map<number, string>();
  /** What each dropped file holds, by its text. */
  dropped = new Map<string, { kind: string; version: number }>();
  listing = { scope: 'all', search: '', sortBy: 'Release', isDescending: false };
  editor;
  /** The item and week that the planner saw in the row that they chose. */
  aim?: string;
  count = 100;
  week = 49;
  close = () => {};

  constructor(private seed: number) {}

  below(limit: number): number {
    this.seed = (Math.imul(this.seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.seed / 2 ** 32) * limit);
  }

  pick(list) {
    return list[this.below(list.length)];
  }

  /** As the page does whenever a plan or a sort comes. */
  draw() {
    const table = ordersTable(plans.value, listOrders(plans.value, this.listing), this.listing, () => {});
    this.editor ??= new GridEditor(table, { row: 0, column: 1 }, editCells);
    this.editor.show(table);
  }

  async load() {
    await stored();
    this.close();
    batch(() => {
      [work.value, prepared.value, undoable.value, redoable.value] = [undefined, undefined, [], []];
    });
    this.close = await restore();
    this.editor = this.aim = undefined;
  }

  /** An export in which the items have another order and spelling, and the weeks perhaps another form. */
  exported(kind: string): string {
    const version = ++this.count;
    const spell = this.pick([(name) => name, (name) => name.toUpperCase()]);
    const names = ITEMS.map(spell).sort(() => this.below(3) - 1);
    const width = 1 + this.below(2);
    if (kind === 'forecast') this.week += this.below(2);
    const weeks = Array.from({ length: WEEKS }, (_, t) => ((this.week + t - 1) % 52) + 1);
    const [headings, cells] = {
      forecast: [
        weeks.map((week) => `W${String(week).padStart(width, '0')}`),
        () => weeks.map((_, t) => (t ? 10 + this.below(90) : version)),
      ],
      stock: [['On hand'], () => [version]],
      costs: [['Setup cost', 'Holding cost', 'Backorder cost'], () => [version, 1, 9]],
    }[kind];
    const text = [['Item', ...headings], ...names.map((name) => [name, ...cells()])].join('\n');
    this.dropped.set(text, { kind, version });
    return text;
  }

  async bring(texts: string[], isPasted = false) {
    this.editor?.leave();
    const answering = question.subscribe((asked) => asked && queueMicrotask(() => asked.settle('Newer export')));
    const files = texts.map((text) => new File([text], `export (${this.below(4)}).csv`));
    await (isPasted ? openPasted(texts[0]) : openFiles(files));
    answering();
  }

  quantity(): string {
    this.typed.set(++this.count, this.aim);
    return String(this.count);
  }

  actions = {
    drop: () => this.bring([this.exported(this.pick(['forecast', 'stock', 'costs']))]),
    pasteTable: () => this.bring([this.exported(this.pick(['stock', 'costs']))], true),
    click: () => {
      const { table } = this.editor;
      const row = this.below(table.rowCount);
      if (table.rowCount > 0 && this.editor.select({ row, column: 1 }))
        this.aim = `${table.cell(row, 0).text.toLowerCase()} ${weekOf(table.cell(row, 2).text)}`;
    },
    type: () => this.aim && !this.editor.draft && this.editor.begin(this.quantity()),
    enter: () => this.editor.commit(),
    paste: () => this.aim && this.editor.paste(this.quantity()),
    sort: () => {
      this.listing = {
        ...this.listing,
        sortBy: this.pick(['Item', 'Quantity', 'Cost']),
        isDescending: this.below(2) > 0,
      };
    },
    search: () => {
      this.listing = { ...this.listing, search: this.pick(['', '', 'l', 'nut']) };
    },
    undo: () => this.editor.draft || undo(),
    redo: () => this.editor.draft || redo(),
    stop: async () => {
      choose({ settings: { minLot: this.below(50) } });
      for (let turns = 1 + this.below(3); turns > 0; turns--) await new Promise((resolve) => setImmediate(resolve));
      stopPlanning();
    },
    goOn: resumePlanning,
    reload: async () => {
      this.editor.leave();
      await settledPlans();
      const before = work.value;
      await this.load();
      expect(work.value).toEqual(before);
    },
  };
}

const firmLots = () =>
  [...work.value.choices.edits].flatMap(([item, edit]) =>
    Object.entries(edit.firmLots ?? {}).map(([period, lot]) => ({
      lot,
      place: `${item.toLowerCase()} ${weekOf(period)}`,
    })),
  );

function expectNothingHidden(planner: Planner, now) {
  const { catalogue, lines } = now;
  const planned = lines.flatMap(({ entry, instance, labels }) =>
    (instance.firmLots ?? []).flatMap((lot, t) =>
      lot === null ? [] : { lot, place: `${entry.key.toLowerCase()} ${weekOf(labels[t])}` },
    ),
  );
  for (const { lot, place } of planned) expect(place).toBe(planner.typed.get(lot));
  expect(planned.length + strayEditsOf(catalogue, catalogue.choices).dated.length).toBe(firmLots().length);

  const held = work.value.source.files.map((file) => planner.dropped.get(textOf(file)));
  const { demand, initialInventory, costs } = lines[0].instance;
  expect(held).toHaveLength(3);
  expect(Object.fromEntries(held.map(({ kind, version }) => [kind, version]))).toEqual({
    forecast: demand[0],
    stock: initialInventory,
    costs: costs.setup,
  });
  if (lines.some(({ plan }) => !plan))
    expect([isUnfinished(now), shortfallOf(now)]).toEqual([true, expect.any(String)]);
}

const TURNS =
  'drop drop pasteTable click click click type type enter enter paste sort search undo redo stop goOn reload';

it.each([1, 2, 3])('puts no edit on another item, and loses nothing without a notice (seed %i)', async (seed) => {
  store.clear();
  const planner = new Planner(seed);
  await planner.load();
  await planner.bring(['forecast', 'stock', 'costs'].map((kind) => planner.exported(kind)));
  undoable.value = [];
  const seen = new Set();
  for (let turn = 0; turn < 150; turn++) {
    if (!planner.editor) await settledPlans();
    planner.draw();
    const [name, before] = [planner.pick(TURNS.split(' ')), firmLots()];
    const last = planner.count;
    await planner.actions[name]();
    if (name === 'drop' || name === 'pasteTable')
      expect(work.value.source.files.map((file) => planner.dropped.get(textOf(file)).version)).toContain(last + 1);
    // Most edits are followed at once by the next action, while their plan is still on its way.
    if (planner.below(3) === 0 || !/click|type|enter|sort|paste$/.test(name))
      expectNothingHidden(planner, await settledPlans());

    const after = firmLots();
    for (const { lot, place } of after) expect(place, `turn ${turn}: ${name}`).toBe(planner.typed.get(lot));
    const gone = before.filter(({ place }) => !after.some((other) => other.place === place));
    if (gone.length > 0 && !/undo|redo/.test(name))
      expect(message.value?.text, `turn ${turn}: ${name}`).toMatch(/Removed .* firm lot/);
    for (const { lot } of after) seen.add(lot);
  }
  await stored();
  planner.close();
  expect(seen.size).toBeGreaterThan(4);
});
