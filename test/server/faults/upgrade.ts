// A rolling upgrade, with the real servers and workers of an earlier release. EARLIER is the folder of its built checkout.
import { join } from 'node:path';
import { expect } from 'vitest';
import { certain } from '../../support/instances.js';
import { resultsOf, start, statusOf } from '../../support/services.js';
import { asJson, JOBS_OF_EACH_KIND, OUTCOMES, outcomeOf, type SendJob } from '../support/jobs.js';
import { it, type Rig, until, untilDone } from '../support/rig.js';

function earlier(rig: Rig, ...args: string[]) {
  if (!process.env.EARLIER) throw new Error('Set EARLIER to the folder of an earlier release, built.');
  const bin = join(process.env.EARLIER, 'packages/cli/bin/lotwise.js');
  return start(process.execPath, [bin, ...args, '--jobs', '1'], /listening on|waiting for jobs/, {}, rig.whenDone);
}

const idOf = async (send: SendJob, url: string): Promise<string> => (await (await send(url)).json()).id;
const plantOf = (fields: object) =>
  asJson({
    plant: {
      items: [
        { ...certain, ...fields },
        { ...certain, name: 'seal' },
      ],
    },
  });
const history = { demand: [5, 6, 7, 8, 7, 6], costs: { ...certain.costs, backorder: 4 } };

const WITH_NEW_FEATURES = [
  plantOf({ components: { seal: 2 } }),
  plantOf({ routes: [{ name: 'slow' }, { name: 'cheap', costs: { setup: 1 } }] }),
  asJson({ instances: [{ ...certain, ending: 'continue' }] }),
  asJson({ instances: [{ ...certain, shelfLife: 1 }] }),
  asJson({ histories: [{ ...history, drivers: { deal: [0, 0, 1, 1, 0, 0] } }], options: { horizon: 1 } }),
  asJson({ histories: [{ ...history, costs: certain.costs, serviceLevel: 0.9 }], options: { horizon: 1 } }),
];

it('an earlier worker solves what it knows, and leaves the rest untouched for a new one', async ({ rig }) => {
  const redis = await rig.redis();
  const { url } = await rig.server({ redis: redis.url, worker: false });
  const waiting = await Promise.all(WITH_NEW_FEATURES.map((send) => idOf(send, url)));
  const worker = await earlier(rig, 'worker', '--redis', redis.url);
  const known = [
    asJson({
      instances: [
        { ...certain, name: 'shelfLife' },
        { ...certain, name: '' },
      ],
    }),
    plantOf({}),
  ];
  for (const send of known) {
    const statuses = (await resultsOf(url, await idOf(send, url))).map(({ status }) => status);
    expect(new Set(statuses)).toEqual(new Set(['optimal']));
  }
  await until(async () => (await redis.client.zcard('lotwise:blocks:delayed')) === waiting.length);
  for (const id of waiting) expect(await statusOf(url, id)).toMatchObject({ state: 'queued', done: 0 });
  expect(worker.log()).toContain('a job waits for a newer worker');

  await rig.worker(redis.url);
  for (const id of waiting) expect((await resultsOf(url, id))[0].status).not.toBe('error');
});

it.for(['earlier', 'new'])(
  'the jobs of an earlier server, solved by the %s worker, open whole',
  async (solver, { rig }) => {
    const redis = await rig.redis();
    const server = await earlier(rig, 'serve', '--port', '0', '--redis', redis.url, '--no-worker');
    const urls = [String(/listening on (http:[^"]+)/.exec(server.log())?.[1])];
    urls.push((await rig.server({ redis: redis.url, worker: false })).url);
    await (solver === 'new' ? rig.worker(redis.url) : earlier(rig, 'worker', '--redis', redis.url));
    for (const [kind, send] of Object.entries(JOBS_OF_EACH_KIND)) {
      const id = await idOf(send, urls[0]);
      await untilDone(urls[0], id);
      for (const url of urls)
        expect
          .soft(await outcomeOf(url, id, kind === 'backtest'), `${kind}, on server ${urls.indexOf(url)}`)
          .toEqual(OUTCOMES[kind]);
    }
  },
);
