-- How long the editor waits for folds that no key has asked for yet, so that no frame is drawn without them.
local cache = require('unobtrusive_fold.buffer.cache')
local exchange = require('unobtrusive_fold.buffer.exchange')
local gate = require('unobtrusive_fold.buffer.gate')
local hooks = require('unobtrusive_fold.buffer.hooks')
local host = require('unobtrusive_fold.host')
local interrupt = require('unobtrusive_fold.base.interrupt')
local keys = require('unobtrusive_fold.window.keys')
local limits = require('unobtrusive_fold.config.limits')
local mode = require('unobtrusive_fold.base.mode')
local options = require('unobtrusive_fold.config.options')
local views = require('unobtrusive_fold.window.views')

local M = {}

local FRAME, NEEDED = { limit = 25 }, { limit = 1000 }
local FOR_STATE = {}
local UNTIL_KEY = { limit = NEEDED.limit, until_key = true }

--- Whether the folds that the current window is waiting for could hide a line, or move the cursor.
---@param buffer unobtrusive_fold.Buffer
---@return boolean
function M.could_show(buffer)
  local view = views.of(buffer)
  if buffer.settings.stamps.quickfix then
    -- A new list chooses its own 'foldlevel'.
    return true
  elseif not buffer.exchange.applied then
    local level = vim.wo.foldenable and vim.wo.foldlevel or math.huge
    local shows = options.shows_at_opening(buffer.options, level)
    if shows or view.stale then
      return shows
    end
  end
  return require('unobtrusive_fold.window.state').could_hide(buffer, view)
end

--- Folds that can show or be read are worth a wait, if they are near or were on the screen before. For others a
--- running host gets a frame.
---@param buffer unobtrusive_fold.Buffer
---@param asked? boolean a script wants them
---@return unobtrusive_fold.WaitOptions?
function M.patience(buffer, asked)
  local light = limits.is_light(buffer.buf)
  if mode.startup_needs_folds() then
    return {}
  elseif light and buffer.options.persist and hooks.state_file(buffer) then
    -- Later on, a jump to line 1 could not be told from no jump, and the remembered cursor would override it.
    return FOR_STATE
  elseif (light or buffer.exchange.applied) and (asked or M.could_show(buffer) or keys.mapping_follows()) then
    return NEEDED
  end
  return light and host.ready() and FRAME or nil
end

--- Folds from the cache on disk spare the first screen its wait, where the wait is for that alone.
---@param buffer unobtrusive_fold.Buffer
---@param patience? unobtrusive_fold.WaitOptions
---@return boolean
function M.takes_remembered(buffer, patience)
  return (patience == NEEDED or patience == FOR_STATE) and require('unobtrusive_fold.buffer.remembered').take(buffer)
end

---@param buffer unobtrusive_fold.Buffer
---@return boolean
local function is_worth_a_wait(buffer)
  return buffer.buf == vim.api.nvim_get_current_buf()
    and exchange.is_stale(buffer)
    and not (gate.is_lazy(buffer) or gate.lets_keys_pass(buffer) or mode.typing())
    and limits.is_light(buffer.buf)
    and views.is_active(buffer)
end

--- An `<expr>` mapping runs before the watch sees its key, and may read folds.
---@param buffer unobtrusive_fold.Buffer
local function wait_for_mapping(buffer)
  if keys.mapping_follows() and is_worth_a_wait(buffer) then
    gate.wait(buffer)
  end
end

---@type unobtrusive_fold.BufferMap
local awaited = {}

--- For stale folds that hide nothing. The frame is drawn and plain keys go on, but other callbacks and mappings
--- come after the folds, as they do where some are closed.
---@param buffer unobtrusive_fold.Buffer
function M.meanwhile(buffer)
  wait_for_mapping(buffer)
  if awaited[buffer] then
    return
  end
  awaited[buffer] = true
  vim.schedule(interrupt.passed_on(function()
    awaited[buffer] = nil
    if is_worth_a_wait(buffer) and not gate.wait(buffer, UNTIL_KEY) then
      wait_for_mapping(buffer)
    end
  end))
end

--- For a buffer that is being put in the current window.
---@param buffer unobtrusive_fold.Buffer
---@param asked? boolean a script wants its folds
function M.wait(buffer, asked)
  if gate.is_lazy(buffer) or not views.is_active(buffer) then
    return
  end
  local patience = M.patience(buffer, asked)
  if M.takes_remembered(buffer, patience) then
    repeat
    until not hooks.rebuild_next(buffer)
  elseif patience then
    gate.wait(buffer, patience)
  end
  if not views.of(buffer).stale then
    return
  elseif M.could_show(buffer) then
    require('unobtrusive_fold.window.owed').late_opening()
  else
    M.meanwhile(buffer)
  end
end

--- For the current buffer, once a command or a script has changed it.
---@param buffer unobtrusive_fold.Buffer
function M.after_edit(buffer)
  if not exchange.is_stale(buffer) or gate.is_lazy(buffer) or mode.typing() then
    return
  end
  -- Small edits leave the folds about where they belong, but a rewrite or a move does not.
  local first, last = cache.lines(buffer.cache.edited, buffer.cache.folds.count)
  local could_show = M.could_show(buffer)
  if could_show and last - first > 1 then
    M.wait(buffer)
  elseif could_show or not keys.in_burst() then
    -- The next frame, and a remote client's next request, then find the folds right.
    gate.wait(buffer, FRAME)
  else
    -- The host works while the frame is drawn.
    gate.ask(buffer)
  end
  M.meanwhile(buffer)
end

return M
