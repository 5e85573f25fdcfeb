-- Has the host word closed folds, and waits for it, so that no frame is drawn without their text.
local Facts = require('unobtrusive_fold.features.text.facts')
local Steps = require('unobtrusive_fold.buffer.steps')
local exchange = require('unobtrusive_fold.buffer.exchange')
local gate = require('unobtrusive_fold.buffer.gate')
local host = require('unobtrusive_fold.host')
local limits = require('unobtrusive_fold.config.limits')
local remembered = require('unobtrusive_fold.features.text.remembered')
local signals = require('unobtrusive_fold.base.signals')

local M = {}

local MAX_WORDINGS = 2000
--- A silent host is given up on much sooner. These limits are for one that is starting, or busy with a big text.
local USUAL_WAIT, BUSY_WAIT = { limit = 1000 }, { limit = 30 }

---@class unobtrusive_fold.ClosedFold
---@field first integer
---@field last integer
---@field level integer
---@field facts? table
---@field inline_row? integer the row whose inline virtual text it shows, counted from its first
---@field wording? unobtrusive_fold.wire.Wording unless the host gave none in time
---@field undressed? unobtrusive_fold.wire.Wording the one without concealed and virtual text

--- The host's wordings by their facts: a fold that only moved needs no new one.
local wordings, wording_count = {}, 0
--- How many requests are still unanswered. While there are any, no other is waited for.
local overdue = 0

---@param cache unobtrusive_fold.TextCache
---@param folds unobtrusive_fold.wire.ClosedFold[]
---@param keys string[]
local function ask(cache, folds, keys)
  local buffer, waiting = cache.buffer, overdue == 0
  local patience = buffer and gate.is_busy(buffer) and not limits.is_light(buffer.buf) and BUSY_WAIT or USUAL_WAIT
  -- Folds from the cache on disk are on the screen before the host knows what they are.
  if waiting and buffer and not buffer.exchange.applied then
    waiting = gate.wait(buffer, patience, 'answered') or not exchange.awaits_host(buffer)
  end
  local asked = buffer and not exchange.awaits_host(buffer) and buffer.exchange.asked
  local tick = asked and asked.version == buffer.changes.version and asked.tick or 0
  ---@type unobtrusive_fold.wire.FoldTextParams
  local params = { buf = vim.api.nvim_get_current_buf(), tick = tick, window = cache.window, folds = folds }
  overdue = overdue + 1
  host.request('foldTexts', params, function(answers)
    overdue, wording_count = overdue - 1, wording_count + #keys
    for index, key in ipairs(answers and keys or {}) do
      wordings[key] = answers[index]
    end
    if answers and not waiting then
      signals.wording_late.emit()
    end
  end)
  if waiting then
    host.wait(function()
      return overdue == 0
    end, patience)
  end
  waiting = false
end

---@param cache unobtrusive_fold.TextCache
---@param folds unobtrusive_fold.ClosedFold[] with their facts
local function look_up(cache, folds)
  local buffer, keys, missing, requests = cache.buffer, {}, {}, {}
  for index, fold in ipairs(folds) do
    local step = buffer and Steps.index(buffer.cache.folds, fold.first)
    local id = step and buffer.cache.folds.lines[step] == fold.first and buffer.cache.folds.tags[step] or nil
    local key = cache.prefix .. (id and buffer.buf .. ' ' .. id or '') .. vim.json.encode(fold.facts)
    if wordings[key] and wordings[key].fleeting then
      key = key .. vim.b.changedtick
    end
    if buffer and exchange.is_stale(buffer) and not wordings[key] then
      key, cache.provisional = key .. ' stale', true
    end
    keys[index] = key
    local recalled = remembered.recall(cache, fold)
    if recalled then
      fold.wording = recalled
    elseif not wordings[key] then
      local facts = vim.tbl_extend('force', fold.facts, { widths = Facts.widths(key .. ' • …') })
      table.insert(missing, key)
      table.insert(requests, { start = buffer and fold.first - 1, id = id, facts = facts })
    end
  end
  if #missing > 0 then
    ask(cache, requests, missing)
  end
  for index, fold in ipairs(folds) do
    fold.wording = wordings[keys[index]] or fold.wording
  end
end

--- Gives folds of the current window their wording.
---@param cache unobtrusive_fold.TextCache
---@param folds unobtrusive_fold.ClosedFold[]
function M.word(cache, folds)
  if wording_count > MAX_WORDINGS then
    wordings, wording_count = {}, 0
  end
  for _, fold in ipairs(folds) do
    fold.facts = Facts.fold(cache.options, fold, cache.lists)
  end
  look_up(cache, folds)
  -- Only a wording tells which rows are shown, and what those conceal or add changes what fits.
  local concealing = {}
  for _, fold in ipairs(folds) do
    fold.undressed = fold.wording
    fold.facts.concealed = fold.wording and Facts.concealed(fold.first, fold.wording.concealable)
    fold.inline_row = fold.wording and fold.wording.concealable[1]
    fold.facts.inline = Facts.inline(fold.first, fold.inline_row)
    concealing[#concealing + 1] = (fold.facts.concealed or fold.facts.inline) and fold or nil
  end
  look_up(cache, concealing)
end

return M
