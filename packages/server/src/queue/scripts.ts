// The changes to a stored job that must be atomic. A job with an expiry is either finished or not yet accepted.
import type { Connection } from '../redis/connection.js';
import { keysOf } from './format.js';

/** What a worker does after it has stored results. `stop` asks for the best plans so far of the items that have begun. */
export const NEXT_STEPS = ['abandon', 'continue', 'stop'] as const;
export type NextStep = (typeof NEXT_STEPS)[number];

const PRELUDE = `
local job, items, results, backlog, deleted = unpack(KEYS)
local call = redis.call
local stored = call('HMGET', job, 'state', 'version', 'total', 'done', 'size', 'accepted')
local state, version, isAccepted = stored[1], tonumber(stored[2]), stored[6]
local total, done, size = tonumber(stored[3]), tonumber(stored[4]), tonumber(stored[5])
local isOpen = state == 'queued' or state == 'running'

local stop = job .. ':stop'

local function lastBlock() return math.ceil(total / size) - 1 end
local function room(block) return job .. ':room:' .. block end

local function finish(state, done)
  local ttl, key = unpack(call('HMGET', job, 'ttl', 'key'))
  call('HSET', job, 'state', state, 'done', done)
  for _, name in ipairs({job, items, results, key or nil}) do call('EXPIRE', name, ttl) end
end

local function remove(job)
  local key = call('HGET', job, 'key')
  call('DEL', job, job .. ':items', job .. ':results', key or job)
  call('ZREM', deleted, job)
end
`;

const WRITERS = {
  /** Stores the job's fields, which follow the seconds that it has to be accepted. */
  stageJob: `
call('HSET', job, unpack(ARGV, 2))
call('EXPIRE', job, ARGV[1])`,

  /** After the seconds, takes for each block its number, its items and the bytes that its results will need. */
  stageBlocks: `
for i = 2, #ARGV, 3 do
  call('HSET', items, ARGV[i], ARGV[i + 1])
  call('SETRANGE', room(ARGV[i]), ARGV[i + 2], '0')
  call('EXPIRE', room(ARGV[i]), ARGV[1])
end
call('EXPIRE', items, ARGV[1])`,

  /** Counts one more request that may answer with this job's id, and returns 1 if the job is there. */
  claim: `
if call('HEXISTS', job, 'claims') == 1 then call('HINCRBY', job, 'claims', 1) end
return state and 1 or 0`,

  /** A write for WAIT to follow. Returns 0 if the job is not there. */
  confirm: `
return state and call('HINCRBY', job, 'confirmations', 1) or 0`,

  /** Takes back the claim of a request that failed, and removes the job if no other request has one. */
  discard: `
if not state then return 0 end
if isAccepted then
  if call('HEXISTS', job, 'claims') == 0 or call('HINCRBY', job, 'claims', -1) > 0 then return 0 end
  if isOpen then call('DECRBY', backlog, total - done) end
end
for block = 0, lastBlock() do call('DEL', room(block)) end
remove(job)
return 1`,

  /**
   * Lifts the expiry from a job that is wholly stored and queued, and returns its receipt, or nil if some of it was lost.
   * Where another job has taken the idempotency key, it returns that job's receipt instead.
   */
  accept: `
local receipt, key = unpack(ARGV)
if not state or call('HLEN', items) <= lastBlock() then return nil end
if key then
  if not call('SET', key, receipt, 'NX') then return call('GET', key) end
  call('HSET', job, 'key', key)
end
call('HSET', job, 'accepted', 1, 'claims', 1)
if done == total then
  finish('done', done)
else
  for _, name in ipairs({job, items, results}) do call('PERSIST', name) end
  for block = 0, lastBlock() do call('PERSIST', room(block)) end
  call('INCRBY', backlog, total - done)
end
return receipt`,

  /**
   * Marks a job as running, and returns what a worker needs for one block. It returns nil if the job is finished or gone,
   * and 0 if it is being stopped.
   */
  begin: `
if not isOpen then return nil end
local packed = call('HGET', items, ARGV[1])
if not packed then return nil end
if call('EXISTS', stop) == 1 then return 0 end
if state == 'queued' then call('HSET', job, 'state', 'running') end
return {size, total, call('HGET', job, 'assignment'), packed, call('HGET', results, ARGV[1]) or ''}`,

  /**
   * Stores a frame of results for the given places of a block, a byte each. An item keeps the first frame that held
   * it, so it has one result however often it is solved. Returns the place in `NEXT_STEPS` of what the worker should do.
   */
  record: `
local block, places, frame, progress = unpack(ARGV)
if not isOpen then return 0 end
local isStopping = call('EXISTS', stop) == 1
local nextStep = isStopping and 2 or 1
if progress ~= '' then call('HSET', job, 'progress', progress) end
if places == '' then return nextStep end
local count = math.min(size, total - block * size)
local map = {string.byte(call('HGET', results, block) or string.rep('\\0', count + 1), 1, -1)}
local number, added = map[1] + 1, 0
for _, place in ipairs({string.byte(places, 1, -1)}) do
  if map[place + 2] == 0 then map[place + 2], added = number, added + 1 end
end
if added == 0 then return nextStep end
map[1] = number
if math.min(unpack(map)) > 0 then call('DEL', room(block)) end
call('HSET', results, block, string.char(unpack(map)), block .. ':' .. number, frame)
if isAccepted then call('DECRBY', backlog, added) else call('PEXPIRE', results, call('PTTL', job)) end
if call('HINCRBY', job, 'done', added) < total then return nextStep end
finish(isStopping and 'cancelled' or 'done', total)
return 0`,

  /** Asks the workers for their best plans so far. The request expires, in case its server dies before it cancels. */
  stop: `
if isOpen then call('SET', stop, '', 'PX', ARGV[1]) end`,

  /** Frees all but the results up to the first gap, and their items. Those now give way to new jobs. */
  cancel: `
call('DEL', stop)
if isOpen then
  if isAccepted then call('DECRBY', backlog, total - done) end
  local gap
  for block = 0, lastBlock() do
    local map = call('HGET', results, block) or '\\0\\0'
    local unsolved = string.find(map, '\\0', 2, true)
    if unsolved and not gap then gap = block * size + unsolved - 2 end
    call('DEL', room(block))
    if gap and gap <= block * size then
      call('HDEL', items, block)
      call('HDEL', results, block)
      for number = 1, string.byte(map) do call('HDEL', results, block .. ':' .. number) end
    end
  end
  finish('cancelled', gap)
end
local now, ttl = tonumber(ARGV[1]), call('TTL', job)
if ttl <= 0 then return end
call('ZREMRANGEBYSCORE', deleted, 0, now)
call('ZADD', deleted, now + ttl, job)
if call('TTL', deleted) < ttl then call('EXPIRE', deleted, ttl) end`,

  purge: `
if not isOpen then remove(job) end`,

  /** Removes the deleted job that would expire first, and returns 1 if there was one. */
  giveWay: `
local oldest = call('ZRANGE', deleted, 0, 0)[1]
if oldest then remove(oldest) end
return oldest and 1 or 0`,

  /** Adds a worker to those who began an item and did not live to finish it, or takes it off. Counts the others. */
  markTry: `
local field, worker, isTrying = 'tried:' .. ARGV[1], ARGV[2], ARGV[3] == '1'
if not isOpen then return 0 end
local others = {}
for name in string.gmatch(call('HGET', job, field) or '', '%S+') do
  if name ~= worker then others[#others + 1] = name end
end
call('HSET', job, field, table.concat(others, ' ') .. (isTrying and ' ' .. worker or ''))
return #others`,

  // In format 1, `items` and `results` are hashes from index to JSON, and an item leaves as its result is stored.

  beginFormat1: `
if not isOpen then return nil end
call('HSET', job, 'state', 'running')
return {call('HGET', job, 'terms'), unpack(call('HMGET', items, unpack(ARGV)))}`,

  /** Takes pairs of index and result. */
  recordFormat1: `
if not isOpen then return 0 end
local added = 0
for i = 1, #ARGV, 2 do
  if call('HDEL', items, ARGV[i]) == 1 then
    call('HSET', results, ARGV[i], ARGV[i + 1])
    added = added + 1
  end
end
local expiry = call('PTTL', job)
if expiry >= 0 then call('PEXPIRE', results, expiry) elseif added > 0 then call('DECRBY', backlog, added) end
if call('EXISTS', items) == 1 then return 1 end
finish('done', call('HLEN', results))
return 0`,

  cancelFormat1: `
if not isOpen then return end
if call('PTTL', job) < 0 then call('DECRBY', backlog, call('HLEN', items)) end
call('DEL', items)
local gap = 0
while call('HEXISTS', results, gap) == 1 do gap = gap + 1 end
finish('cancelled', gap)`,
};

const READERS = {
  /**
   * Returns the format, then how many results follow an index without a gap, then their frames, oldest first. It stops
   * at the end of the block in which it has enough.
   */
  read: `
if version ~= 2 then return {version} end
local from, enough = tonumber(ARGV[1]), tonumber(ARGV[2])
local reply, index = {2, 0}, from
while index < total and index - from < enough do
  local block = math.floor(index / size)
  local map = {string.byte(call('HGET', results, block) or '\\0', 1, -1)}
  local isWanted = {}
  while (map[index - block * size + 2] or 0) > 0 do
    isWanted[map[index - block * size + 2]] = true
    index = index + 1
  end
  for number = 1, map[1] do
    if isWanted[number] then reply[#reply + 1] = call('HGET', results, block .. ':' .. number) end
  end
  if index < (block + 1) * size then break end
end
reply[2] = index - from
return reply`,
};

type ScriptName = keyof typeof WRITERS | keyof typeof READERS;
type Value = string | number | Buffer;

/** Runs a script on a job's keys. Strings come back as buffers. */
export type RunScript = <Reply>(name: ScriptName, id: string, ...values: Value[]) => Promise<Reply>;

export function scriptsOn(redis: Connection): RunScript {
  const numberOfKeys = Object.keys(keysOf('', '')).length;
  for (const [name, body] of Object.entries({ ...WRITERS, ...READERS })) {
    redis.defineCommand(`lotwise_${name}`, { numberOfKeys, lua: PRELUDE + body, readOnly: name in READERS });
  }
  const commands = redis as unknown as Record<string, <Reply>(...values: Value[]) => Promise<Reply>>;
  return (name, id, ...values) =>
    commands[`lotwise_${name}Buffer`](...Object.values(keysOf(redis.prefix, id)), ...values);
}
