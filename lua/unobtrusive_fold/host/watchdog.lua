-- Replaces a host that stays stuck, and keeps from the next one the work that hung it.
local message = require('unobtrusive_fold.base.message')
local process = require('unobtrusive_fold.host.process')
local reaper = require('unobtrusive_fold.host.reaper')
local version = require('unobtrusive_fold.base.version')

local M = {}

local uv = version.uv
local TICK_MS = 300
M.LIMIT_MS = 10000

local timer = assert(uv.new_timer())
--- By buffer, the methods that have hung a host.
---@type table<integer, table<string, true>>
M.banned = {}

--- The host works in order, so the oldest question is the one that it is stuck on.
---@param host unobtrusive_fold.Process
---@return unobtrusive_fold.PendingCall?
local function culprit(host)
  local stat = io.open(('/proc/%d/stat'):format(host.pid))
  local is_suspended = stat and (stat:read('*a') or ''):find('%) [Tt] ')
  if stat then
    stat:close()
  end
  local oldest = math.huge
  for id, call in pairs(is_suspended and {} or host.calls) do
    oldest = call.method ~= 'ping' and math.min(oldest, id) or oldest
  end
  return host.calls[oldest]
end

---@param host unobtrusive_fold.Process
local function replace(host)
  local call, text = culprit(host), 'the host was stuck, and has been replaced'
  if call and call.buf and vim.api.nvim_buf_is_valid(call.buf) then
    M.banned[call.buf] = vim.tbl_extend('force', M.banned[call.buf] or {}, { [call.method] = true })
    local retry = '%s; its "%s" for "%s" is not tried again until you disable and enable folds there'
    text = retry:format(text, call.method, vim.fn.bufname(call.buf))
  end
  process.kill()
  message.warn(text)
end

--- Time counts by ticks in which the editor could have heard an answer, as it may itself be busy or suspended.
---@param host unobtrusive_fold.Process
---@param ping fun()
local function tick(host, ping)
  if host ~= process.current or not next(host.calls) then
    return
  end
  host.ticked_ms = host.ticked_ms + TICK_MS
  for _, call in pairs(host.calls) do
    host.ticked_ms = call.due > uv.hrtime() / 1e6 and 0 or host.ticked_ms
  end
  if host.ticked_ms + host.silent_ms > M.LIMIT_MS then
    return replace(host)
  end
  ping()
end

--- Follows each question, until the host owes no answer. One that is stuck must not outlive the editor either.
---@param ping fun() asks one more
function M.watch(ping)
  if timer:is_active() then
    return
  end
  timer:start(TICK_MS, 0, function()
    local host = process.current
    if host and host.pid and next(host.calls) then
      host.dismiss_reaper = host.dismiss_reaper or reaper(host.pid)
      vim.schedule(function()
        tick(host, ping)
      end)
    end
  end)
end

return M
