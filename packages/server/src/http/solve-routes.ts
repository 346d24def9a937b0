import { InputError, type InputIssue, type Settings } from '@lotwise/core';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { within } from '../intake/bodies.js';
import type { Scheduler } from '../pool/scheduler.js';
import type { SolverSettings } from '../work/assignment.js';
import type { Answer, Question } from '../work/json-tasks.js';
import { reservePlantThreads } from '../work/plant-threads.js';
import { STOPPING } from './open-requests.js';
import { Problem } from './problem.js';
import { QuickSolves } from './quick-solves.js';
import { bytesOf } from './receive.js';
import type { Services } from './services.js';

/** When the server stops, a solve that has begun still answers, with its best plan so far. */
async function ask(
  scheduler: Scheduler,
  question: Question,
  terms: SolverSettings,
  signal: AbortSignal,
): Promise<Answer> {
  signal.throwIfAborted();
  const queue = scheduler.open({ name: 'answer', options: terms });
  signal.addEventListener('abort', () => queue.end(signal.reason === STOPPING ? 'stop' : 'abandon'));
  const answer = await queue.submit(question);
  if (!answer) throw signal.reason ?? STOPPING;
  return answer;
}

/** Names by its place in the body what the solver found wrong, such as an engine that is not installed. */
function located(issue: InputIssue, subject: string): InputIssue {
  if (/^(engine|method|tau|subgraph|gap|timeLimit)$/.test(issue.field)) return within('options', issue);
  return /^(production|budgets)\b/.test(issue.field) ? issue : within(subject, issue);
}

export function addSolveRoutes(app: FastifyInstance, { ioThreads, limits, metrics, pool, requests }: Services): void {
  async function respond(reply: FastifyReply, question: Question, options?: Settings): Promise<FastifyReply> {
    const terms = { ...options, maxTime: limits.maxTimeLimit };
    const answer = await ask(pool.scheduler, question, terms, requests.signalOf(reply.request));
    const subject = question.kind === 'plant' ? 'plant' : 'instance';
    if ('issues' in answer) throw new InputError(answer.issues.map((issue) => located(issue, subject)));
    if ('lack' in answer) throw new Problem(500, answer.lack);
    for (const status of answer.statuses) metrics.countItem(status);
    return reply.type('application/json').send(answer.json);
  }

  const quickSolves = new QuickSolves(pool, limits.maxTimeLimit);
  for (const kind of ['solve', 'evaluate', 'sweep'] as const) {
    app.post(`/v1/${kind}`, async (request, reply) => {
      const quick = kind === 'solve' && (await quickSolves.attempt(bytesOf(request)));
      if (quick) {
        metrics.countItem(quick.status);
        return reply.type('application/json').send(quick.json);
      }
      const { options, ...subject } = await ioThreads.read(kind, bytesOf(request), requests.signalOf(request));
      return respond(reply, { kind, ...subject } as Question, options);
    });
  }

  app.post('/v1/plants', async (request, reply) => {
    const { options, plant } = await ioThreads.read('plants', bytesOf(request), requests.signalOf(request));
    const { count, release } = reservePlantThreads(pool.size);
    return respond(reply, { kind: 'plant', plant: plant.json, threads: count }, options).finally(release);
  });
}
