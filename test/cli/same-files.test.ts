// The command line, an upload and the page must plan the same model from the same files, and say the same of them.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CatalogueCache, plantOf, requestOf } from '@lotwise/planning';
import { expect, it } from 'vitest';
import { withFlags } from '../../packages/cli/src/flags/spelling.js';
import { parseParameters } from '../../packages/server/src/intake/parameters.js';
import { readUpload } from '../../packages/server/src/intake/read-upload.js';
import { lotwise, parseLines, scratchFolder } from '../support/cli.js';
import { root } from '../support/needs.js';

const WEEKS = Array.from({ length: 16 }, (_, t) => `2027-W${t + 10}`);
const sold = (level: number) => WEEKS.map((_, t) => level + ((t * 7) % 11));

const OWN_FILES: Record<string, string> = {
  'sales.csv': `Item,${WEEKS}\nPump,${sold(40)}\n00417,${sold(9)}`,
  'forecast.csv': 'Item,2027-W26,2027-W27,2027-W28\nPUMP,40,50,45\n417,12,12,9',
  'bill.csv': 'Parent,Component,Qty per\nPump,Seal,2\nPump,Housing,1\nHousing,Resin,0.4',
  'master.csv':
    'Item,Unit cost,On hand,Rating\nPump,30,90,3\n417,8,20,4\nSeal,0.5,300,1\nHousing,11,80,2\nResin,3,50,5',
  'booked.csv': 'Customer,Item,Due,Quantity\nNorth,Pump,2027-W26,70\nSouth,417,2027-W27,5',
  'open.csv': 'PO,Item,Due,Open quantity\n1,Seal,2027-W27,100\n2,Pump,2027-W27,30',
};

const CASES = [
  [
    'spares.csv spares-costs.csv spares-stock.csv receipts=spares-open-orders.csv',
    'forecast-error=20%&budget=0.3&closed=W05&ending=continue',
  ],
  ['spares.csv resources=spares-plant.csv', 'setup=90&unit-cost=4&lead-time=10d&firm-lots=W02=120&shelf-life=6'],
  ['bicycles.xlsx', 'forecast-error=20%&budget=30%&holding-rate=25%&setup=75&lead-time=1'],
  ['forecast.csv master.csv bill.csv orders=booked.csv', 'setup=20&holding=0.1&backorder=2&forecast-error=25%'],
  ['forecast.csv past=sales.csv orders=booked.csv', 'setup=20&holding=1&backorder=9&closed=2027-W27'],
  [
    'sales.csv master.csv bill.csv open.csv orders=booked.csv',
    'history=true&horizon=4&setup=20&holding-rate=30%&service-level=95%&closed=2027-W28',
  ],
];

it.each(CASES)('%s, with %s', async (list, query) => {
  const cwd = scratchFolder();
  const files = list.split(' ').map((entry) => {
    const [name, role] = entry.split('=').reverse();
    const bytes = name in OWN_FILES ? Buffer.from(OWN_FILES[name]) : readFileSync(join(root, 'examples', name));
    writeFileSync(join(cwd, name), bytes);
    return { name, role, bytes };
  });
  const settings = query.split('&').map((pair) => pair.split(/=(.*)/, 2) as [string, string]);

  const { source, choices } = await requestOf(files, parseParameters(settings));
  const page = await new CatalogueCache(source, choices.history !== undefined).prepare(choices);
  expect(page.refusal).toBeUndefined();
  const models = page.sharing ? [plantOf(page)] : page.entries.map(({ item }) => item);

  const form = new FormData();
  for (const { name, role = 'file', bytes } of files) form.append(role, new Blob([bytes]), name);
  const body = new Response(form);
  const [type, bytes] = [body.headers.get('content-type'), new Uint8Array(await body.arrayBuffer())];
  const job = await readUpload({ bytes, type, query: String(new URLSearchParams(settings)), maxTime: 100 });
  expect(job.items.map((line) => JSON.parse(line)).map((item) => item.instance ?? item)).toEqual(models);
  expect(job.reading.diagnostics).toEqual(page.diagnostics);

  const paths = files.flatMap(({ name, role }) => (role ? [`--${role}`, name] : name));
  const flags = settings.map(([name, value]) => (value === 'true' ? `--${name}` : `--${name}=${value}`));
  const { stdout, stderr } = await lotwise(['convert', ...paths, ...flags], { cwd });
  expect(parseLines(stdout)).toEqual(models);
  const said = page.diagnostics.map((each) => (each.severity === 'warning' ? 'warning: ' : '') + withFlags(each));
  // The summaries come first. Only they may differ, since the command line's say which values its flags replace.
  expect(stderr.trimEnd().split('\n').slice(page.summaries.length).sort()).toEqual(said.sort());
});
