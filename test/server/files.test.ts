import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readPlans } from '@lotwise/io';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect } from 'vitest';
import { lotwise, parseLines, run } from '../support/cli.js';
import { certain, hard } from '../support/instances.js';
import { root } from '../support/needs.js';
import { resultsOf, submit } from '../support/services.js';
import { blockOf } from './support/manual.js';
import { it, STORES, serverOfSuite } from './support/rig.js';

const VALVE = 'Item;Mar;Apr;May\nvalve;10;20;60\nbroken;1;x;3\n';
const example = (name: string) => new File([readFileSync(join(root, 'examples', name))], name);

function asWorkbook(rows: string[][]): Uint8Array {
  const cell = (text: string) => `<c t="inlineStr"><is><t>${text}</t></is></c>`;
  const parts = {
    'xl/workbook.xml': '<workbook><sheets><sheet name="forecast" r:id="one"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels':
      '<Relationships><Relationship Id="one" Type="/worksheet" Target="one.xml"/></Relationships>',
    'xl/one.xml': `<worksheet><sheetData>${rows.map((row) => `<row>${row.map(cell).join('')}</row>`).join('')}</sheetData></worksheet>`,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}

function upload(url: string, query: string, body: string | Uint8Array | [string, string | File][], headers = {}) {
  if (!Array.isArray(body)) {
    const init = { method: 'POST', body: body as BodyInit, headers: { 'content-type': 'text/csv', ...headers } };
    return fetch(`${url}/v1/jobs?${query}`, init);
  }
  const form = new FormData();
  for (const [name, part] of body) form.append(name, part);
  return fetch(`${url}/v1/jobs?${query}`, { method: 'POST', body: form, headers });
}

async function accepted(response: Promise<Response>): Promise<{ id: string; summary: string[]; warnings: string[] }> {
  const receipt = await (await response).json();
  expect(receipt).toMatchObject({ id: expect.any(String) });
  return receipt;
}

async function workbookOf(url: string, id: string) {
  const bytes = new Uint8Array(await (await fetch(`${url}/v1/jobs/${id}/results?format=xlsx`)).arrayBuffer());
  const parts = Object.entries(unzipSync(bytes)).filter(([name]) => name.endsWith('.xml'));
  return { bytes, text: parts.map(([, part]) => strFromU8(part)).join() };
}

describe.for(STORES)('with jobs in %s', (store) => {
  const server = serverOfSuite(store);

  it('a table comes back as a workbook of orders, with its faulty item and its parameters', async () => {
    const { id, summary } = await accepted(upload(server.url, 'setup=50&holding=1', VALVE));
    expect(summary).toEqual([expect.stringContaining('2 items')]);
    const { bytes, text } = await workbookOf(server.url, id);
    expect((await readPlans({ bytes })).productionFor(certain)).toEqual([30, 0, 60]);
    for (const word of ['name="orders"', 'broken', 'Mar to May']) expect(text).toContain(word);
  });

  it('a workbook keeps each of many items beside its own result', async () => {
    const items = Array.from({ length: 300 }, (_, at) => ({ name: `item ${at}`, demand: [at + 1, 2 * at] }));
    const id = await submit(
      server.url,
      items.map((item) => ({ ...item, costs: { setup: 1000, holding: 1 } })),
    );
    const plans = await readPlans(await workbookOf(server.url, id));
    expect(items.map((item) => plans.productionFor(item))).toEqual(items.map((_, at) => [3 * at + 1, 0]));
  });

  it('a cancelled job has no workbook, which would pass for the whole', async () => {
    const id = await submit(server.url, [hard('slow')], { timeLimit: 50 });
    const workbook = fetch(`${server.url}/v1/jobs/${id}/results?format=xlsx`);
    await fetch(`${server.url}/v1/jobs/${id}`, { method: 'DELETE' });
    expect((await workbook).status).toBe(409);
  });

  it('a bill in a form comes back as a workbook with the orders of its parts', async () => {
    const tables = [VALVE.split('broken')[0], 'Parent,Component,Qty per\nvalve,seal,2\n'];
    const form = tables.map((table, place): [string, File] => ['file', new File([table], `table${place}.csv`)]);
    const { id } = await accepted(upload(server.url, 'setup=50&holding=1', form));
    const plans = await readPlans(await workbookOf(server.url, id));
    const [valves, seals] = ['valve', 'seal'].map((name) => plans.productionFor({ ...certain, name }));
    // Each lot now costs two setups, so two lots cost 220 and one costs 240.
    expect([valves, seals]).toEqual([
      [30, 0, 60],
      [60, 0, 120],
    ]);
  });

  it('an Idempotency-Key makes one job of racing retries, and refuses another request', async () => {
    const send = (query: string, key = 'tonight') =>
      upload(server.url, query, [['file', new File([VALVE], 'v.csv')]], { 'idempotency-key': key });
    const ids = await Promise.all([1, 2, 3].map(async () => (await accepted(send('setup=50&holding=1'))).id));
    expect(new Set(ids).size).toBe(1);
    expect(await resultsOf(server.url, ids[0])).toMatchObject([{ objective: 120 }, { status: 'error' }]);
    expect((await accepted(send('holding=1&setup=50', '"tonight"'))).id).toBe(ids[0]);
    expect((await send('setup=51&holding=1')).status).toBe(422);
    await fetch(`${server.url}/v1/jobs/${ids[0]}?purge`, { method: 'DELETE' });
    expect((await accepted(send('setup=51&holding=1'))).id).not.toBe(ids[0]);
  });
});

describe('an upload', () => {
  const server = serverOfSuite('memory');

  const SALES = `Item,${Array.from({ length: 10 }, (_, week) => `2027-W${10 + week}`)}\nvalve,9,12,,11,14,8,10,13,9,11\n`;
  const COSTS = 'setup=30&holding=1&backorder=5';

  it.for([
    [
      'rules and a table of items',
      'lot-multiple=25&lead-time=1&initial-inventory=400&deviation=5%25&closed=W04',
      {
        file: readFileSync(join(root, 'examples/spares.csv')),
        items: readFileSync(join(root, 'examples/spares-costs.csv')),
      },
    ],
    [
      'past sales, a mapped column and open orders',
      `${COSTS}&history&horizon=3&closed=2027-W21&column=Code=item`,
      { file: SALES.replace('Item', 'Code'), receipts: 'Item,Due,Open quantity\nvalve,2027-W21,7\n' },
    ],
    ['past sales on a shared line', `${COSTS}&history&horizon=2&shared-capacity=15`, { file: SALES }],
    [
      'a bill of materials beside the demand',
      'setup=50&holding=1',
      { file: [VALVE.split('broken')[0], 'Parent,Component,Qty per\nvalve,seal,2\n'] },
    ],
    [
      'alternative machines',
      'setup=50&holding=1&any-machine',
      {
        file: VALVE.split('broken')[0],
        resources: ['Item,Machine,Hours per unit\nvalve,old,2\nvalve,new,1\n', 'Machine,Capacity\nold,80\nnew,40\n'],
      },
    ],
    [
      'a forecast beside past sales',
      `${COSTS}&budget=50%25`,
      { file: 'Item,2027-W20,2027-W21\nvalve,20,30\n', past: SALES },
    ],
  ] as const)('gives what the command line gives for %s', async ([, query, files], { rig }) => {
    const cwd = rig.folder();
    const args = [...new URLSearchParams(query)].flatMap(([name, value]) =>
      value ? [`--${name}`, value] : `--${name}`,
    );
    const form = Object.entries(files).flatMap(([part, contents]) =>
      [contents].flat().map((content, place): [string, File] => {
        const name = `${part}${place || ''}.csv`;
        writeFileSync(join(cwd, name), content);
        args.push(...(part === 'file' ? [] : [`--${part}`]), name);
        return [part, new File([content], name)];
      }),
    );
    const { id } = await accepted(upload(server.url, query, form));
    const { status, stdout } = await lotwise(['solve', ...args, '--json', '--jobs', '1'], { cwd });
    const timeless = (results: unknown[]) => JSON.stringify(results, (key, value) => (key === 'timeMs' ? 0 : value), 1);
    expect([status, timeless(await resultsOf(server.url, id))]).toEqual([0, timeless(parseLines(stdout))]);
    expect((await workbookOf(server.url, id)).text.includes('name="models"')).toBe(query.includes('backorder'));
  });

  it('may be a workbook', async () => {
    const workbook = asWorkbook(VALVE.split('\n', 2).map((line) => line.split(';')));
    const { id } = await accepted(upload(server.url, 'setup=50&holding=1', workbook));
    expect(await resultsOf(server.url, id)).toMatchObject([{ name: 'valve', objective: 120 }]);
  });

  it.for([
    ['setpu=1', VALVE, 'setpu: unknown parameter'],
    ['setup=1&setup=2', VALVE, 'setup: it is given twice'],
    ['setup=-1', VALVE, 'setup: expected a number'],
    ['setup=1&forecast-error=20', VALVE, 'forecast-error: expected a percentage'],
    ['setup=1&bucket=year', VALVE, 'bucket: expected day or week or month'],
    ['setup=1&time-limit=soon', VALVE, 'time-limit: '],
    ['setup=1&horizon=3', VALVE, 'horizon: it needs past sales; add history=true'],
    ['setup=1&history', VALVE, 'add horizon=PERIODS'],
    ['setup=1&items=costs.csv', VALVE, 'items: expected a file in a form'],
    ['setup=1', '', 'empty'],
    ['setup=1', 'PK\x03\x04 cut short', 'damaged'],
  ])('names its fault in ?%s', async ([query, body, detail]) => {
    const problem = await (await upload(server.url, query, body)).json();
    expect(problem).toMatchObject({ status: 400, detail: expect.stringContaining(detail) });
  });

  it('is refused as a form from another site’s page', async () => {
    const headers = { origin: 'http://other.invalid', 'sec-fetch-site': 'cross-site' };
    expect((await upload(server.url, '', [['file', example('pump.csv')]], headers)).status).toBe(403);
  });

  it('works as the manual’s nightly script has it', async ({ rig }) => {
    const cwd = rig.folder();
    for (const name of ['spares.csv', 'spares-costs.csv'])
      writeFileSync(join(cwd, name), readFileSync(join(root, 'examples', name)));
    const script = blockOf('sh', 'Idempotency-Key')
      .replaceAll('http://localhost:8080', server.url)
      .replaceAll('examples/', '');
    expect(await run('sh', ['-ec', script], { cwd })).toMatchObject({ status: 0, stderr: '' });
    const plans = await readPlans({ bytes: readFileSync(join(cwd, 'plan.xlsx')) });
    const periods = Array.from({ length: 12 }, (_, week) => `W${String(week + 1).padStart(2, '0')}`);
    expect(plans.productionFor({ name: 'Filter', periods, demand: periods.map(() => 0) })[0]).toBeGreaterThan(0);
  });
});
