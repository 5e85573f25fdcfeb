-- The 'foldlevel' of the `start` option, which keeps every fold open however deep an edit makes it.
local limits = require('unobtrusive_fold.config.limits')
local native = require('unobtrusive_fold.window.native')
local views = require('unobtrusive_fold.window.views')

local M = {}

local OPEN_LEVEL = 99

--- The 'foldlevel' that a new window has for the buffer.
---@param buffer unobtrusive_fold.Buffer
---@return integer
function M.at_opening(buffer)
  return buffer.options.start and OPEN_LEVEL or vim.o.foldlevelstart >= 0 and vim.o.foldlevelstart or vim.go.foldlevel
end

--- With `start`, a window's first folds all start open, but for those that the host names.
---@param buffer unobtrusive_fold.Buffer
---@return integer? replaced the current window's earlier 'foldlevel'
function M.start_open(buffer)
  local level = vim.wo.foldlevel
  local is_first = buffer.options.start and not buffer.exchange.applied
  if is_first and level ~= OPEN_LEVEL and not native.is_from_modeline('foldlevel') then
    native.set('foldlevel', OPEN_LEVEL)
    return level
  end
end

--- Neovim applies 'foldlevelstart' each time that it shows a buffer.
---@param buffer unobtrusive_fold.Buffer
---@param view unobtrusive_fold.View the current window's
function M.outrank_levelstart(buffer, view)
  local level = buffer.options.start and view.state and view.state.foldlevel
  if level and level ~= vim.wo.foldlevel and vim.wo.foldlevel == vim.o.foldlevelstart then
    native.set('foldlevel', level)
    views.outdate(view)
  end
end

--- Takes the current window's 'foldlevel' as chosen.
---@param buffer unobtrusive_fold.Buffer
function M.note(buffer)
  views.of(buffer).level = vim.wo.foldlevel
end

--- Makes a `zm` that has been given count from the deepest level. Only it lowers the level without an OptionSet.
---@param buffer unobtrusive_fold.Buffer
---@param view unobtrusive_fold.View the current window's, with its folds built
function M.count_from_depth(buffer, view)
  if not buffer.options.start then
    return
  end
  local steps_down = OPEN_LEVEL - vim.wo.foldlevel
  if view.level == OPEN_LEVEL and steps_down > 0 and steps_down <= limits.MAX_LEVEL then
    native.set('foldlevel', math.max(buffer.cache.depth - steps_down, 0))
  end
  M.note(buffer)
end

return M
