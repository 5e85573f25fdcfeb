-- Which folds are open and closed in a window, by the folds' identity. Neovim holds the truth; the copy here
-- serves when an edit, a reload or a diff has destroyed its folds. All functions work on the current window.
local Steps = require('unobtrusive_fold.buffer.steps')
local cache = require('unobtrusive_fold.buffer.cache')
local limits = require('unobtrusive_fold.config.limits')
local native = require('unobtrusive_fold.window.native')
local nested = require('unobtrusive_fold.window.nested')
local signals = require('unobtrusive_fold.base.signals')

local M = {}

local fn = vim.fn
--- Reading hidden folds means opening and closing them, which is too slow for more steps than this.
local MAX_HIDDEN_STEPS = 30000

--- A fold in neither set follows 'foldlevel'. Folds that are gone stay, since undo or a put may bring them back.
---@class unobtrusive_fold.State
---@field closed table<integer, true> by fold id
---@field open table<integer, true>
---@field foldlevel? integer the 'foldlevel' that the sets go with; nil for whatever it will be

--- Lets every fold follow 'foldlevel' again.
---@param view unobtrusive_fold.View
---@return unobtrusive_fold.State
function M.forget(view)
  view.state = { closed = {}, open = {} }
  return view.state
end

--- Neovim has applied 'foldlevel' to all folds, hidden ones too. One that was open and is gone comes back open, as
--- it would if keys had outrun the host and it were new.
---@param buffer unobtrusive_fold.Buffer
---@param view unobtrusive_fold.View
---@return unobtrusive_fold.State
local function follow_level(buffer, view)
  local open = view.state and view.state.open or {}
  for _, id in ipairs(next(open) and buffer.cache.folds.tags or {}) do
    open[id] = nil
  end
  view.state = { closed = {}, open = open }
  return view.state
end

--- The view's state, under the present 'foldlevel'.
---@param buffer unobtrusive_fold.Buffer
---@param view unobtrusive_fold.View
---@return unobtrusive_fold.State
local function state_of(buffer, view)
  local state, level = view.state, vim.wo.foldlevel
  if not state or (state.foldlevel or level) ~= level then
    state = follow_level(buffer, view)
  end
  state.foldlevel = level
  return state
end

---@param state unobtrusive_fold.State
---@param id integer
---@return boolean? closed
local function get(state, id)
  return state.closed[id] or (state.open[id] and false)
end

---@param state unobtrusive_fold.State
---@param id integer
---@param closed? boolean
local function set(state, id, closed)
  state.closed[id], state.open[id] = closed or nil, closed == false or nil
end

--- Says how a fold is to be when it is next restored. For any window.
---@param view unobtrusive_fold.View
---@param id integer
---@param closed? boolean
function M.preset(view, id, closed)
  set(view.state or M.forget(view), id, closed)
end

--- What the copy says of a fold, if anything. For any window.
---@param view unobtrusive_fold.View
---@param id integer
---@return boolean? closed
function M.noted(view, id)
  return view.state and get(view.state, id)
end

--- Whether the copy says anything of any fold. For any window.
---@param view unobtrusive_fold.View
---@return boolean
function M.has_notes(view)
  return view.state ~= nil and (next(view.state.closed) or next(view.state.open)) ~= nil
end

--- Whether any fold is closed, or an edit could bring one that is.
---@param buffer unobtrusive_fold.Buffer
---@param view unobtrusive_fold.View
---@return boolean
function M.could_hide(buffer, view)
  if not vim.wo.foldenable then
    return false
  end
  -- Not by `state_of`: the window may be a diff for now, with a 'foldlevel' of its own.
  local depth = (view.stale or buffer.cache.depth == 0) and limits.MAX_LEVEL or buffer.cache.depth
  return vim.wo.foldlevel < depth or (view.state and next(view.state.closed)) ~= nil or fn.foldclosed('.') > 0
end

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

--- Returns a test for folds whose state cannot be read: too small to look closed, or upset by an edit.
---@param buffer unobtrusive_fold.Buffer
---@return fun(index: integer): boolean
local function unreadable(buffer)
  local steps, min_lines = buffer.cache.folds, vim.wo.foldminlines
  local first, last = cache.lines(buffer.cache.unreliable, steps.count)
  return function(index)
    local line = steps.lines[index]
    if line >= first and line <= last then
      return true
    end
    local next_line = steps.lines[index + 1] or steps.count + 1
    return next_line - line <= min_lines and Steps.last_line(steps, index) - line < min_lines
  end
end

---@param buffer unobtrusive_fold.Buffer
---@param view unobtrusive_fold.View
---@param indices integer[] steps that start folds, ascending, with all their ancestors
local function read(buffer, view, indices)
  local state, steps, skip = state_of(buffer, view), buffer.cache.folds, unreadable(buffer)
  nested.walk(steps, indices, function(index, closed)
    local id = steps.tags[index]
    if not skip(index) then
      set(state, id, closed)
    elseif get(state, id) == nil then
      set(state, id, steps.levels[index] > state.foldlevel)
    end
    return closed
  end)
end

--- Copies the state of all folds on these lines, hidden ones too.
---@param buffer unobtrusive_fold.Buffer
---@param view unobtrusive_fold.View
---@param first integer
---@param last integer
function M.read(buffer, view, first, last)
  if not view.stale then
    read(buffer, view, folds_on(buffer.cache.folds, first, last))
  end
end

--- Copies the state of the folds that can be seen on these lines, and of all inside one that has closed.
---@param buffer unobtrusive_fold.Buffer
---@param view unobtrusive_fold.View
---@param first integer
---@param last integer
function M.glance(buffer, view, first, last)
  if view.stale or not vim.wo.foldenable then
    return
  end
  local state, steps, skip = state_of(buffer, view), buffer.cache.folds, unreadable(buffer)
  ---@return integer? index the last step that the fold hides
  local function look_at(index)
    local line, id = steps.lines[index], steps.tags[index]
    local start = fn.foldclosed(line)
    local closed = start ~= -1 and nested.is_closed(steps, index)
    local hidden_to = closed and Steps.index(steps, fn.foldclosedend(line)) or nil
    if (start == -1 or start == line) and not skip(index) then
      local was_open = state.open[id] or (not state.closed[id] and steps.levels[index] <= state.foldlevel)
      set(state, id, closed)
      if closed and was_open and hidden_to > index and hidden_to - index <= MAX_HIDDEN_STEPS then
        M.read(buffer, view, line, steps.lines[hidden_to])
      elseif not (closed or was_open) then
        signals.fold_opened.emit(id)
      end
    end
    return hidden_to
  end
  local index, stop = Steps.index(steps, first - 1), Steps.index(steps, last)
  for _, outer in ipairs(Steps.enclosing(steps, index)) do
    local hidden_to = look_at(outer)
    if hidden_to then
      index = math.max(index, hidden_to)
      break
    end
  end
  while index < stop do
    index = index + 1
    index = math.max(index, steps.tags[index] and look_at(index) or 0)
  end
end

--- Copies the state of every fold: of hidden ones too, unless there are very many.
---@param buffer unobtrusive_fold.Buffer
---@param view unobtrusive_fold.View
function M.read_all(buffer, view)
  local steps = buffer.cache.folds
  local copy = #steps.lines <= MAX_HIDDEN_STEPS and M.read or M.glance
  copy(buffer, view, 1, steps.count)
end

--- Leaves each fold on these lines as `decide` says, given what the copy says of it.
---@param buffer unobtrusive_fold.Buffer
---@param view unobtrusive_fold.View
---@param first integer
---@param last integer
---@param decide fun(index: integer, noted: boolean?, hidden: boolean): boolean whether it is to be closed
function M.arrange(buffer, view, first, last, decide)
  local state, steps = state_of(buffer, view), buffer.cache.folds
  nested.walk(steps, folds_on(steps, first, last), function(index, _, hidden)
    local closed = decide(index, get(state, steps.tags[index]), hidden)
    set(state, steps.tags[index], closed)
    return closed
  end)
end

--- Closes one fold, and leaves those around it as they are.
---@param buffer unobtrusive_fold.Buffer
---@param view unobtrusive_fold.View
---@param line integer its first
---@param index? integer its step
function M.close(buffer, view, line, index)
  M.read(buffer, view, line, line)
  M.arrange(buffer, view, line, line, function(other, closed)
    return other == index or closed
  end)
end

--- The steps that start the folds which the copy has otherwise than 'foldlevel' does, with their ancestors.
---@param buffer unobtrusive_fold.Buffer
---@param view unobtrusive_fold.View
---@return integer[]
local function exceptions(buffer, view)
  local state, steps = state_of(buffer, view), buffer.cache.folds
  local indices, path, listed = {}, {}, 0
  for index, id in ipairs(M.has_notes(view) and steps.tags or {}) do
    if id then
      local depth = steps.levels[index]
      path[depth], listed = index, math.min(listed, depth - 1)
      if get(state, id) == (depth <= state.foldlevel) then
        vim.list_extend(indices, path, listed + 1, depth)
        listed = depth
      end
    end
  end
  return indices
end

--- Keeps of the copy only what still holds, after a command that may have applied 'foldlevel' again.
---@param buffer unobtrusive_fold.Buffer
---@param view unobtrusive_fold.View
function M.reread_exceptions(buffer, view)
  local indices = exceptions(buffer, view)
  follow_level(buffer, view)
  read(buffer, view, indices)
end

--- Opens and closes folds as they were, in a window whose folds all follow 'foldlevel' now.
---@param buffer unobtrusive_fold.Buffer
---@param view unobtrusive_fold.View
function M.restore(buffer, view)
  local state, steps = state_of(buffer, view), buffer.cache.folds
  nested.walk(steps, exceptions(buffer, view), function(index, closed)
    local wanted = get(state, steps.tags[index])
    return wanted or (wanted == nil and closed)
  end)
end

--- Opens what hides the cursor's line.
---@param buffer unobtrusive_fold.Buffer
---@param view unobtrusive_fold.View
---@param stays_closed fun(line: integer): boolean given a fold's first line
function M.reveal_cursor(buffer, view, stays_closed)
  local steps, line = buffer.cache.folds, fn.line('.')
  for _, index in ipairs(Steps.enclosing(steps, Steps.index(steps, line))) do
    if nested.is_closed(steps, index) then
      if stays_closed(steps.lines[index]) then
        return
      end
      native.open(line)
      set(state_of(buffer, view), steps.tags[index], false)
    end
  end
end

return M
