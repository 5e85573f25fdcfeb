-- Puts the host's answer in place, in the cache and in every window, and keeps folds open or closed.
local Steps = require('unobtrusive_fold.buffer.steps')
local cache = require('unobtrusive_fold.buffer.cache')
local exchange = require('unobtrusive_fold.buffer.exchange')
local native = require('unobtrusive_fold.window.native')
local owed = require('unobtrusive_fold.window.owed')
local place = require('unobtrusive_fold.window.place')
local signals = require('unobtrusive_fold.base.signals')
local state = require('unobtrusive_fold.window.state')
local views = require('unobtrusive_fold.window.views')

local M = {}

local fn = vim.fn
local FOLDS_PER_SLICE = 3000

--- Opens the folds that an edit forms over visible text. A wholly new section that arrives away from the cursor
--- follows 'foldlevel', as do folds that no edit made.
---@param buffer unobtrusive_fold.Buffer
---@param view unobtrusive_fold.View
---@param patch unobtrusive_fold.Patch
---@return table<integer, true> split_off new folds whose first line was hidden
local function keep_text_visible(buffer, view, patch)
  local levels, split_off = buffer.cache, {}
  if not levels.edited then
    return split_off
  end
  local first, last = cache.lines(levels.edited, levels.folds.count)
  local cursor = fn.line('.')
  -- Where nothing hides, keys do not wait, so the cursor may have moved on.
  local at_cursor = (cursor >= first - 1 and cursor <= last + 1) or not state.could_hide(buffer, view)
  local staying = {}
  for _, id in ipairs(patch.tags) do
    staying[id] = true
  end
  for index, id in ipairs(patch.tags) do
    if id and id > levels.newest_id then
      local line = patch.lines[index]
      local next_line = patch.lines[index + 1] or levels.folds.count + 1
      local all_new = line >= first and next_line <= last + 1
      local closed_at = fn.foldclosed(line)
      -- A closed fold that has gone elsewhere leaves no state behind on its first line.
      local vacated = closed_at == line and staying[levels.folds.tags[Steps.index(levels.folds, line)]]
      if closed_at ~= -1 and not vacated then
        split_off[id] = true
      elseif at_cursor or not all_new then
        state.preset(view, id, false)
      end
    end
  end
  return split_off
end

--- Returns a test for which folds over the cursor stay closed, by their first line; nothing if they all do.
---@param buffer unobtrusive_fold.Buffer
---@param before? unobtrusive_fold.Place
---@param is_current boolean the user is in this window, so the edit may have put the cursor on new text
---@return (fun(start: integer): boolean)?
local function cursor_rule(buffer, before, is_current)
  local levels, cursor = buffer.cache, fn.line('.')
  local closed_at = fn.foldclosed(cursor)
  local was_visible = before and before.visible
  local stayed = was_visible and before and before.view.lnum == cursor
  local is_hidden = closed_at ~= -1 and closed_at ~= cursor
  local shows = not is_hidden and (is_current or not levels.unreliable)
  if not (shows or stayed or (was_visible and levels.unreliable)) then
    return nil
  end
  if is_current and levels.typed and closed_at == -1 then
    return function()
      return false
    end
  end
  -- A fold that the edit moved or brought back takes the cursor along, and stays as it was.
  local moved_from = stayed and math.huge or cache.lines(levels.edited, levels.folds.count)
  return function(start)
    return start == cursor or start >= moved_from
  end
end

--- The ids of the folds over the cursor, with their levels.
---@param buffer unobtrusive_fold.Buffer
---@return table<integer, integer>
local function over_cursor(buffer)
  local steps, levels = buffer.cache.folds, {}
  for _, index in ipairs(Steps.enclosing(steps, Steps.index(steps, fn.line('.')))) do
    levels[steps.tags[index]] = steps.levels[index]
  end
  return levels
end

--- The folds over the cursor that were closed before an edit. 'foldopen' may since have opened them, for lines that
--- an undo has put into the wrong one.
---@param buffer unobtrusive_fold.Buffer
---@param view unobtrusive_fold.View
---@return integer[] ids
local function closed_before_edit(buffer, view)
  local ids = {}
  for id, level in pairs(buffer.cache.edited and not buffer.cache.typed and over_cursor(buffer) or {}) do
    local noted = state.noted(view, id)
    ids[#ids + 1] = (noted or (noted == nil and level > vim.wo.foldlevel)) and id or nil
  end
  return ids
end

--- Reads what must outlast the patch from the current window, and returns the function that restores it.
---@param buffer unobtrusive_fold.Buffer
---@param view unobtrusive_fold.View
---@param patch unobtrusive_fold.Patch
---@param first integer
---@param last integer
---@param is_current boolean
---@return fun()
local function prepare(buffer, view, patch, first, last, is_current)
  local stays_closed, topline = cursor_rule(buffer, view.place, is_current), place.lost_top_line(buffer, view)
  local were_closed = closed_before_edit(buffer, view)
  state.read(buffer, view, first, last)
  local split_off = keep_text_visible(buffer, view, patch)
  return function()
    local steps, level = buffer.cache.folds, vim.wo.foldlevel
    local holding = #were_closed > 0 and over_cursor(buffer) or {}
    for _, id in ipairs(were_closed) do
      if not holding[id] then
        state.preset(view, id, true)
      end
    end
    native.refresh(first - 1, last + 1)
    state.arrange(buffer, view, first, last, function(index, noted, hidden)
      return noted or (noted == nil and (steps.levels[index] > level or (split_off[steps.tags[index]] and not hidden)))
    end)
    if stays_closed then
      state.reveal_cursor(buffer, view, stays_closed)
    end
    if topline then
      fn.winrestview({ topline = topline })
    end
    place.note(view)
  end
end

---@param buffer unobtrusive_fold.Buffer
---@param view unobtrusive_fold.View
---@param copies integer[][] the host's
local function read_originals(buffer, view, copies)
  local first, last = math.huge, 0
  for _, copy in ipairs(copies) do
    first, last = math.min(first, copy[3]), math.max(last, copy[3])
  end
  if last > 0 then
    state.read(buffer, view, first, last)
  end
end

--- Notes the state that the host gives new folds: their original's, or what `close_kinds` and `persist` ask for.
---@param view unobtrusive_fold.View
---@param reply table
local function preset(view, reply)
  for _, copy in ipairs(reply.copies) do
    state.preset(view, copy[1], state.noted(view, copy[2]))
  end
  for closed, ids in pairs({ [true] = reply.closed, [false] = reply.open }) do
    for _, id in ipairs(ids) do
      state.preset(view, id, closed)
    end
  end
end

---@param buffer unobtrusive_fold.Buffer
---@param reply table the host's `SyncReply`
local function show(buffer, reply)
  local patch, active = Steps.unpack(reply.folds), views.active(buffer)
  local first, last = cache.affected(buffer.cache, patch)
  local restorers, current = {}, vim.api.nvim_get_current_win()
  for win, view in pairs(first and active or {}) do
    native.in_window(win, function()
      if exchange.is_reconfigured(buffer) or #reply.closed > 0 then
        state.glance(buffer, view, 1, buffer.cache.folds.count)
        views.outdate(view)
      elseif first and not view.stale then
        read_originals(buffer, view, reply.copies)
        restorers[win] = prepare(buffer, view, patch, first, last, win == current)
      end
    end)
  end
  for win, view in pairs(views.all(buffer)) do
    preset(view, reply)
    if view.stale or (first and not active[win]) then
      views.outdate(view)
    end
    if reply.cursor and active[win] and not buffer.exchange.applied then
      owed.remembered_cursor(win, reply.cursor)
    end
  end
  cache.take(buffer.cache, patch, reply)
  for win, restore in pairs(restorers) do
    native.in_window(win, restore)
  end
  if first or not buffer.exchange.applied then
    signals.folds_changed.emit(buffer)
  end
end

---@param buffer unobtrusive_fold.Buffer
---@param reply table the host's `SyncReply`
function M.show(buffer, reply)
  native.outside_insert(function()
    show(buffer, reply)
  end)
end

--- The `:fold` commands for the next slice of a big buffer's folds.
---@param steps unobtrusive_fold.Steps
---@param first integer
---@return string[]
local function fold_commands(steps, first)
  local commands = {}
  for index = first, math.min(first + FOLDS_PER_SLICE - 1, #steps.lines) do
    if steps.tags[index] then
      commands[#commands + 1] = ('%d,%dfold'):format(steps.lines[index], Steps.last_line(steps, index))
    end
  end
  return commands
end

--- Makes the current window's folds anew from the cache: a slice of them, if there are many.
---@param buffer unobtrusive_fold.Buffer
---@param view unobtrusive_fold.View
local function rebuild(buffer, view)
  local steps, version = buffer.cache.folds, buffer.changes.version
  if native.avoids_evaluation() then
    local first = view.progress and view.progress.version == version and view.progress.index or 1
    native.build(fold_commands(steps, first), first == 1)
    if first + FOLDS_PER_SLICE <= #steps.lines then
      return views.built(view, { index = first + FOLDS_PER_SLICE, version = version })
    end
  else
    native.refresh()
    native.apply_foldlevel()
  end
  state.restore(buffer, view)
  views.built(view)
  -- A window that has not moved since it had folds has made no jump.
  local jump = not (view.place and view.place.view.lnum == fn.line('.')) and owed.jump() or nil
  if not jump then
    place.return_to_anchors(buffer, view)
  end
  owed.pay(buffer.cache.depth, jump)
  place.note(view)
end

--- Builds the folds of one window that lacks them, and says whether there was one.
---@param buffer unobtrusive_fold.Buffer
---@return boolean
function M.rebuild_next(buffer)
  for win, view in pairs(views.active(buffer)) do
    if view.stale then
      native.outside_insert(function()
        native.in_window(win, function()
          rebuild(buffer, view)
        end)
      end)
      signals.folds_changed.emit(buffer)
      return true
    end
  end
  return false
end

return M
