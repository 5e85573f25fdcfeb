-- Keeps the copy of each window's state and place fresh. No event comes before an edit, so they are read
-- before each command, after each fold command, and after each redraw.
local Steps = require('unobtrusive_fold.buffer.steps')
local gate = require('unobtrusive_fold.buffer.gate')
local keys = require('unobtrusive_fold.window.keys')
local level = require('unobtrusive_fold.window.level')
local native = require('unobtrusive_fold.window.native')
local place = require('unobtrusive_fold.window.place')
local state = require('unobtrusive_fold.window.state')
local version = require('unobtrusive_fold.base.version')
local views = require('unobtrusive_fold.window.views')

local M = {}

local api, fn = vim.api, vim.fn
--- With up to this many steps all folds are read at once; with more, those on the screen.
local FEW_STEPS = 400
--- The others are read a slice at a time when the user pauses.
local STEPS_PER_SLICE, PAUSE_MS = 4000, 300

--- Runs `read` in the window, if it shows the buffer with folds that can be read.
---@param buffer unobtrusive_fold.Buffer
---@param win integer
---@param read fun(view: unobtrusive_fold.View)
local function in_view(buffer, win, read)
  if buffer.status ~= 'loaded' or not api.nvim_win_is_valid(win) or api.nvim_win_get_buf(win) ~= buffer.buf then
    return
  end
  local view = views.of(buffer, win)
  if not views.is_active(buffer, win) then
    views.outdate(view)
  elseif view.stale then
    gate.soon(buffer)
  else
    native.in_window(win, function()
      level.count_from_depth(buffer, view)
      read(view)
    end)
  end
end

--- Reads the folds that the next command is likely to touch: those at the cursor, and with `wide` those around.
---@param buffer unobtrusive_fold.Buffer
---@param win integer
---@param wide boolean
function M.near(buffer, win, wide)
  in_view(buffer, win, function(view)
    local steps, line = buffer.cache.folds, fn.line('.')
    if not wide then
      state.glance(buffer, view, line, line)
    elseif #steps.lines <= FEW_STEPS then
      state.glance(buffer, view, 1, steps.count)
    else
      state.glance(buffer, view, math.min(fn.line('w0'), line), math.max(fn.line('w$'), line))
    end
    if not buffer.cache.edited then
      place.note(view)
    end
  end)
end

--- Reads every fold of the current window that can be seen.
---@param buffer unobtrusive_fold.Buffer
function M.whole(buffer)
  in_view(buffer, api.nvim_get_current_win(), function(view)
    state.glance(buffer, view, 1, buffer.cache.folds.count)
  end)
end

--- Keeps each window's state, hidden folds included, before Neovim drops the folds with the text.
---@param buffer unobtrusive_fold.Buffer
function M.before_unload(buffer)
  for win, view in pairs(views.active(buffer)) do
    native.in_window(win, function()
      if not view.stale and fn.line('$') == buffer.cache.folds.count then
        state.read_all(buffer, view)
        place.note(view)
      end
    end)
  end
end

local pause = assert(version.uv.new_timer())

---@param buffer unobtrusive_fold.Buffer
---@param win integer
---@param index integer the step to go on from
local function read_in_pause(buffer, win, index)
  local function read_slice(view)
    local steps = buffer.cache.folds
    if steps.lines[index] then
      state.glance(buffer, view, steps.lines[index], steps.lines[index + STEPS_PER_SLICE] or steps.count)
      read_in_pause(buffer, win, index + STEPS_PER_SLICE)
    end
  end
  pause:start(index == 1 and PAUSE_MS or 1, 0, function()
    vim.schedule(function()
      in_view(buffer, win, read_slice)
    end)
  end)
end

---@type table<integer, true>
local redrawn = {}

--- A fold that opens or closes, for whatever reason, redraws its window.
---@param buffer unobtrusive_fold.Buffer
---@param win integer
function M.after_redraw(buffer, win)
  if redrawn[win] then
    return
  end
  redrawn[win] = true
  vim.schedule(function()
    redrawn[win] = nil
    if not buffer.cache.edited then
      M.near(buffer, win, true)
    end
    if #buffer.cache.folds.lines > FEW_STEPS then
      read_in_pause(buffer, win, 1)
    end
  end)
end

--- Reads what may have changed unread in the current window. An editor that came to rest has told of each move and
--- redraw, so only a callback can have changed anything since.
---@param buffer unobtrusive_fold.Buffer
---@param command unobtrusive_fold.Command
function M.before_command(buffer, command)
  local win = api.nvim_get_current_win()
  local wide = command.first_of_burst and (command.after_callbacks or redrawn[win]) or false
  if wide or not command.first_of_burst then
    M.near(buffer, win, wide)
  end
end

---@type fun()?
local read_result

--- Reads what the last fold command did, if that is still to do.
function M.after_fold_command()
  local read = read_result
  read_result = nil
  if read then
    read()
  end
end

--- Arranges to read what a fold command does, before even the rest of a script can edit. It only reads, so no harm
--- is done if the keys turn out to be something else.
---@param buffer unobtrusive_fold.Buffer
---@param pressed? string nil for an Ex command, which may work on any line
function M.before_fold_command(buffer, pressed)
  local win, steps = api.nvim_get_current_win(), buffer.cache.folds
  local first, last = math.min(fn.line('v'), fn.line('.')), math.max(fn.line('v'), fn.line('.'))
  local outermost = pressed and pressed:find('^z[AO]') and Steps.enclosing(steps, Steps.index(steps, first))[1]
  if outermost then
    first, last = steps.lines[outermost], math.max(last, Steps.last_line(steps, outermost))
  end
  level.count_from_depth(buffer, views.of(buffer))
  function read_result()
    in_view(buffer, win, function(view)
      if not pressed then
        return state.read_all(buffer, view)
      elseif pressed:find('^z[mMrRxX]') then
        state.reread_exceptions(buffer, view)
      end
      state.glance(buffer, view, first, last)
      -- It also closes folds that were hidden already.
      if pressed == 'zC' then
        state.read(buffer, view, first, last)
      end
      place.note(view)
    end)
  end
  vim.schedule(M.after_fold_command)
  if pressed then
    keys.call_back()
  end
end

return M
