// A job of each kind, to send to a server of any release.
import { certain, uncertain } from '../../support/instances.js';
import { post } from '../../support/services.js';

export type SendJob = (url: string) => Promise<Response>;

export const asJson =
  (body: object): SendJob =>
  (url) =>
    post(`${url}/v1/jobs`, body);

export const asTable =
  (query: string, body: string): SendJob =>
  (url) =>
    fetch(`${url}/v1/jobs?${query}`, { method: 'POST', headers: { 'content-type': 'text/csv' }, body });

const SALES = 'Item,W1,W2,W3,W4,W5,W6,W7,W8\nvalve,9,12,10,11,14,8,10,13\nseal,0,40,35,0,52,47,38,44\n';
const FROM_SALES = 'setup=30&holding=1&horizon=2&service-level=90%25';

/** Every release that stores jobs in format 2 takes these. */
export const JOBS_OF_EACH_KIND: Record<string, SendJob> = {
  items: asJson({ instances: [certain, uncertain, { demand: 'x' }] }),
  plant: asJson({
    plant: { items: [{ ...certain, uses: { press: { perUnit: 1 } } }], resources: [{ name: 'press', capacity: 50 }] },
  }),
  fitted: asTable(`${FROM_SALES}&history`, SALES),
  fittedPlant: asTable(`${FROM_SALES}&history&shared-capacity=80`, SALES),
  backtest: asTable(`${FROM_SALES}&backtest&curve=false`, SALES),
};

/** The statuses of a job's lines, and that of the answer for its workbook or summary. */
export async function outcomeOf(url: string, id: string, isBacktest: boolean): Promise<(string | number)[]> {
  const results = `${url}/v1/jobs/${id}/results`;
  const lines = (await (await fetch(results)).text()).trim().split('\n');
  const whole = await fetch(`${results}?format=${isBacktest ? 'summary' : 'xlsx'}`);
  const statuses = lines.map((line) => JSON.parse(line).status ?? 'replayed');
  return [...statuses.map((status) => (['optimal', 'feasible'].includes(status) ? 'planned' : status)), whole.status];
}

export const OUTCOMES: Record<string, (string | number)[]> = {
  items: ['planned', 'planned', 'error', 200],
  plant: ['planned', 200],
  fitted: ['planned', 'planned', 200],
  fittedPlant: ['planned', 200],
  backtest: ['replayed', 'replayed', 200],
};
