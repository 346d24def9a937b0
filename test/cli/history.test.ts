import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { lotwise, parseLines, scratchFolder } from '../support/cli.js';

const SALES = 'examples/sales.csv';
const COSTS = '--setup 200 --holding 1 --backorder 9';
const call = (line: string, ...more: string[]) => lotwise([...line.split(' '), ...more]);
// biome-ignore lint/suspicious/noExplicitAny: these are the command's own lines
const linesOf = async (line: string, ...more: string[]) => parseLines<any>((await call(line, ...more)).stdout);

it('forecasts with no costs, and says how each untidy history was treated', async () => {
  const items = await linesOf(`forecast ${SALES} --horizon 3 --json`);
  expect(items[0].periods).toEqual(['2027-01', '2027-02', '2027-03']);
  expect(Object.fromEntries(items.flatMap(({ name, fit }) => fit.notes.map((note: string) => [name, note])))).toEqual({
    Filter: expect.stringContaining('1 period with no figure'),
    'Check valve': expect.stringContaining('2400 in 2026-06 is taken as a one-off'),
    'Solar pump': expect.stringContaining('on sale since 2025-09'),
    'Hand pump': expect.stringContaining('taken to have ended'),
  });
});

it('plans the instances that convert prints, with flags that name the periods ahead', async () => {
  const flags = `${SALES} --history --horizon 6 ${COSTS} --closed 2027-02 --firm-lots 2027-03=50 --budget 30%`;
  const [{ stdout }, results] = await Promise.all([call(`convert ${flags}`), linesOf(`solve ${flags} --json`)]);
  const [pump] = parseLines<{ budget: number; deviation: number[] }>(stdout);
  expect(pump.budget).toBeCloseTo(0.3 * pump.deviation.reduce((a, b) => a + b));
  expect(pump).toMatchObject({
    capacity: [null, 0, null, null, null, null],
    firmLots: [null, null, 50, null, null, null],
  });
  const again = parseLines<{ objective: number }>((await lotwise(['solve', '-', '--json'], { input: stdout })).stdout);
  expect(results.map(({ objective }) => objective)).toEqual(again.map(({ objective }) => objective));
  expect(results[0].fit.stayedInside).toBe(results[0].fit.inside / results[0].fit.windows);
});

it.each(['xlsx', 'csv'])('writes a forecast as .%s that reads back as the demand and its band', async (ending) => {
  const file = join(scratchFolder(), `forecast.${ending}`);
  const made = await linesOf(`forecast ${SALES} --horizon 4 --json --out`, file);
  const read = await linesOf(`convert ${COSTS}`, file);
  const near = (values: number[]) => values.map((value) => expect.closeTo(value, 5));
  expect(made.length).toBeGreaterThan(3);
  expect(read).toMatchObject(
    made.map(({ name, periods, demand, deviation }) => ({
      name,
      periods,
      demand: near(demand),
      deviation: deviation.some(Boolean) ? near(deviation) : 0,
    })),
  );
});

it("reports a service level's cost, and the worst case of another policy's plan", async () => {
  const plan = join(scratchFolder(), 'plan.jsonl');
  const flags = `${SALES} --history --horizon 6 --setup 200 --holding 1 --service-level 95% --policy expected-cost`;
  const report = join(scratchFolder(), 'plan.html');
  const { status, stdout } = await call(`solve ${flags} --out`, plan, '--out', report);
  expect(status).toBe(0);
  expect(readFileSync(report, 'utf8')).toContain('Plan by expected-cost');
  expect(stdout).toMatch(
    /planned by the policy expected-cost.*gave a fill rate of 95\.\d%.*stayed inside the band in/s,
  );
  const [planned] = parseLines<{ objective: number; fit: { backorder: number } }>(readFileSync(plan, 'utf8'));
  expect(stdout).toContain(`the backorder cost is ${planned.fit.backorder}.`);
  const [evaluated] = await linesOf(`evaluate ${flags} --json --plan`, plan);
  expect(evaluated.objective).toBeCloseTo(planned.objective, 6);
});

it("fits only the band of the planner's own forecast", async () => {
  const own = join(scratchFolder(), 'forecast.csv');
  writeFileSync(own, 'item,2027-01,2027-02\nFilter,300,320\n');
  const [filter] = await linesOf(`convert --past ${SALES} ${COSTS} --budget 50%`, own);
  expect(filter.demand).toEqual([300, 320]);
  // The errors of two periods lie between independent and equal ones.
  expect(filter.deviation[1] / filter.deviation[0]).toBeGreaterThan(Math.SQRT2);
  expect(filter.deviation[1] / filter.deviation[0]).toBeLessThan(2);
  expect(filter.budget).toBeCloseTo((filter.deviation[0] + filter.deviation[1]) / 2);
});

it('plans a history as a plant', async () => {
  const [plant] = await linesOf(
    `solve ${SALES} --history --horizon 3 ${COSTS} --shared-capacity 1500 --time-limit 0.3 --json`,
  );
  expect(Math.max(...plant.resources[0].load)).toBeLessThanOrEqual(1500.001);
  expect(plant.items.at(-1)).toMatchObject({ name: 'Hand pump', fit: { model: 'ended' } });
});

it('backtests to the terminal, a report and rows that agree', async () => {
  const [report, rows] = ['backtest.html', 'rows.jsonl'].map((name) => join(scratchFolder(), name));
  const { status, stdout } = await call(
    `backtest ${SALES} --horizon 6 ${COSTS} --closed 2026-08 --item Filter --out`,
    report,
    '--out',
    rows,
  );
  expect(status).toBe(0);
  expect(stdout).toMatch(/at equal service.*Replay of Filter, 2025-07 to 2026-12/s);
  const replayed = parseLines<{ policy: string; cost: number; production: number[] }>(readFileSync(rows, 'utf8'));
  expect(replayed.map(({ production }) => production[13])).toEqual(new Array(9 * 6).fill(0));
  const total = replayed.reduce((sum, { policy, cost }) => sum + (policy === 'robust' ? cost : 0), 0);
  const shown = total.toLocaleString('en-US', { minimumFractionDigits: 2, maximumFractionDigits: 2 });
  expect(stdout).toMatch(new RegExp(`^robust +${shown} `, 'm'));
  expect(readFileSync(report, 'utf8')).toContain(`<td>${shown}</td>`);
});

it.each([
  [`solve ${SALES} --history`, 'add --horizon PERIODS'],
  [`solve ${SALES} ${COSTS} --coverage 90%`, '--coverage: it needs past sales'],
  [`solve ${SALES} --history --horizon 3 --service-level 95`, 'such as 95%'],
  [`backtest ${SALES} --horizon 3 --holding 1`, 'add --backorder COST or --service-level'],
])('refuses %s', async (line, advice) => {
  expect(await call(line)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(advice) });
});

const WEEKS = Array.from({ length: 34 }, (_, t) => `2026-W${String(t + 1).padStart(2, '0')}`);

function fileOf(name: string, lines: string[]): string {
  const file = join(scratchFolder(), name);
  writeFileSync(file, lines.join('\n'));
  return file;
}

it('lifts a planned promotion, and takes a blank mark after it for none', async () => {
  const isDeal = (t: number) => t % 5 === 1;
  const lines = WEEKS.map(
    (week, t) => `Juice,${week},${t < 30 ? (isDeal(t) ? 300 : 100) : ''},${isDeal(t) ? 'Y' : ''}`,
  );
  const [{ demand, fit }] = await linesOf(
    'forecast --horizon 4 --json',
    fileOf('deals.csv', ['Item,Week,Sales,Promo', ...lines]),
  );
  expect(demand.map((units: number) => Math.round(units / 100))).toEqual([1, 3, 1, 1]);
  expect(demand[3]).toBeCloseTo(demand[0]);
  expect(fit.promoted).toEqual([1, 6, 11, 16, 21, 26]);
});

it.each(['', ' --shared-capacity 1000', ' --policy dynamic', ' --policy dynamic --shared-capacity 1000'])(
  'does not make up the sales that are lost before a lot can arrive%s',
  async (more) => {
    const file = fileOf('steady.csv', [`Item,${WEEKS}`, `Juice,${WEEKS.map(() => 100)}`]);
    const flags = `--history --horizon 5 --holding 0.2 --lead-time 2 --lost-sale 1 --json${more}`;
    const [result] = await linesOf(`solve ${flags}`, file);
    expect((result.items?.[0] ?? result).production).toEqual([100, 100, 100, 100, 100]);
  },
);

it('says why a plan fills less than its service level, and what each class got', async () => {
  const flags = '--setup 200 --holding 1 --lead-time 2 --abc --service-levels A=98%,B=95%,C=90%';
  const { stdout } = await call(`solve ${SALES} --history --horizon 6 ${flags}`);
  expect(stdout).toMatch(/The plan fills [\d.]+% of its own forecast.*falls before the first lot can arrive/);
  expect(stdout).toMatch(/Class A, \d items with a target of 98%: a fill rate of/);
});
