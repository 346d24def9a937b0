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
