-- Brings a buffer's folds up to date: one exchange with the host at a time, and never a stale answer.
local apply = require('unobtrusive_fold.window.apply')
local changes = require('unobtrusive_fold.buffer.changes')
local host = require('unobtrusive_fold.host')
local limits = require('unobtrusive_fold.config.limits')
local message = require('unobtrusive_fold.base.message')
local native = require('unobtrusive_fold.window.native')
local persist = require('unobtrusive_fold.features.persist')
local settings = require('unobtrusive_fold.buffer.settings')
local sources = require('unobtrusive_fold.sources')
local transfer = require('unobtrusive_fold.buffer.transfer')
local windows = require('unobtrusive_fold.window.views')

local M = {}

local api, fn = vim.api, vim.fn
--- How much text the host is sure to take in per millisecond.
local BYTES_PER_MS = 4000
--- A command gives up on a host that has been silent this long.
M.COMMAND_PATIENCE_MS = 10000

---@param buffer unobtrusive_fold.Buffer
---@return boolean
function M.is_stale(buffer)
  return buffer.applied_version ~= buffer.version
end

---@param buffer unobtrusive_fold.Buffer
local function announce(buffer)
  if fn.exists('#User#UnobtrusiveFoldUpdated') == 1 then
    api.nvim_buf_call(buffer.buf, function()
      local data = fn.has('nvim-0.8') == 1 and { buf = buffer.buf } or nil
      local event = { pattern = 'UnobtrusiveFoldUpdated', modeline = false, data = data }
      local ok, err = pcall(api.nvim_exec_autocmds, 'User', event)
      if not ok then
        message.once('an UnobtrusiveFoldUpdated autocommand failed: ' .. message.cause(err))
      end
    end)
  end
end

--- Asks the host about the text that the finished transfer gave it.
---@param buffer unobtrusive_fold.Buffer
---@param sent unobtrusive_fold.Transfer
local function ask(buffer, sent)
  local opening = not buffer.opened or buffer.late_opening == true
  local params = {
    buf = buffer.buf,
    tick = api.nvim_buf_get_changedtick(buffer.buf),
    edits = sent.edits,
    applied = buffer.asked_version == buffer.applied_version,
    trusted = buffer.guessed and { buffer.guessed.head, buffer.guessed.tail },
    settings = buffer.sent_settings ~= buffer.settings and buffer.settings or nil,
    reported = buffer.unsent_reports,
    opening = opening,
    stateFile = opening and persist.file(buffer) or nil,
  }
  buffer.hunks, buffer.whole, buffer.count = {}, false, api.nvim_buf_line_count(buffer.buf)
  buffer.sent_settings, buffer.unsent_reports = buffer.settings, nil
  buffer.asked_version, buffer.asked_tick, buffer.asking = sent.version, params.tick, params
  host.request('sync', params, function(reply)
    if buffer.asking == params then
      buffer.asking, buffer.reply, buffer.failed_version = nil, reply, not reply and sent.version or nil
      if not reply then
        buffer.whole = true
      end
      M.schedule(buffer)
    end
  end, sent.bytes / BYTES_PER_MS)
end

--- Sends the changes, or the next slice of them.
---@param buffer unobtrusive_fold.Buffer
---@param at_once? boolean
function M.send(buffer, at_once)
  -- Edits between slices start the transfer over, and the second try is made in one go.
  local interrupted = buffer.transfer ~= nil and buffer.transfer.version ~= buffer.version
  if not buffer.transfer or interrupted then
    local count = api.nvim_buf_line_count(buffer.buf)
    changes.follow(buffer, 1, count)
    settings.refresh(buffer)
    buffer.whole = buffer.whole or buffer.count ~= count
    if limits.refuses(buffer.buf) then
      buffer.failed_version = buffer.version
      return
    end
    if buffer.whole then
      sources.gather(buffer)
    end
    buffer.transfer = transfer.begin(buffer, function()
      M.schedule(buffer)
    end)
  end
  if transfer.continue(buffer, buffer.transfer, at_once or interrupted) then
    local sent = buffer.transfer
    buffer.transfer = nil
    ask(buffer, sent)
  end
end

--- Applies the stored reply if the text is still what it describes.
---@param buffer unobtrusive_fold.Buffer
function M.take_reply(buffer)
  local reply = buffer.reply
  buffer.reply = nil
  vim.tbl_map(message.once, reply.notices)
  if buffer.asked_version ~= buffer.version then
    return
  elseif reply.lineCount ~= buffer.folds.count then
    return changes.resend(buffer)
  end
  native.outside_insert(function()
    buffer.unannounced = apply.reply(buffer, reply) or not buffer.opened or buffer.unannounced
  end)
  buffer.applied_version, buffer.opened, buffer.due = buffer.version, true, false
  buffer.late_opening = nil
  sources.tell(buffer, 'updated')
  local text = package.loaded['unobtrusive_fold.features.text']
  if text then
    text.updated(buffer)
  end
end

---@param buffer unobtrusive_fold.Buffer
---@return boolean
local function awaits_host(buffer)
  return buffer.asking ~= nil or transfer.is_held(buffer.transfer)
end

--- Does the next piece of work, and says whether more can be done without the host.
---@param buffer unobtrusive_fold.Buffer
---@return boolean
local function advance(buffer)
  if buffer.reply then
    M.take_reply(buffer)
    return true
  elseif M.is_stale(buffer) then
    if awaits_host(buffer) or buffer.failed_version == buffer.version or not host.start() then
      return false
    end
    M.send(buffer)
    return buffer.transfer ~= nil
  end
  for win, view in pairs(windows.active_views(buffer)) do
    if view.rebuild then
      native.outside_insert(function()
        native.in_window(win, function()
          apply.rebuild(buffer, view)
        end)
      end)
      buffer.unannounced = true
      return true
    end
  end
  if buffer.unannounced then
    buffer.unannounced = false
    announce(buffer)
  end
  return false
end

--- Folds wait for the end of Insert mode, so that half-typed text opens and closes nothing.
---@param buffer unobtrusive_fold.Buffer
---@return boolean
local function is_being_typed_in(buffer)
  return buffer.edited ~= nil
    and buffer.buf == api.nvim_get_current_buf()
    and (native.inserting() or vim.startswith(api.nvim_get_mode().mode, 'ni'))
end

---@param buffer unobtrusive_fold.Buffer
---@return boolean
local function can_work(buffer)
  return not buffer.released and buffer.attached and not buffer.working
end

--- Advances for a short while, and says whether it stopped only to let the editor breathe.
---@param buffer unobtrusive_fold.Buffer
---@return boolean
local function work(buffer)
  local deadline, ok, more = host.now() + 10, true, true
  while ok and more and host.now() < deadline and can_work(buffer) do
    buffer.working = true
    ok, more = pcall(advance, buffer)
    buffer.working = false
  end
  if not ok then
    buffer.failed_version = buffer.version
    message.failed_update(more)
  end
  return ok and more and can_work(buffer)
end

--- Updates the folds soon, without waiting. Hidden buffers and lazy ones stay as they are until `due`.
---@param buffer unobtrusive_fold.Buffer
function M.schedule(buffer)
  if buffer.scheduled then
    return
  end
  buffer.scheduled = true
  local function run()
    buffer.scheduled = false
    local postponed = buffer.options.update == 'lazy' and not buffer.due and M.is_stale(buffer)
    if not (postponed or is_being_typed_in(buffer) or #fn.win_findbuf(buffer.buf) == 0) and work(buffer) then
      buffer.scheduled = true
      -- A timer, since scheduled callbacks all run before the next key is read.
      vim.defer_fn(run, 1)
    end
  end
  vim.schedule(run)
end

--- Updates the folds soon, also in a lazy buffer.
---@param buffer unobtrusive_fold.Buffer
function M.demand(buffer)
  buffer.due = M.is_stale(buffer)
  M.schedule(buffer)
end

--- Waits until the folds are current, as long as the host shows signs of life.
---@param buffer unobtrusive_fold.Buffer
---@param options? unobtrusive_fold.WaitOptions
---@return boolean current
function M.wait(buffer, options)
  settings.refresh(buffer)
  M.demand(buffer)
  if M.is_stale(buffer) then
    host.start()
  end
  local function at_rest()
    return not work(buffer) and not (awaits_host(buffer) and can_work(buffer))
  end
  -- Rebuilding a window needs no host.
  while not host.channel() and work(buffer) do
  end
  return host.wait(at_rest, options) and not M.is_stale(buffer)
end

--- Waits as a command does, then calls a handler of the host that reads the buffer. Nil if that fails.
---@param buffer unobtrusive_fold.Buffer
---@param method string
---@param params? table
---@return any
function M.call(buffer, method, params)
  local options = { patience = M.COMMAND_PATIENCE_MS }
  if M.wait(buffer, options) then
    return host.call(method, vim.tbl_extend('force', params or {}, { buf = buffer.buf }), options)
  end
end

--- Hands the host what a source's editor side knows: items with `line` and maybe `end`, counted from 0.
---@param buffer unobtrusive_fold.Buffer
---@param source string
---@param items table[]
function M.report(buffer, source, items)
  -- Its first folds still get what `close_kinds` and `persist` ask for, unless the user is at work by now.
  buffer.late_opening = buffer.late_opening
    or (#items > 0 and not buffer.reports[source] and not vim.bo[buffer.buf].modified)
  buffer.reports[source] = (#items > 0 or buffer.reports[source]) and items or nil
  buffer.unsent_reports = buffer.unsent_reports or {}
  buffer.unsent_reports[source] = items
  buffer.version = buffer.version + 1
  M.demand(buffer)
end

return M
