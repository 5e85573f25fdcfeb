-- How long the editor waits for folds that no key has asked for yet, so that no frame is drawn without them.
local apply = require('unobtrusive_fold.window.apply')
local gate = require('unobtrusive_fold.buffer.gate')
local hooks = require('unobtrusive_fold.buffer.hooks')
local host = require('unobtrusive_fold.host')
local limits = require('unobtrusive_fold.config.limits')
local mode = require('unobtrusive_fold.base.mode')
local owed = require('unobtrusive_fold.window.owed')
local remembered = require('unobtrusive_fold.buffer.remembered')
local state = require('unobtrusive_fold.window.state')
local views = require('unobtrusive_fold.window.views')

local M = {}

M.FRAME = { limit = 25 }
local COLD_MS, HIDING_MS = 180, 1000

--- Whether the folds that the current window is waiting for could hide a line, or move the cursor.
---@param buffer unobtrusive_fold.Buffer
---@return boolean
function M.could_show(buffer)
  local options = buffer.options
  local presets = options.close_kinds or options.persist or options.start == 'definitions'
  -- A new list chooses its own 'foldlevel'.
  local chosen = (presets and not buffer.exchange.applied) or buffer.settings.stamps.quickfix
  return chosen and true or state.could_hide(buffer, views.of(buffer))
end

--- Folds that can show are worth a wait, if they are near or were on the screen before. For others a running
--- host gets a frame, and a starting one is waited for only by a script or a typed command.
---@param buffer unobtrusive_fold.Buffer
---@return unobtrusive_fold.WaitOptions
function M.patience(buffer)
  local light = limits.is_light(buffer.buf)
  -- Later on, a jump to line 1 could not be told from no jump, and the remembered cursor would override it.
  if mode.startup_needs_folds() or (light and hooks.state_file(buffer)) then
    return {}
  elseif (light or buffer.exchange.applied) and M.could_show(buffer) then
    return { limit = HIDING_MS }
  elseif host.ready() then
    return light and M.FRAME or { limit = 0 }
  end
  return { limit = (mode.in_autocmd() and #vim.api.nvim_list_uis() > 0) and 0 or COLD_MS, until_key = true }
end

--- Folds from the cache on disk spare the first screen its wait, where the wait is for that alone.
---@param buffer unobtrusive_fold.Buffer
---@param patience unobtrusive_fold.WaitOptions
---@return boolean
function M.takes_remembered(buffer, patience)
  return patience.limit == HIDING_MS and remembered.take(buffer)
end

--- For a buffer that is being put in the current window.
---@param buffer unobtrusive_fold.Buffer
function M.wait(buffer)
  local patience = M.patience(buffer)
  if gate.is_lazy(buffer) or not views.is_active(buffer) then
    return
  elseif M.takes_remembered(buffer, patience) then
    repeat
    until not apply.rebuild_next(buffer)
  elseif patience.limit ~= 0 then
    gate.wait(buffer, patience)
  end
  if views.of(buffer).stale then
    owed.late_opening()
  end
end

return M
