import manifest from '../../package.json' with { type: 'json' };
import { type BodyName, bodySchema } from '../intake/bodies.js';
import { FILE_PARTS, SINGLE_PARTS } from '../intake/form.js';
import { PARAMETERS } from '../intake/parameters.js';
import { FILE_TYPES, FORM_TYPE, MAX_KEY_LENGTH } from './job-routes.js';
import { count, file, flag, jobId, listOf, objectOf, ref, schemas, text } from './openapi-schemas.js';
import { PROBLEM_TYPE } from './problem.js';
import { RESULT_TYPES } from './results.js';

function response(description: string, schema: object, type = 'application/json'): object {
  return { description, content: { [type]: { schema } } };
}

const query = (name: string, description: string, schema: object) => ({ name, in: 'query', description, schema });
const problem = (description: string): object => response(description, ref('Problem'), PROBLEM_TYPE);

function operation(operationId: string, summary: string, responses: object): object {
  return { operationId, summary, responses: { ...responses, default: problem('Any other error.') } };
}

function post(body: BodyName, operationId: string, summary: string, success: object) {
  const refusals = {
    400: problem('The body is faulty. `errors` names each field.'),
    408: problem('The body stalled.'),
    413: problem('The body is over 32 MB.'),
    429: { ...problem('The server is full.'), headers: { 'Retry-After': { schema: count } } },
  };
  const requestBody = { required: true, content: { 'application/json': { schema: bodySchema(body) } } };
  return { post: { ...operation(operationId, summary, { ...success, ...refusals }), requestBody } };
}

function submitJob(): object {
  const receipt = objectOf(
    { id: jobId, summary: listOf(text), warnings: listOf(text), diagnostics: listOf(ref('Diagnostic')) },
    ['id'],
  );
  const { post: base } = post('jobs', 'submitJob', 'Plan many items or a plant, or run a backtest', {
    202: response('The job is accepted. A faulty item gets a result with the status error.', receipt),
    422: problem('The Idempotency-Key was used for another request.'),
    503: problem('Redis cannot be reached.'),
  });
  const parts = FILE_PARTS.map((part) => [part, SINGLE_PARTS.includes(part) ? file : listOf(file)]);
  const form = { ...objectOf(Object.fromEntries(parts), ['file']), additionalProperties: text };
  const content = {
    'application/json': { schema: { oneOf: (['jobs', 'plants', 'backtest'] as const).map(bodySchema) } },
    ...Object.fromEntries(FILE_TYPES.map((type) => [type, { schema: file }])),
    [FORM_TYPE]: { schema: form },
  };
  const key = { ...text, minLength: 1, maxLength: MAX_KEY_LENGTH };
  const parameters = [
    { name: 'Idempotency-Key', in: 'header', description: 'A retry with this key makes no second job.', schema: key },
    ...PARAMETERS.map(({ name, help, isRepeatable }) =>
      query(name, `For files: ${help}`, isRepeatable ? listOf(text) : text),
    ),
  ];
  return { post: { ...base, parameters, requestBody: { required: true, content } } };
}

function getResults(noJob: object): object {
  const line = { anyOf: ['Result', 'PlantResult', 'Replay'].map(ref) };
  const results = {
    description: 'One result a line, in input order, sent as they become ready. The other formats wait for the end.',
    headers: { 'X-Total-Count': { description: 'The lines of a whole stream.', schema: count } },
    content: {
      [RESULT_TYPES.jsonl]: { schema: line },
      [RESULT_TYPES.xlsx]: { schema: file },
      [RESULT_TYPES.summary]: { schema: ref('Backtest') },
    },
  };
  const refusals = { 406: problem('The job has no such format.'), 409: problem('The job was cancelled.') };
  return operation('getResults', "Read a job's results", { 200: results, ...noJob, ...refusals });
}

function paths(): object {
  const id = { name: 'id', in: 'path', required: true, schema: jobId };
  const from = query('from', 'The number of results to skip.', count);
  const format = query('format', 'xlsx is a workbook of orders; summary is for a backtest.', {
    enum: Object.keys(RESULT_TYPES),
  });
  const purge = query('purge', 'Keep no results.', { type: 'boolean' });
  const noJob = { 404: problem('The job is unknown, or has expired.') };
  const job = { 200: response('The job.', ref('Job')), ...noJob };
  const health = response('The server is alive.', objectOf({ status: { const: 'ok' } }));
  const server = response('The server.', objectOf({ api: flag, engine: text, needsToken: flag }));
  return {
    '/v1/solve': post('solve', 'solve', 'Plan one item', { 200: response('The result.', ref('Result')) }),
    '/v1/evaluate': post('evaluate', 'evaluate', 'Find the worst case of a given plan', {
      200: response('The evaluation.', ref('Evaluation')),
    }),
    '/v1/sweep': post('sweep', 'sweep', 'Plan one item at several budgets', {
      200: response('A result for each budget.', listOf(ref('SweepPoint'))),
    }),
    '/v1/plants': post('plants', 'solvePlant', 'Plan items that share resources', {
      200: response('The result.', ref('PlantResult')),
    }),
    '/v1/forecast': post('forecast', 'forecast', 'Forecast from past sales', {
      200: response('An instance for each history, with its forecast and band.', listOf(ref('Instance'))),
    }),
    '/v1/backtest': post('backtest', 'backtest', 'Replay past sales under each policy', {
      200: response("The policies' totals, and a row for each item and policy.", ref('Backtest')),
    }),
    '/v1/jobs': submitJob(),
    '/v1/jobs/{id}': {
      parameters: [id],
      get: operation('getJob', 'See how far a job is', job),
      delete: {
        ...operation('cancelJob', 'Cancel a job, and keep its best plans so far until their room is needed', job),
        parameters: [purge],
      },
    },
    '/v1/jobs/{id}/results': {
      parameters: [id, from, format],
      get: getResults(noJob),
    },
    '/healthz': { get: { ...operation('getHealth', 'Liveness', { 200: health }), security: [] } },
    '/server.json': {
      get: { ...operation('getServer', 'What the web app needs to know', { 200: server }), security: [] },
    },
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
