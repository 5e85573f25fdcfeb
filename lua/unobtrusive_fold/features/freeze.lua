-- `freeze`: keeps someone else's slow folds as manual ones, and lets their method run only at a trigger.
local native = require('unobtrusive_fold.window.native')
local options = require('unobtrusive_fold.config.options')
local views = require('unobtrusive_fold.window.views')

local M = {}

local api, fn = vim.api, vim.fn

--- By window and buffer, since Neovim keeps a window's options for each buffer that it showed.
---@type table<string, { method: string, tick: integer }>
local frozen = {}

---@param win? integer
---@return string
local function place(win)
  return (win or api.nvim_get_current_win()) .. ' ' .. api.nvim_get_current_buf()
end

--- Gives the current window its method back, and returns that.
---@return string?
function M.thaw()
  local entry = frozen[place()]
  frozen[place()] = nil
  if entry and vim.wo.foldmethod == 'manual' then
    native.set('foldmethod', entry.method)
    return entry.method
  end
end

---@param resolved table the current buffer's options
function M.consider(resolved)
  local freeze, method = resolved.freeze or { enable = false }, vim.wo.foldmethod
  local slow = method == 'syntax' or method == 'expr' or (freeze.force and method ~= 'manual' and method ~= 'diff')
  local exempt = vim.wo.diff
    or views.wants_ours()
    or fn.line('$') <= (freeze.min_lines or 200)
    or vim.tbl_contains(freeze.skip_filetypes or {}, vim.bo.filetype)
  if freeze.enable ~= false and slow and not exempt then
    native.outside_insert(function()
      native.set('foldmethod', method)
      fn.foldclosed(1)
    end)
    native.set('foldmethod', 'manual')
    frozen[place()] = { method = method, tick = vim.b.changedtick }
  end
end

--- Recomputes the current window's folds, and returns their method if they were frozen.
---@return string?
function M.update()
  local method = M.thaw()
  M.consider(options.for_buffer(0))
  return method
end

---@param trigger unobtrusive_fold.Trigger
local function on_trigger(trigger)
  local entry = frozen[place()]
  if entry and entry.tick ~= vim.b.changedtick and options.for_buffer(0).triggers[trigger] then
    M.update()
  end
end

---@param wins integer[]
---@param work fun()
local function in_each(wins, work)
  for _, win in ipairs(wins) do
    native.in_window(win, work)
  end
end

local group = api.nvim_create_augroup('unobtrusive_fold_freeze', {})
---@param event string|string[]
---@param pattern? string
---@param callback fun()
local function on(event, pattern, callback)
  api.nvim_create_autocmd(event, { group = group, pattern = pattern, callback = callback })
end


---@param command unobtrusive_fold.Command
function M.before_command(command)
  -- A view or a session must hold the real method.
  if command.line == 'saving' then
    in_each(api.nvim_list_wins(), M.thaw)
    return vim.schedule(function()
      in_each(api.nvim_list_wins(), M.update)
    end)
  elseif command.trigger then
    on_trigger(command.trigger)
  end
end

on('BufWritePost', nil, function()
  in_each(fn.win_findbuf(api.nvim_get_current_buf()), function()
    on_trigger('write')
  end)
end)
on({ 'BufWinLeave', 'BufReadPre' }, nil, function()
  M.thaw()
end)
on('WinNew', nil, function()
  local origin = fn.winnr('#') > 0 and fn.win_getid(fn.winnr('#')) or fn.win_getid(1, fn.tabpagenr('#'))
  local entry = frozen[place(origin)]
  frozen[place()] = entry and { method = entry.method, tick = entry.tick }
end)
on('OptionSet', 'foldmethod', function()
  local win = api.nvim_get_current_win()
  frozen[place()] = vim.wo.diff and frozen[place()] or nil
  vim.schedule(function()
    in_each(api.nvim_win_is_valid(win) and { win } or {}, function()
      M.consider(options.for_buffer(0))
    end)
  end)
end)

return M
