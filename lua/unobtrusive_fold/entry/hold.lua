-- Fold commands stay unmapped, yet see current folds: the keys are watched, and held until the host answers.
local buffers = require('unobtrusive_fold.buffer')
local native = require('unobtrusive_fold.window.native')
local sync = require('unobtrusive_fold.buffer.exchange')
local watch = require('unobtrusive_fold.window.observe')
local windows = require('unobtrusive_fold.window.views')

local M = {}

local api = vim.api

---@param buffer unobtrusive_fold.Buffer
---@param trigger unobtrusive_fold.Trigger
---@return boolean
function M.is_on(buffer, trigger)
  return buffer.options.update ~= 'lazy' or buffer.options.triggers[trigger]
end

---@param trigger unobtrusive_fold.Trigger
---@param keys? string
local function before(trigger, keys)
  local buffer = buffers.current()
  if native.busy or not buffer or not windows.is_active(buffer, api.nvim_get_current_win()) then
    return
  end
  if M.is_on(buffer, trigger) then
    sync.wait(buffer)
  end
  watch.before_fold_command(buffer, keys)
end

---@param group integer
function M.install(group)
  require('unobtrusive_fold.window.keys').listen(group, before, watch.after_fold_command)
end

return M
