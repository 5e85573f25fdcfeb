-- A buffer's exchange with the host: one at a time, and never a stale answer. docs/architecture.md draws it.
local Steps = require('unobtrusive_fold.buffer.steps')
local cache = require('unobtrusive_fold.buffer.cache')
local changes = require('unobtrusive_fold.buffer.changes')
local hooks = require('unobtrusive_fold.buffer.hooks')
local host = require('unobtrusive_fold.host')
local limits = require('unobtrusive_fold.config.limits')
local message = require('unobtrusive_fold.base.message')
local settings = require('unobtrusive_fold.buffer.settings')
local signals = require('unobtrusive_fold.base.signals')
local transfer = require('unobtrusive_fold.buffer.transfer')

local M = {}

local api = vim.api
--- How much text the host is sure to take in per millisecond.
local BYTES_PER_MS = 4000

---@class unobtrusive_fold.ExchangeState
---@field name 'idle'|'sending'|'asking'|'answered'|'failed'
---@field version? integer of the changes that it is about
---@field transfer? unobtrusive_fold.Transfer while sending
---@field reply? unobtrusive_fold.wire.SyncReply once answered

--- A version of the buffer, as it was put to the host.
---@class unobtrusive_fold.Question
---@field version integer
---@field tick integer
---@field settings table
---@field sources table<string, true>
---@field outline? boolean the whole outline was asked for

---@class unobtrusive_fold.Exchange
---@field state unobtrusive_fold.ExchangeState
---@field asked? unobtrusive_fold.Question the last that the present host got
---@field applied? unobtrusive_fold.Question the one whose answer the cache holds

local IDLE = { name = 'idle' }

---@return unobtrusive_fold.Exchange
function M.new()
  return { state = IDLE }
end

---@param buffer unobtrusive_fold.Buffer
---@return boolean
function M.is_stale(buffer)
  local applied = buffer.exchange.applied
  return not applied or applied.version ~= buffer.changes.version
end

--- Whether the cache holds no folds yet, or folds by other settings.
---@param buffer unobtrusive_fold.Buffer
---@return boolean
function M.is_reconfigured(buffer)
  local applied = buffer.exchange.applied
  return not applied or applied.settings ~= buffer.settings
end

--- Whether only the host can take the exchange further.
---@param buffer unobtrusive_fold.Buffer
---@return boolean
function M.awaits_host(buffer)
  local state = buffer.exchange.state
  return state.name == 'asking' or (state.name == 'sending' and transfer.is_held(state.transfer))
end

--- Gives up on the present version.
---@param buffer unobtrusive_fold.Buffer
function M.fail(buffer)
  buffer.exchange.state = { name = 'failed', version = buffer.changes.version }
  changes.drop_hunks(buffer.changes)
end

--- Lets a version that failed be tried again.
---@param buffer unobtrusive_fold.Buffer
function M.retry(buffer)
  if buffer.exchange.state.name == 'failed' then
    buffer.exchange.state = IDLE
  end
end

--- The host has lost the buffer, or has been told to drop it.
---@param buffer unobtrusive_fold.Buffer
function M.start_over(buffer)
  buffer.exchange.state, buffer.exchange.asked = IDLE, nil
  changes.start_over(buffer.changes)
end

---@param buffer unobtrusive_fold.Buffer
---@param sent unobtrusive_fold.Transfer
local function ask(buffer, sent)
  local exchange, levels, applied = buffer.exchange, buffer.cache, buffer.exchange.applied
  local before = exchange.asked or {}
  local question = {
    version = buffer.changes.version,
    tick = api.nvim_buf_get_changedtick(buffer.buf),
    settings = buffer.settings,
    sources = {},
    outline = levels.wants_outline,
  }
  -- A source's first folds get what `close_kinds` and `persist` ask for, unless the user is at work by now.
  local opening = not applied
  for source, items in pairs(buffer.changes.reports) do
    local known = applied and applied.sources[source]
    question.sources[source] = known or #items > 0 or nil
    opening = opening or (#items > 0 and not known and not vim.bo[buffer.buf].modified)
  end
  ---@type unobtrusive_fold.wire.SyncParams
  local params = {
    buf = buffer.buf,
    tick = question.tick,
    bytes = limits.bytes(buffer.buf),
    edits = sent.edits,
    piece = transfer.last_piece(sent),
    applied = before == applied,
    trusted = levels.guessed and { levels.guessed.head, levels.guessed.tail },
    settings = before.settings ~= buffer.settings and buffer.settings or nil,
    reported = next(buffer.changes.unsent) and buffer.changes.unsent,
    newestId = levels.newest_id,
    shown = levels.newest_id > 0 and not exchange.asked and Steps.pack(levels.folds) or nil,
    opening = opening,
    wantsOutline = question.outline,
    stateFile = opening and hooks.state_file(buffer) or nil,
  }
  changes.sent(buffer.changes, api.nvim_buf_line_count(buffer.buf))
  local asking = { name = 'asking', version = question.version }
  exchange.state, exchange.asked = asking, question
  host.request('sync', params, function(reply)
    if exchange.state == asking then
      exchange.state = { name = reply and 'answered' or 'failed', version = asking.version, reply = reply }
      if not reply then
        changes.drop_hunks(buffer.changes)
      end
      signals.exchange_woken.emit(buffer)
    end
  end, sent.bytes / BYTES_PER_MS)
  -- A variable may have changed without an event. Looking costs least while the host works.
  settings.refresh(buffer)
end

---@param buffer unobtrusive_fold.Buffer
local function begin_sending(buffer)
  cache.follow(buffer, 1)
  if limits.refuses(buffer.buf) then
    return M.fail(buffer)
  elseif buffer.changes.count ~= api.nvim_buf_line_count(buffer.buf) then
    changes.drop_hunks(buffer.changes)
  end
  if not buffer.changes.hunks then
    settings.refresh(buffer)
    hooks.gather(buffer)
  end
  local begun = transfer.begin(buffer, function()
    signals.exchange_woken.emit(buffer)
  end)
  buffer.exchange.state = { name = 'sending', version = buffer.changes.version, transfer = begun }
end

--- Sends the changes, or the next slice of them.
---@param buffer unobtrusive_fold.Buffer
local function send(buffer)
  local state = buffer.exchange.state
  -- Edits between slices start the transfer over, and the second try is made in one go.
  local overtaken = state.name == 'sending' and state.version ~= buffer.changes.version
  if state.name ~= 'sending' or overtaken then
    begin_sending(buffer)
    state = buffer.exchange.state
  end
  if state.transfer and transfer.continue(buffer, state.transfer, overtaken) then
    ask(buffer, state.transfer)
  end
end

--- Applies the answer if the text is still what it describes.
---@param buffer unobtrusive_fold.Buffer
local function take_answer(buffer)
  local exchange = buffer.exchange
  local version, reply = exchange.state.version, assert(exchange.state.reply)
  exchange.state = IDLE
  vim.tbl_map(message.once, reply.notices)
  if version ~= buffer.changes.version then
    return
  elseif reply.lineCount ~= buffer.cache.folds.count then
    return changes.resend(buffer.changes)
  end
  changes.confirm(buffer.changes, 'manual', reply.byHand)
  hooks.show(buffer, reply)
  exchange.applied = exchange.asked
  signals.answer_applied.emit(buffer)
end

--- How far to go: until the host knows the text, the cache has its answer, or every window shows that.
---@alias unobtrusive_fold.Goal 'answered'|'cached'|'shown'

--- Takes the next step, and says whether there was one to take without the host.
---@param buffer unobtrusive_fold.Buffer
---@param goal unobtrusive_fold.Goal
---@return boolean
function M.step(buffer, goal)
  local state = buffer.exchange.state
  local up_to_date = state.version == buffer.changes.version
  if M.awaits_host(buffer) or (up_to_date and (state.name == 'failed' or state.name == goal)) then
    return false
  elseif state.name == 'answered' then
    take_answer(buffer)
  elseif not M.is_stale(buffer) then
    return goal == 'shown' and (hooks.rebuild_next(buffer) or hooks.announce(buffer) or false)
  elseif host.start() then
    send(buffer)
  else
    return false
  end
  return true
end

return M
