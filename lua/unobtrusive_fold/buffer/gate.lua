-- When a buffer's exchange runs: soon and in the background, or now, for whoever needs current folds.
local exchange = require('unobtrusive_fold.buffer.exchange')
local host = require('unobtrusive_fold.host')
local interrupt = require('unobtrusive_fold.base.interrupt')
local message = require('unobtrusive_fold.base.message')
local mode = require('unobtrusive_fold.base.mode')
local settings = require('unobtrusive_fold.buffer.settings')
local signals = require('unobtrusive_fold.base.signals')

local M = {}

local SLICE_MS = 10
--- For a command that asks the host: it gives up only on one that has been silent this long.
M.PATIENT = { patience = 10000 }

---@alias unobtrusive_fold.BufferMap table<unobtrusive_fold.Buffer, any>

---@type unobtrusive_fold.BufferMap
local scheduled, working = {}, {}
--- The version up to which a lazy buffer is to be updated.
---@type unobtrusive_fold.BufferMap
local demanded = setmetatable({}, { __mode = 'k' })

--- The answer that each buffer had when the user last interrupted a wait for the next.
---@type unobtrusive_fold.BufferMap
local interrupted = setmetatable({}, { __mode = 'k' })

---@param buffer unobtrusive_fold.Buffer
---@return boolean
local function can_work(buffer)
  return buffer.status == 'loaded' and not working[buffer]
end

--- Takes steps for a short while, and says whether it stopped only to let the editor breathe.
---@param buffer unobtrusive_fold.Buffer
---@param goal unobtrusive_fold.Goal
---@return boolean
local function work(buffer, goal)
  local deadline, ok, more = host.now() + SLICE_MS, true, true
  while ok and more and host.now() < deadline and can_work(buffer) do
    working[buffer] = true
    ok, more = pcall(exchange.step, buffer, goal)
    working[buffer] = nil
  end
  if ok then
    return more and can_work(buffer)
  end
  exchange.fail(buffer)
  signals.exchange_broken_off.emit(buffer)
  if interrupt.is(more) then
    exchange.retry(buffer)
    M.soon(buffer)
    interrupt.raise()
  end
  message.failed_update(more)
  return false
end

--- Whether `update = 'lazy'` leaves the folds as they are for now.
---@param buffer unobtrusive_fold.Buffer
---@return boolean
function M.is_lazy(buffer)
  return buffer.options.update == 'lazy'
    and exchange.is_stale(buffer)
    and not exchange.is_reconfigured(buffer)
    and (demanded[buffer] or 0) <= buffer.exchange.applied.version
end

--- Whether the buffer has background work in line.
---@param buffer unobtrusive_fold.Buffer
---@return boolean
function M.is_busy(buffer)
  return scheduled[buffer] or exchange.awaits_host(buffer)
end

--- Updates the folds without waiting. Not in a hidden or lazy buffer, nor while its text is half typed.
---@param buffer unobtrusive_fold.Buffer
function M.soon(buffer)
  if scheduled[buffer] then
    return
  end
  scheduled[buffer] = true
  local run
  run = interrupt.passed_on(function()
    scheduled[buffer] = nil
    local half_typed = buffer.cache.edited and buffer.buf == vim.api.nvim_get_current_buf() and mode.typing()
    if not (half_typed or M.is_lazy(buffer) or #vim.fn.win_findbuf(buffer.buf) == 0) and work(buffer, 'shown') then
      scheduled[buffer] = true
      -- A timer, since scheduled callbacks all run before the next key is read.
      vim.defer_fn(run, 1)
    end
  end)
  vim.schedule(run)
end

--- The same, also in a lazy buffer.
---@param buffer unobtrusive_fold.Buffer
function M.demand(buffer)
  demanded[buffer] = buffer.changes.version
  M.soon(buffer)
end

--- Puts the changes to the host now, without waiting for its answer.
---@param buffer unobtrusive_fold.Buffer
function M.ask(buffer)
  work(buffer, 'answered')
  M.soon(buffer)
end

local waits = 0

--- Whether keys go on without the answer that is still to come, because the user has interrupted a wait for it.
--- That includes the wait under way: an interrupted `vim.wait` reads one key.
---@param buffer unobtrusive_fold.Buffer
---@return boolean
function M.lets_keys_pass(buffer)
  return waits > 0 or interrupted[buffer] == (buffer.exchange.applied or true)
end

--- The gate for all that needs current folds. Waits as long as the host shows signs of life.
---@param buffer unobtrusive_fold.Buffer
---@param options? unobtrusive_fold.WaitOptions
---@param goal? unobtrusive_fold.Goal 'shown' by default
---@return boolean current
function M.wait(buffer, options, goal)
  goal = goal or 'shown'
  settings.refresh(buffer)
  M.demand(buffer)
  local function at_rest()
    return not work(buffer, goal) and not (exchange.awaits_host(buffer) and can_work(buffer))
  end
  -- Building a window's folds needs no host.
  while not host.channel() and work(buffer, goal) do
  end
  waits = waits + 1
  local ok, result = pcall(host.wait, at_rest, options)
  waits = waits - 1
  if not ok then
    interrupted[buffer] = buffer.exchange.applied or true
    error(result, 0)
  end
  return result and buffer.status == 'loaded' and not exchange.is_stale(buffer)
end

--- Waits as a command does, then calls a handler of the host that reads the buffer. Nil if that fails.
---@type unobtrusive_fold.host.Ask
function M.call(buffer, method, params)
  if buffer and M.wait(buffer, M.PATIENT) then
    ---@diagnostic disable-next-line: param-type-mismatch
    return host.call(method, vim.tbl_extend('force', params or {}, { buf = buffer.buf }), M.PATIENT)
  end
end

return M
