-- The buffers that the host knows, from attaching to release.
local cache = require('unobtrusive_fold.buffer.cache')
local changes = require('unobtrusive_fold.buffer.changes')
local exchange = require('unobtrusive_fold.buffer.exchange')
local gate = require('unobtrusive_fold.buffer.gate')
local host = require('unobtrusive_fold.host')
local limits = require('unobtrusive_fold.config.limits')
local settings = require('unobtrusive_fold.buffer.settings')
local signals = require('unobtrusive_fold.base.signals')

local M = {}

local api = vim.api
--- A longer buffer is not kept in the host while it is unloaded.
local MAX_UNLOADED_LINES = 200000

---@alias unobtrusive_fold.Request unobtrusive_fold.wire.Request

--- The first three fields are this module's; `settings.lua` writes the next three, and each other field
--- belongs to the module of its name.
---@class unobtrusive_fold.Buffer
---@field buf integer
---@field status 'loaded'|'unloaded'|'released' it is unloaded from the start of a reload to its end, too
---@field listening boolean change events arrive
---@field request unobtrusive_fold.Request
---@field options table resolved for this buffer
---@field settings table what the host's sources read
---@field changes unobtrusive_fold.Changes
---@field cache unobtrusive_fold.Cache
---@field exchange unobtrusive_fold.Exchange

---@type table<integer, unobtrusive_fold.Buffer>
M.all = {}

---@param buffer unobtrusive_fold.Buffer
function M.release(buffer)
  if buffer.status ~= 'released' then
    buffer.status, M.all[buffer.buf] = 'released', nil
    exchange.start_over(buffer)
    signals.buffer_released.emit(buffer)
    host.notify('drop', { buf = buffer.buf })
  end
end

--- Once the command is over, finds out whether the buffer was read again, put aside or deleted.
---@param buffer unobtrusive_fold.Buffer
local function check_soon(buffer)
  vim.schedule(function()
    M.resume(buffer)
    local put_aside = vim.fn.buflisted(buffer.buf) == 1 and buffer.cache.folds.count <= MAX_UNLOADED_LINES
    if buffer.status == 'unloaded' and not put_aside then
      M.release(buffer)
    end
  end)
end

---@param buffer unobtrusive_fold.Buffer
function M.unload(buffer)
  if buffer.status == 'loaded' then
    buffer.status = 'unloaded'
    check_soon(buffer)
  end
end

---@param buffer unobtrusive_fold.Buffer
local function listen(buffer)
  buffer.listening = buffer.listening
    or api.nvim_buf_attach(buffer.buf, false, {
      on_bytes = function(_, _, _, row, column, _, old_rows, _, old_bytes, new_rows)
        if new_rows ~= old_rows and buffer.status == 'loaded' then
          cache.on_bytes(buffer, row, new_rows - old_rows, column > 0 or old_bytes > 0)
        end
      end,
      on_lines = function(_, _, _, start, old_stop, stop)
        if buffer.status == 'loaded' then
          changes.on_lines(buffer.changes, start, old_stop, stop)
          cache.on_lines(buffer, start, old_stop, stop)
          gate.soon(buffer)
        end
        return buffer.status == 'released'
      end,
      on_reload = function()
        M.unload(buffer)
        M.resume(buffer)
      end,
      on_detach = function()
        buffer.listening = false
        M.unload(buffer)
      end,
    })
end

--- Takes up a buffer that was unloaded, if it has its text again.
---@param buffer unobtrusive_fold.Buffer
function M.resume(buffer)
  if buffer.status == 'unloaded' and api.nvim_buf_is_loaded(buffer.buf) then
    signals.buffer_reloaded.emit(buffer)
    buffer.status = 'loaded'
    listen(buffer)
    changes.resend(buffer.changes, api.nvim_buf_line_count(buffer.buf))
    cache.reloaded(buffer)
    gate.demand(buffer)
  end
end

--- The buffer's record, made if need be without touching any window. Nil for a buffer that cannot be folded.
---@param buf integer
---@param request? unobtrusive_fold.Request for a new one
---@return unobtrusive_fold.Buffer?
function M.attach(buf, request)
  buf = buf == 0 and api.nvim_get_current_buf() or buf
  if M.all[buf] then
    return M.all[buf]
  elseif not api.nvim_buf_is_loaded(buf) or limits.refuses(buf) then
    return nil
  end
  local count = api.nvim_buf_line_count(buf)
  local buffer = {
    buf = buf,
    status = 'loaded',
    changes = changes.new(count),
    cache = cache.new(count),
    exchange = exchange.new(),
  }
  M.all[buf] = buffer
  listen(buffer)
  settings.refresh(buffer, request or {})
  gate.soon(buffer)
  return buffer
end

---@return unobtrusive_fold.Buffer?
function M.current()
  return M.all[api.nvim_get_current_buf()]
end

function M.update_all()
  vim.tbl_map(gate.soon, M.all)
end

--- For a new host.
function M.start_over()
  for _, buffer in pairs(M.all) do
    exchange.start_over(buffer)
    gate.soon(buffer)
  end
end

return M
