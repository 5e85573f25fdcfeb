-- Asking the host and waiting for it. The layers above reach its process through this module too.
local interrupt = require('unobtrusive_fold.base.interrupt')
local message = require('unobtrusive_fold.base.message')
local mode = require('unobtrusive_fold.base.mode')
local process = require('unobtrusive_fold.host.process')
local version = require('unobtrusive_fold.base.version')
local watchdog = require('unobtrusive_fold.host.watchdog')

local M = {
  start = process.start,
  adopt = process.adopt,
  revive = process.revive,
  kill = process.kill,
  obstacle = process.obstacle,
}

local uv = version.uv
--- All waits together give a silent host this long.
local SILENCE_MS = 170
local START_MS = 2000
local PING_EVERY_MS = 30

local last_id = 0

---@return number
function M.now()
  return uv.hrtime() / 1e6
end

--- The id of the running host's build.
---@return string?
function M.build_id()
  return process.current and process.current.build
end

---@return integer? channel
function M.channel()
  return process.current and process.current.channel
end

---@return boolean
function M.ready()
  return process.current ~= nil and process.current.ready
end

---@param method string
---@param id integer
---@param params table
local function send(method, id, params)
  local target = assert(process.current)
  local sent = pcall(vim.rpcnotify, target.channel, 'unobtrusive_fold', method, id, params)
  -- The shared host's death shows in no other way.
  if not sent and not target.pid then
    vim.schedule(function()
      process.on_exit(target)
    end)
  end
end

--- Sends a message that has no answer, if the host runs.
---@type unobtrusive_fold.host.Notify
function M.notify(method, params)
  if method == 'drop' then
    watchdog.banned[params.buf] = nil
  end
  if process.current then
    send(method, 0, params)
  end
end

---@param allowance? number
local function ping(allowance)
  M.request('ping', {}, function() end, allowance)
end

--- Asks without waiting. `done` gets nil if the host fails. It may run inside any wait, even in a
--- 'foldexpr', so it should only store the result and schedule the rest.
--- `allowance` is for how many milliseconds this work may keep the host silent.
---@type unobtrusive_fold.host.Request
function M.request(method, params, done, allowance)
  if (watchdog.banned[params.buf] or {})[method] or not M.start() then
    return done(nil)
  end
  last_id = last_id + 1
  process.current.calls[last_id] = { method = method, buf = params.buf, done = done, due = M.now() + (allowance or 0) }
  send(method, last_id, params)
  watchdog.watch(ping)
end

--- The host's way to answer.
---@param id integer
---@param result any
---@param err? string
function M.receive(id, result, err)
  if err then
    message.once(err)
    result = nil
  end
  local host = process.current
  local call = host and host.calls[id]
  if call then
    host.calls[id], host.ready, host.silent_ms, host.ticked_ms = nil, true, 0, 0
    call.done(result)
  end
end

---@param patience? number
---@return boolean
function M.unresponsive(patience)
  return process.current ~= nil and process.current.silent_ms > (patience or SILENCE_MS)
end

--- How long the host has stood in line for a processor so far, where the system tells.
---@return number?
local function queued_ms()
  local pid = process.current.pid
  local file = pid and io.open(('/proc/%d/schedstat'):format(pid))
  local nanoseconds = file and (file:read('*a') or ''):match('^%d+ (%d+)')
  return file and file:close() and nanoseconds and nanoseconds / 1e6 or nil
end

--- Counts the time since `from` as silence, but for what some work was allowed or a busy machine took.
---@param from number
local function count_silence(from)
  local host = process.current
  for _, call in pairs(host.calls) do
    from = math.max(from, call.due)
  end
  local queued = host.silent_ms > PING_EVERY_MS / 3 and queued_ms() or nil
  local excused = queued and host.queued_ms and queued - host.queued_ms or 0
  host.silent_ms = math.max(host.silent_ms + math.max(M.now() - from, 0) - excused, 0)
  host.queued_ms = queued
end

---@class unobtrusive_fold.WaitOptions
---@field limit? number give up after this many milliseconds
---@field patience? number give up on a host that stays silent this long, in place of the usual 170
---@field until_key? boolean give up when the user types

--- Waits until `done`. Only the host's messages are handled meanwhile, so no other plugin's callback runs
--- in the middle of a command. CTRL-C raises an interrupt.
---@param done fun(): boolean
---@param options? unobtrusive_fold.WaitOptions
---@return boolean done
function M.wait(done, options)
  options = options or {}
  local finished = done()
  local last = M.now()
  local deadline, next_ping = last + (options.limit or math.huge), last + PING_EVERY_MS
  local function poll()
    if process.current then
      count_silence(last)
      vim.fn.jobwait({ process.current.channel }, 0)
    end
    finished = done()
    last = M.now()
    if process.current and last > next_ping and process.current.silent_ms < SILENCE_MS then
      next_ping = last + PING_EVERY_MS
      ping()
    end
    return finished
      or not process.current
      or last > deadline
      or M.unresponsive(options.patience)
      or (options.until_key == true and mode.next_key() ~= '')
  end
  if not finished and process.current and not poll() and select(2, vim.wait(2 ^ 30, poll, 1, true)) == -2 then
    interrupt.raise()
  end
  return finished
end

--- Asks and waits for the answer; nil if there is none.
---@type unobtrusive_fold.host.Call
function M.call(method, params, options)
  local answered, answer = false, nil
  M.request(method, params, function(result)
    answered, answer = true, result
  end)
  M.wait(function()
    return answered
  end, options)
  return answer
end

function M.greet()
  ping(START_MS)
end

return M
