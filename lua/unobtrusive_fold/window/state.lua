-- Which folds are open and closed in a window, by the folds' identity. Neovim holds the truth; the copy here
-- serves when an edit, a reload or a diff has destroyed its folds. All functions work on the current window.
local Steps = require('unobtrusive_fold.buffer.steps')
local changes = require('unobtrusive_fold.buffer.changes')
local native = require('unobtrusive_fold.window.native')

local M = {}

local fn = vim.fn

--- The steps that start the folds on these lines, with their ancestors.
---@param steps unobtrusive_fold.Steps
---@param first integer
---@param last integer
---@return integer[]
local function folds_on(steps, first, last)
  local before = Steps.index(steps, first - 1)
  local indices = Steps.enclosing(steps, before)
  for index = before + 1, Steps.index(steps, last) do
    indices[#indices + 1] = steps.tags[index] and index or nil
  end
  return indices
end

--- Returns a test for folds whose state cannot be read: too small to look closed, or scrambled by an edit.
---@param buffer unobtrusive_fold.Buffer
---@return fun(index: integer): boolean
local function unreadable(buffer)
  local steps, min_lines = buffer.folds, vim.wo.foldminlines
  local first, last = changes.lines(buffer.scrambled, steps.count)
  return function(index)
    local line = steps.lines[index]
    if line >= first and line <= last then
      return true
    end
    local next_line = steps.lines[index + 1] or steps.count + 1
    return next_line - line <= min_lines and Steps.last_line(steps, index) - line < min_lines
  end
end

--- `zM`, `zx` and a new 'foldlevel' also undo what was done to folds that are hidden now.
---@param view unobtrusive_fold.View
local function notice_reset(view)
  local level = vim.wo.foldlevel
  if view.foldlevel ~= level then
    view.closed, view.foldlevel = {}, level
  end
end

--- Notes whether the cursor's line can be seen.
---@param view unobtrusive_fold.View
function M.note_cursor(view)
  view.cursor = fn.foldclosed('.') == -1 and fn.line('.') or nil
end

--- Copies the state of the folds on these lines that no closed fold hides.
---@param buffer unobtrusive_fold.Buffer
---@param view unobtrusive_fold.View
---@param first integer
---@param last integer
function M.glance(buffer, view, first, last)
  if view.rebuild or not vim.wo.foldenable then
    return
  end
  notice_reset(view)
  local steps, skip = buffer.folds, unreadable(buffer)
  local index, stop = math.max(Steps.index(steps, first - 1), 1), Steps.index(steps, last)
  while index <= stop do
    local line, id = steps.lines[index], steps.tags[index]
    local start = id and fn.foldclosed(line) or -1
    local closed = start ~= -1 and native.is_closed(steps, index)
    if id and (start == -1 or start == line) and not skip(index) then
      view.closed[id] = closed
    end
    index = math.max(index, closed and Steps.index(steps, fn.foldclosedend(line)) or 0) + 1
  end
  if not buffer.edited then
    M.note_cursor(view)
  end
end

--- Copies the state of all folds on these lines, hidden ones too.
---@param buffer unobtrusive_fold.Buffer
---@param view unobtrusive_fold.View
---@param first integer
---@param last integer
function M.read(buffer, view, first, last)
  if view.rebuild then
    return
  end
  notice_reset(view)
  local steps, skip = buffer.folds, unreadable(buffer)
  native.walk(steps, folds_on(steps, first, last), function(index, closed)
    local id = steps.tags[index]
    if not skip(index) then
      view.closed[id] = closed
    elseif view.closed[id] == nil then
      view.closed[id] = steps.levels[index] > view.foldlevel
    end
    return closed
  end)
end

--- Opens and closes the folds on these lines as they were. One without a past follows 'foldlevel', unless
--- it was split off a closed fold.
---@param buffer unobtrusive_fold.Buffer
---@param view unobtrusive_fold.View
---@param first integer
---@param last integer
---@param split_off table<integer, true> ids of new folds whose first line was hidden
function M.restore(buffer, view, first, last, split_off)
  local steps, level = buffer.folds, vim.wo.foldlevel
  native.walk(steps, folds_on(steps, first, last), function(index, _, hidden)
    local id = steps.tags[index]
    if view.closed[id] == nil then
      view.closed[id] = steps.levels[index] > level or (split_off[id] == true and not hidden)
    end
    return view.closed[id]
  end)
end

--- The same for a window whose folds all follow 'foldlevel' now: only the exceptions need a visit.
---@param buffer unobtrusive_fold.Buffer
---@param view unobtrusive_fold.View
function M.restore_exceptions(buffer, view)
  if view.foldlevel then
    notice_reset(view)
  end
  local steps, level = buffer.folds, vim.wo.foldlevel
  local indices, path, listed = {}, {}, 0
  for index, id in ipairs(next(view.closed) ~= nil and steps.tags or {}) do
    if id then
      local depth = steps.levels[index]
      path[depth], listed = index, math.min(listed, depth - 1)
      if view.closed[id] == (depth <= level) then
        vim.list_extend(indices, path, listed + 1, depth)
        listed = depth
      end
    end
  end
  native.walk(steps, indices, function(index, closed)
    local wanted = view.closed[steps.tags[index]]
    return wanted or (wanted == nil and closed)
  end)
  view.foldlevel = level
end

--- Opens what hides the cursor's line. A closed fold that starts on that line shows it, and may stay.
---@param buffer unobtrusive_fold.Buffer
---@param view unobtrusive_fold.View
---@param stays_closed fun(id: integer): boolean
function M.reveal_cursor(buffer, view, stays_closed)
  local steps, line = buffer.folds, fn.line('.')
  for _, index in ipairs(Steps.enclosing(steps, Steps.index(steps, line))) do
    local id = steps.tags[index]
    if native.is_closed(steps, index) then
      if steps.lines[index] == line and stays_closed(id) then
        return
      end
      native.open(line)
      view.closed[id] = false
    end
  end
end

return M
