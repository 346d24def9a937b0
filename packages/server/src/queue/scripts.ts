// The changes to a stored job that must be atomic. A job with an expiry is either finished or not yet accepted.

const PRELUDE = `
local job, items, results, backlog = KEYS[1], KEYS[2], KEYS[3], KEYS[4]

local function isOpen()
  local state = redis.call('HGET', job, 'state')
  return state == 'queued' or state == 'running'
end

local function finish(state, done)
  local ttl = redis.call('HGET', job, 'ttl')
  redis.call('HSET', job, 'state', state, 'done', done)
  redis.call('EXPIRE', job, ttl)
  redis.call('EXPIRE', results, ttl)
end
`;

const BODIES = {
  /** Lifts the expiry from a job that is wholly stored and queued. Returns 0 if it has expired first. */
  accept: `
if not isOpen() then return redis.call('EXISTS', job) end
local unsolved = redis.call('HLEN', items)
if unsolved == 0 then
  finish('done', 0)
elseif redis.call('PERSIST', job) == 1 then
  redis.call('PERSIST', items)
  redis.call('PERSIST', results)
  redis.call('INCRBY', backlog, unsolved)
end
return 1`,

  /** Marks a job as running, and returns its terms, or nil if it is finished or gone. */
  begin: `
if not isOpen() then return nil end
redis.call('HSET', job, 'state', 'running')
return redis.call('HGET', job, 'terms')`,

  /**
   * Stores pairs of index and result, and returns 1 if the job wants more. Only the call that removes an item stores
   * its result, so each is stored once, however often it is solved.
   */
  record: `
if not isOpen() then return 0 end
local stored = 0
for i = 1, #ARGV, 2 do
  if redis.call('HDEL', items, ARGV[i]) == 1 then
    redis.call('HSET', results, ARGV[i], ARGV[i + 1])
    stored = stored + 1
  end
end
local expiry = redis.call('PTTL', job)
if expiry >= 0 then
  redis.call('PEXPIRE', results, expiry)
elseif stored > 0 then
  redis.call('DECRBY', backlog, stored)
end
if redis.call('EXISTS', items) == 1 then return 1 end
finish('done', redis.call('HLEN', results))
return 0`,

  /** Counts a try at one item, and returns the count, or 0 if the job is finished or gone. */
  countTry: `
if not isOpen() then return 0 end
return redis.call('HINCRBY', job, 'tries:' .. ARGV[1], 1)`,

  cancel: `
if not isOpen() then return end
if redis.call('PTTL', job) < 0 then redis.call('DECRBY', backlog, redis.call('HLEN', items)) end
redis.call('UNLINK', items)
local done = 0
while redis.call('HEXISTS', results, done) == 1 do done = done + 1 end
finish('cancelled', done)`,
};

export type ScriptName = keyof typeof BODIES;

/** As ioredis takes them. */
export const SCRIPTS = Object.fromEntries(
  Object.entries(BODIES).map(([name, body]) => [name, { numberOfKeys: 4, lua: PRELUDE + body }]),
);
