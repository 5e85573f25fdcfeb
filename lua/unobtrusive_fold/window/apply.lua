-- Puts the host's answer in place, in the cache and in every window, and keeps folds open or closed.
local Steps = require('unobtrusive_fold.buffer.steps')
local changes = require('unobtrusive_fold.buffer.changes')
local native = require('unobtrusive_fold.window.native')
local state = require('unobtrusive_fold.window.state')
local windows = require('unobtrusive_fold.window.views')

local M = {}

local fn = vim.fn
local FOLDS_PER_SLICE = 3000

--- Text that could be seen stays so when a new fold forms over it. A wholly new section that arrives away
--- from the cursor follows 'foldlevel', as do folds that no edit made.
---@param buffer unobtrusive_fold.Buffer
---@param view unobtrusive_fold.View
---@param patch unobtrusive_fold.Patch
---@return table<integer, true> split_off new folds whose first line was hidden
local function greet_new_folds(buffer, view, patch)
  local first, last = changes.lines(buffer.edited, buffer.folds.count)
  local cursor, split_off = fn.line('.'), {}
  local at_cursor = cursor >= first - 1 and cursor <= last + 1
  for index, id in ipairs(buffer.edited and patch.tags or {}) do
    if id and id > buffer.newest_id then
      local line = patch.lines[index]
      local all_new = line >= first and (patch.lines[index + 1] or math.huge) <= last + 1
        or line >= first and last == buffer.folds.count
      if fn.foldclosed(line) ~= -1 then
        split_off[id] = true
      elseif at_cursor or not all_new then
        view.closed[id] = false
      end
    end
  end
  return split_off
end

--- Reads what must outlast the patch from the current window, and returns the function that restores it.
---@param buffer unobtrusive_fold.Buffer
---@param view unobtrusive_fold.View
---@param patch unobtrusive_fold.Patch
---@param first integer
---@param last integer
---@return fun()
local function prepare(buffer, view, patch, first, last)
  local cursor = fn.line('.')
  local closed_at = fn.foldclosed(cursor)
  local was_seen = closed_at == -1 or (view.cursor ~= nil and (view.cursor == cursor or buffer.scrambled ~= nil))
  local typed_on = view.cursor == cursor and closed_at == -1
  state.read(buffer, view, first, last)
  local split_off = greet_new_folds(buffer, view, patch)
  local newest_id = buffer.newest_id
  return function()
    native.refresh(first - 1, last + 1)
    state.restore(buffer, view, first, last, split_off)
    if was_seen or closed_at == cursor then
      state.reveal_cursor(buffer, view, function(id)
        return not was_seen or (id <= newest_id and not typed_on)
      end)
    end
    state.note_cursor(view)
  end
end

--- A new host numbers the folds anew, so state passes to the fold that starts on the same line.
---@param buffer unobtrusive_fold.Buffer
---@param patch unobtrusive_fold.Patch
local function renumber(buffer, patch)
  local old, new_ids = buffer.folds, {}
  for index, id in ipairs(patch.tags) do
    local at = Steps.index(old, patch.lines[index])
    while old.lines[at - 1] == patch.lines[index] and old.levels[at] > patch.levels[index] do
      at = at - 1
    end
    if id and old.tags[at] and old.lines[at] == patch.lines[index] then
      new_ids[old.tags[at]] = id
    end
  end
  for _, view in pairs(vim.tbl_extend('keep', buffer.views, { last = buffer.last_view })) do
    if view.numbered_for ~= patch then
      local closed = {}
      for old_id, id in pairs(new_ids) do
        closed[id] = view.closed[old_id]
      end
      view.closed, view.numbered_for = closed, patch
    end
  end
  for index, id in ipairs(old.tags) do
    old.tags[index] = id and (new_ids[id] or -id)
  end
  buffer.newest_id = 0
  for _, id in pairs(new_ids) do
    buffer.newest_id = math.max(buffer.newest_id, id)
  end
end

--- Presets the state that `close_kinds` and `persist` ask for.
---@param view unobtrusive_fold.View
---@param opening { closed: integer[], open: integer[], cursor?: integer[] }
---@param known? integer the highest id of the folds that were shown before, and keep their state
local function preset(view, opening, known)
  for closed, ids in pairs({ [true] = opening.closed, [false] = opening.open }) do
    for _, id in ipairs(ids) do
      if id > (known or 0) then
        view.closed[id], view.rebuild = closed, true
      end
    end
  end
  if not known then
    view.foldlevel, view.rebuild = nil, true
    view.opening_cursor = opening.cursor ~= vim.NIL and opening.cursor or nil
  end
end

---@param buffer unobtrusive_fold.Buffer
---@param reply table the host's `SyncReply`
---@return boolean changed
function M.reply(buffer, reply)
  local patch, active = Steps.unpack(reply.folds), windows.active_views(buffer)
  if buffer.renumbered then
    renumber(buffer, patch)
  end
  local first, last = Steps.affected(buffer.folds, patch)
  local guessed_first, guessed_last = changes.lines(buffer.guessed, buffer.folds.count)
  -- Neovim may make a fold's descendants anew when it moves the fold's start.
  guessed_last = Steps.reach(buffer.folds, guessed_first, guessed_last)
  first, last = math.min(first or math.huge, guessed_first), math.max(last or 0, guessed_last)
  local changed = first ~= math.huge

  local presets = reply.opening and #reply.opening.closed + #reply.opening.open > 0
  local restorers = {}
  for win, view in pairs(active) do
    native.in_window(win, function()
      if (buffer.reconfigured or presets) and changed then
        state.glance(buffer, view, 1, buffer.folds.count)
        view.rebuild = true
      elseif changed and not view.rebuild then
        restorers[win] = prepare(buffer, view, patch, first, last)
      end
    end)
  end
  for win, view in pairs(buffer.views) do
    if reply.opening then
      preset(view, reply.opening, buffer.opened and buffer.newest_id or nil)
    end
    view.rebuild = view.rebuild or (changed and not active[win]) or nil
    view.built, view.edited = nil, view.rebuild and (view.edited or buffer.edited ~= nil) or nil
  end

  Steps.patch(buffer.folds, patch)
  Steps.patch(buffer.sections, reply.sections)
  for _, id in ipairs(patch.tags) do
    buffer.newest_id = math.max(buffer.newest_id, id or 0)
  end
  buffer.edited, buffer.guessed, buffer.scrambled = nil, nil, nil
  buffer.renumbered, buffer.reconfigured = false, false
  for win, restore in pairs(restorers) do
    native.in_window(win, restore)
  end
  return changed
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
function M.rebuild(buffer, view)
  local steps = buffer.folds
  if not native.avoids_evaluation() then
    native.refresh()
    native.apply_foldlevel()
  else
    local first = view.built and view.built.version == buffer.version and view.built.index or 1
    native.build(fold_commands(steps, first), first == 1)
    view.built = { index = first + FOLDS_PER_SLICE, version = buffer.version }
    if view.built.index <= #steps.lines then
      return
    end
  end

  local cursor = view.opening_cursor
  if cursor and fn.line('.') == 1 then
    pcall(vim.api.nvim_win_set_cursor, 0, cursor)
  end
  state.restore_exceptions(buffer, view)
  if view.edited and (view.cursor == fn.line('.') or not view.shown) then
    state.reveal_cursor(buffer, view, function(id)
      return view.closed[id] == true
    end)
  end
  view.rebuild, view.built, view.edited, view.opening_cursor, view.shown = nil, nil, nil, nil, true
  state.note_cursor(view)
end

return M
