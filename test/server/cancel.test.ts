// Progress, and the plans that a cancelled job keeps.
import { evaluate, evaluatePlant, type PlanResult, type PlantPlan } from '@lotwise/core';
import { describe, expect } from 'vitest';
import { parseLines } from '../support/cli.js';
import { hard } from '../support/instances.js';
import { post, statusOf } from '../support/services.js';
import { gaugeOf, it, STORES, serverOfSuite, until } from './support/rig.js';

const PLANT = {
  items: ['a', 'b', 'c'].map((name) => ({ ...hard(name), uses: { press: { perUnit: 1, setup: 40 } } })),
  resources: [{ name: 'press', capacity: 420 }],
};

describe.for(STORES)('a job in %s that is cancelled', (store) => {
  const server = serverOfSuite(store);
  const at = (id: string, rest = '') => `${server.url}/v1/jobs/${id}${rest}`;
  const cancel = async (id: string, query = '') => (await fetch(at(id, query), { method: 'DELETE' })).json();
  const untilBusy = (count: number) => until(async () => (await gaugeOf(server.url, 'threads_busy')) === count);

  async function begin(body: object): Promise<{ id: string; stream: Response }> {
    const { id } = await (await post(`${server.url}/v1/jobs`, { ...body, options: { timeLimit: 60, gap: 0 } })).json();
    return { id, stream: await fetch(at(id, '/results')) };
  }

  const firstPlanOf = (id: string) =>
    until(async () => {
      const { progress } = (await statusOf(server.url, id)) as { progress?: { objective?: number } };
      return progress?.objective ? progress : undefined;
    });

  it('keeps a plant’s best plan, for the open stream and as a workbook', async () => {
    const { id, stream } = await begin({ plant: PLANT });
    expect(await firstPlanOf(id)).toMatchObject({ lowerBound: expect.any(Number), gap: expect.any(Number) });
    expect(await cancel(id)).toEqual({ id, state: 'cancelled', done: 1, total: 1 });
    const [plan] = parseLines<PlantPlan>(await stream.text());
    expect(plan).toMatchObject({ status: 'feasible', stopReason: 'cancelled' });
    const lots = plan.items.map(({ production }) => production);
    expect(await evaluatePlant(PLANT, lots, { timeLimit: 0 })).toMatchObject({ overloads: [] });
    expect((await fetch(at(id, '/results?format=xlsx'))).status).toBe(200);
    await untilBusy(0);
  });

  it('keeps a lone item’s best plan, which is no dearer than its progress said', async () => {
    const { id } = await begin({ instances: [hard('lone')] });
    const progress = await firstPlanOf(id);
    expect(await cancel(id)).toEqual({ id, state: 'cancelled', done: 1, total: 1 });
    const [plan] = parseLines<PlanResult>(await (await fetch(at(id, '/results'))).text());
    expect(plan).toMatchObject({ name: 'lone', stopReason: 'cancelled' });
    expect(plan.objective).toBeLessThanOrEqual(Number(progress.objective));
    expect(await evaluate(hard('lone'), plan.production, { timeLimit: 0 })).toMatchObject({ violations: [] });
  });

  it('keeps the items of a catalogue that had begun, in order, and drops the rest', async () => {
    const instances = Array.from({ length: 200 }, (_, place) => hard(`item ${place}`));
    const { id, stream } = await begin({ instances });
    await untilBusy(1);
    const { state, done } = await cancel(id);
    expect([state, done > 0, done < 200]).toEqual(['cancelled', true, true]);
    expect(parseLines(await stream.text())).toMatchObject(instances.slice(0, done).map(({ name }) => ({ name })));
    await untilBusy(0);
    expect(await gaugeOf(server.url, 'backlog_items')).toBe(0);
  });

  it('keeps nothing with ?purge', async () => {
    const { id, stream } = await begin({ plant: PLANT });
    await Promise.all([stream.body?.cancel(), untilBusy(1)]);
    expect(await cancel(id, '?purge')).toMatchObject({ state: 'cancelled', done: 0 });
    expect((await fetch(at(id))).status).toBe(404);
    await untilBusy(0);
  });
});
