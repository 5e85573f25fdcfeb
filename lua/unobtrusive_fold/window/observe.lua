-- Keeps the copy of each window's open and closed folds fresh, since no event comes before an edit.
local buffers = require('unobtrusive_fold.buffer')
local native = require('unobtrusive_fold.window.native')
local state = require('unobtrusive_fold.window.state')
local sync = require('unobtrusive_fold.buffer.exchange')
local windows = require('unobtrusive_fold.window.views')

local M = {}

local api, fn = vim.api, vim.fn
--- With up to this many steps all folds are read at once; with more, those on the screen.
local FEW_STEPS = 400
--- With up to this many, the others are read when the user pauses.
local MANY_STEPS, PAUSE_MS = 10000, 300

---@param buffer unobtrusive_fold.Buffer
---@param win integer
---@param max_steps integer
local function glance(buffer, win, max_steps)
  local shown = api.nvim_win_is_valid(win) and api.nvim_win_get_buf(win) == buffer.buf
  if buffer.released or not buffer.attached or not shown then
    return
  end
  local view = windows.view(buffer, win)
  if not windows.is_active(buffer, win) then
    view.rebuild = true
  elseif view.rebuild then
    sync.schedule(buffer)
  else
    native.in_window(win, function()
      if #buffer.folds.lines <= max_steps then
        state.glance(buffer, view, 1, buffer.folds.count)
      else
        state.glance(buffer, view, math.min(fn.line('w0'), fn.line('.')), fn.line('w$'))
      end
    end)
  end
end

--- Reads the current window's state now.
---@param buffer unobtrusive_fold.Buffer
function M.record(buffer)
  local win = api.nvim_get_current_win()
  glance(buffer, win, MANY_STEPS)
  buffer.last_view = buffer.views[win] or buffer.last_view
end

--- The same, but only for the folds on the screen if there are many.
---@param buffer unobtrusive_fold.Buffer
function M.record_near(buffer)
  glance(buffer, api.nvim_get_current_win(), FEW_STEPS)
end

---@type table<integer, true>
local soon = {}
local pause = (vim.uv or vim.loop).new_timer()

---@param buffer unobtrusive_fold.Buffer
---@param win integer
local function glance_soon(buffer, win)
  if soon[win] then
    return
  end
  soon[win] = true
  vim.schedule(function()
    soon[win] = nil
    glance(buffer, win, FEW_STEPS)
    if #buffer.folds.lines > FEW_STEPS then
      local function read_all()
        glance(buffer, win, MANY_STEPS)
      end
      pause:start(PAUSE_MS, 0, vim.schedule_wrap(read_all))
    end
  end)
end

--- Reads what a fold command did if nothing has yet, as in a macro, whose next key may be an edit.
function M.after_fold_command()
  local buffer, win = buffers.all[api.nvim_get_current_buf()], api.nvim_get_current_win()
  if buffer and soon[win] and not native.busy then
    M.record_near(buffer)
  end
end

--- Arranges to read what the command does.
---@param buffer unobtrusive_fold.Buffer
---@param keys? string
function M.before_fold_command(buffer, keys)
  local win = api.nvim_get_current_win()
  if keys and keys:find('^z[mMrRxX]') then
    windows.view(buffer, win).foldlevel = -1
  end
  glance_soon(buffer, win)
end

function M.install()
  -- A fold that opens or closes, for whatever reason, redraws its window. So does typing, which is left out.
  api.nvim_set_decoration_provider(api.nvim_create_namespace('unobtrusive_fold_watch'), {
    on_win = function(_, win, buf)
      local buffer = buffers.all[buf]
      -- A quickfix list may change without any event.
      if buffer and buffer.sides.quickfix then
        vim.schedule(function()
          require('unobtrusive_fold.buffer.settings').refresh(buffer)
          sync.schedule(buffer)
        end)
      end
      if buffer and not buffer.edited then
        glance_soon(buffer, win)
      end
      return false
    end,
  })
end

return M
