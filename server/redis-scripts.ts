// The scripts of the Redis bus. In each, KEYS[1] is this shard's seat, and ARGV[1] the token of this process.
//
// A Redis that is over its `maxmemory` refuses a script's first write if that could take memory, and lets the script
// finish otherwise. Only a live shard can empty its inbox, so a full Redis must not keep one from taking its seat, nor
// from being told things. Those scripts therefore start with a write that takes no memory.

/** A sender keeps what has not been confirmed, so these bound only the inbox of a shard that never comes back. */
const [MAX_INBOX, INBOX_SECONDS] = [100_000, 7 * 24 * 3600];

/** How many unread bytes a live shard may be sent although Redis is full. */
const RESERVE_BYTES = 1024 * 1024;

/** A process that has lost its seat can change nothing. */
const IF_SEATED = `if redis.call('HGET', KEYS[1], 'token') ~= ARGV[1] then return redis.error_reply('NOSEAT') end`;

const EVEN_IF_FULL = `redis.call('HDEL', KEYS[1], 'nothing')`;

export const SCRIPTS = {
  /**
   * Takes or keeps the seat, and reads the others'. If it is another's, returns the milliseconds that it has left. Keys
   * expire by the time of day, so if the clock is set back, a dead shard's seat has to be cut to its own timeout.
   */
  beat: `${EVEN_IF_FULL}
    for _, seat in ipairs(KEYS) do
      local timeout = tonumber(redis.call('HGET', seat, 'timeout'))
      if timeout and redis.call('PTTL', seat) > timeout then redis.call('PEXPIRE', seat, timeout) end
    end
    local holder = redis.call('HGET', KEYS[1], 'token')
    if holder and holder ~= ARGV[1] then return redis.call('PTTL', KEYS[1]) end
    redis.call('HSET', KEYS[1], 'token', ARGV[1], 'timeout', ARGV[2], 'announcement', ARGV[3])
    redis.call('PEXPIRE', KEYS[1], ARGV[2])
    local found = { holder and 'kept' or 'taken' }
    for i = 2, #KEYS do found[i] = redis.call('HGET', KEYS[i], 'announcement') or '' end
    return found`,
  /**
   * Adds to an inbox, KEYS[2], whose shard has the seat KEYS[3]. What a dead shard misses is sent again as it connects.
   */
  post: `${IF_SEATED}
    local isLive = redis.call('EXISTS', KEYS[3]) == 1
    if isLive and (tonumber(redis.call('HGET', KEYS[3], 'unread')) or 0) < ${RESERVE_BYTES} then ${EVEN_IF_FULL} end
    local added = redis.pcall('XADD', KEYS[2], 'MAXLEN', '~', ${MAX_INBOX}, '*', 'message', ARGV[2])
    if type(added) == 'table' and added.err then return isLive and added or 0 end
    if isLive then redis.call('HINCRBY', KEYS[3], 'unread', #ARGV[2]) end
    return redis.call('EXPIRE', KEYS[2], ${INBOX_SECONDS})`,
  /** Drops what has been read from the inbox: the entries before ARGV[2], which held ARGV[3] bytes. */
  trim: `${IF_SEATED}
    redis.call('XTRIM', KEYS[2], 'MINID', ARGV[2])
    local unread = (tonumber(redis.call('HGET', KEYS[1], 'unread')) or 0) - ARGV[3]
    return redis.call('HSET', KEYS[1], 'unread', redis.call('XLEN', KEYS[2]) > 0 and math.max(0, unread) or 0)`,
  leave: `${IF_SEATED}
    return redis.call('DEL', KEYS[1])`,
};
