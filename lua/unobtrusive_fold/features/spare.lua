-- Opens what `close_kinds` and `start` closed around the line that a file was opened at. The jump comes after
-- the autocommands in which the folds are made.
local Steps = require('unobtrusive_fold.buffer.steps')
local mode = require('unobtrusive_fold.base.mode')
local native = require('unobtrusive_fold.window.native')
local state = require('unobtrusive_fold.window.state')
local views = require('unobtrusive_fold.window.views')

local M = {}

local api, fn = vim.api, vim.fn

--- By window, until the user moves on or gives a fold command. `line` is known once the opening command is over;
--- `remembered` is where `persist` put the cursor, which is no jump.
---@type table<integer, { buffer: unobtrusive_fold.Buffer, remembered?: integer, line?: integer }>
local watched = {}

---@param win integer
local function spare(win)
  local buffer, line = watched[win].buffer, watched[win].line
  local stayed = fn.winbufnr(win) == buffer.buf and api.nvim_win_get_cursor(win)[1] == line
  if not stayed or line == 1 or line == watched[win].remembered or vim.bo[buffer.buf].modified then
    watched[win] = nil
  elseif not views.of(buffer, win).stale and views.is_active(buffer, win) then
    native.in_window(win, function()
      local steps = buffer.cache.folds
      state.reveal_cursor(buffer, views.of(buffer), function(start)
        return steps.levels[Steps.index(steps, start)] > vim.wo.foldlevel
      end)
    end)
  end
end

local function after_opening()
  local win = api.nvim_get_current_win()
  if watched[win] then
    watched[win].line = watched[win].line or fn.line('.')
    spare(win)
  end
end

--- For a buffer that has just been opened in the current window.
---@param buffer unobtrusive_fold.Buffer
function M.watch(buffer)
  watched[api.nvim_get_current_win()] = { buffer = buffer, remembered = buffer.options.persist and fn.line('.') }
end

--- Folds may come later than the jump: from a slow host, or from a language server.
---@param buffer unobtrusive_fold.Buffer
function M.on_folds_changed(buffer)
  for win, entry in pairs(watched) do
    if entry.buffer == buffer and entry.line then
      spare(win)
    end
  end
end

---@param command unobtrusive_fold.Command
function M.before_command(command)
  if next(watched) and vim.v.vim_did_enter == 1 and not mode.in_autocmd() then
    after_opening()
  end
  if command.trigger == 'commands' then
    watched[api.nvim_get_current_win()] = nil
  end
end

api.nvim_create_autocmd('CursorMoved', {
  group = api.nvim_create_augroup('unobtrusive_fold_spare', {}),
  callback = after_opening,
})

return M
