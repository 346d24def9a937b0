// The server's speed, beside the command line's and beside another build's, all in one run. Prints a JSON row a build.
//   node tools/bench-server.mjs ITEMS.jsonl [OTHER_CHECKOUT...] [--rounds N]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { Agent, request } from 'node:http';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const CLIENTS = 32;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string', default: '3' } },
});
const [file, ...others] = positionals;
const items = readFileSync(file, 'utf8').trim().split('\n');
const bodies = items.map((item) => Buffer.from(`{"instance":${item}}`));
const job = Buffer.from(`{"instances":[${items}]}`);

/**
 * Node's plain client, since `fetch` would take as much of the machine as the server does.
 * @param {Agent} agent
 * @param {string} url
 * @param {Buffer} [body]
 * @returns {Promise<Buffer>}
 */
function call(agent, url, body) {
  const options = { agent, method: body ? 'POST' : 'GET', headers: { 'content-type': 'application/json' } };
  return new Promise((resolve, reject) => {
    const sending = request(url, options, (response) => {
      /** @type {Buffer[]} */
      const pieces = [];
      const isRefused = Number(response.statusCode) >= 300;
      response.on('data', (piece) => pieces.push(piece));
      response.on('end', () => (isRefused ? reject(new Error(pieces.join(''))) : resolve(Buffer.concat(pieces))));
    });
    sending.on('error', reject).end(body);
  });
}

/** @param {() => Promise<unknown>} work */
async function secondsOf(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** @param {string} bin */
async function measure(bin) {
  const commandSeconds = await secondsOf(async () => {
    const command = spawn(process.execPath, [bin, 'solve', file, '--json'], { stdio: ['ignore', 'pipe', 'inherit'] });
    command.stdout.resume();
    if ((await once(command, 'close'))[0] !== 0) throw new Error(`${bin} failed`);
  });

  const server = spawn(process.execPath, [bin, 'serve', '--port', '0'], { stdio: ['ignore', 'pipe', 'inherit'] });
  const agent = new Agent({ keepAlive: true });
  try {
    const { url } = JSON.parse(String((await once(server.stdout, 'data'))[0]).split('\n')[0]);
    // The job meets a server that has done nothing yet, as the command line starts cold too.
    const jobSeconds = await secondsOf(async () => {
      const { id } = JSON.parse(String(await call(agent, `${url}/v1/jobs`, job)));
      const lines = String(await call(agent, `${url}/v1/jobs/${id}/results`)).split('\n').length - 1;
      if (lines !== items.length) throw new Error(`${items.length} items gave ${lines} results`);
    });
    const waiting = bodies.values();
    const client = async () => {
      for (const body of waiting) await call(agent, `${url}/v1/solve`, body);
    };
    const requestSeconds = await secondsOf(() => Promise.all(Array.from({ length: CLIENTS }, client)));
    return { requestsPerSecond: items.length / requestSeconds, jobSeconds, commandSeconds };
  } finally {
    agent.destroy();
    server.kill();
    await once(server, 'close');
  }
}

const checkouts = [fileURLToPath(new URL('..', import.meta.url)), ...others];
/** @type {Awaited<ReturnType<typeof measure>>[][]} */
const rounds = checkouts.map(() => []);
for (let round = 0; round < Number(values.rounds); round++) {
  for (const [place, checkout] of checkouts.entries())
    rounds[place].push(await measure(join(checkout, 'packages/cli/bin/lotwise.js')));
}
for (const [place, checkout] of checkouts.entries()) {
  const medians = /** @type {const} */ (['requestsPerSecond', 'jobSeconds', 'commandSeconds']).map((figure) => {
    const sorted = rounds[place].map((row) => row[figure]).sort((a, b) => a - b);
    return [figure, Number(sorted[sorted.length >> 1].toPrecision(3))];
  });
  console.log(JSON.stringify({ checkout, ...Object.fromEntries(medians) }));
}
