import { jsonSchema } from '@lotwise/core';
import manifest from '../../package.json' with { type: 'json' };
import { type BodyName, bodySchema } from '../intake/bodies.js';
import { JOB_ID, JOB_STATES } from '../jobs/store.js';
import { JSONL_TYPE } from './job-routes.js';
import { PROBLEM_TYPE } from './problem.js';

const text = { type: 'string' };
const count = { type: 'integer', minimum: 0 };
const jobId = { ...text, pattern: JOB_ID.source };
const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const objectOf = (properties: object, required = Object.keys(properties)) => ({ type: 'object', properties, required });

function fromCore(format: Parameters<typeof jsonSchema>[0]): object {
  const { $schema: _, ...schema } = jsonSchema(format);
  return schema;
}

function schemas(): object {
  const errors = { type: 'array', items: objectOf({ field: text, message: text }) };
  const problem = { type: text, title: text, status: count, detail: text };
  return {
    Instance: fromCore('instance'),
    Options: fromCore('options'),
    Result: fromCore('result'),
    Evaluation: fromCore('evaluation'),
    SweepPoint: fromCore('sweepPoint'),
    Job: objectOf({ id: jobId, state: { ...text, enum: JOB_STATES }, done: count, total: count }),
    Problem: objectOf({ ...problem, errors }, Object.keys(problem)),
  };
}

function response(description: string, schema: object, type = 'application/json'): object {
  return { description, content: { [type]: { schema } } };
}

const problem = (description: string): object => response(description, ref('Problem'), PROBLEM_TYPE);

function operation(operationId: string, summary: string, responses: object): object {
  return { operationId, summary, responses: { ...responses, default: problem('Any other error.') } };
}

function post(body: BodyName, operationId: string, summary: string, success: object): object {
  const refusals = {
    400: problem('The body is faulty. `errors` names each field.'),
    413: problem('The body is over 32 MB.'),
    429: { ...problem('The server is full.'), headers: { 'Retry-After': { schema: count } } },
  };
  const requestBody = { required: true, content: { 'application/json': { schema: bodySchema(body) } } };
  return { post: { ...operation(operationId, summary, { ...success, ...refusals }), requestBody } };
}

function paths(): object {
  const id = { name: 'id', in: 'path', required: true, schema: jobId };
  const from = { name: 'from', in: 'query', description: 'The number of results to skip.', schema: count };
  const noJob = { 404: problem('The job is unknown, or has expired.') };
  const job = { 200: response('The job.', ref('Job')), ...noJob };
  const lines = response('One result a line, in input order, sent as they become ready.', ref('Result'), JSONL_TYPE);
  const health = response('The server is alive.', objectOf({ status: { const: 'ok' } }));
  return {
    '/v1/solve': post('solve', 'solve', 'Plan one item', { 200: response('The result.', ref('Result')) }),
    '/v1/evaluate': post('evaluate', 'evaluate', 'Find the worst case of a given plan', {
      200: response('The evaluation.', ref('Evaluation')),
    }),
    '/v1/sweep': post('sweep', 'sweep', 'Plan one item at several budgets', {
      200: response('A result for each budget.', { type: 'array', items: ref('SweepPoint') }),
    }),
    '/v1/jobs': post('jobs', 'submitJob', 'Plan many items', {
      202: response('The job is accepted. A faulty item gets a result with the status error.', objectOf({ id: jobId })),
      503: problem('Redis cannot be reached.'),
    }),
    '/v1/jobs/{id}': {
      parameters: [id],
      get: operation('getJob', 'See how far a job is', job),
      delete: operation('cancelJob', 'Cancel a job', job),
    },
    '/v1/jobs/{id}/results': {
      parameters: [id, from],
      get: operation('getResults', "Read a job's results", { 200: lines, ...noJob }),
    },
    '/healthz': { get: { ...operation('getHealth', 'Liveness', { 200: health }), security: [] } },
    '/metrics': {
      get: operation('getMetrics', 'Prometheus metrics', { 200: response('The metrics.', text, 'text/plain') }),
    },
  };
}

export function openApi(needsToken: boolean): object {
  return {
    openapi: '3.1.0',
    info: { title: 'lotwise', version: manifest.version, description: 'Robust capacitated lot sizing.' },
    security: needsToken ? [{ token: [] }] : [],
    paths: paths(),
    components: { schemas: schemas(), securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
  };
}
