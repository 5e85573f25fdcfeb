-- Holds each command until the folds are current, wherever they could change what it does.
local auto = require('unobtrusive_fold.entry.auto')
local buffers = require('unobtrusive_fold.buffer')
local claim = require('unobtrusive_fold.window.claim')
local exchange = require('unobtrusive_fold.buffer.exchange')
local gate = require('unobtrusive_fold.buffer.gate')
local keys = require('unobtrusive_fold.window.keys')
local limits = require('unobtrusive_fold.config.limits')
local mode = require('unobtrusive_fold.base.mode')
local native = require('unobtrusive_fold.window.native')
local observe = require('unobtrusive_fold.window.observe')
local opening = require('unobtrusive_fold.window.opening')
local owed = require('unobtrusive_fold.window.owed')
local place = require('unobtrusive_fold.window.place')
local views = require('unobtrusive_fold.window.views')

local M = {}

local api, fn = vim.api, vim.fn

---@param names string
---@return table<string, true>
local function key_set(names)
  local set = {}
  for name in names:gmatch('%S+') do
    set[api.nvim_replace_termcodes(name, true, true, true)] = true
  end
  return set
end

--- They lead to a command line, which is held when it runs, or only leave.
local NEVER_HELD = key_set(': Z <Esc> <Ignore> <MouseMove>')
local CLICKS = key_set('<LeftMouse> <RightMouse> <MiddleMouse> <ScrollWheelUp> <ScrollWheelDown>')
--- What these run is not known. `\128\253g` starts a mapping's Lua function.
local OPAQUE = vim.tbl_extend('error', key_set('<Cmd> <LeftMouse>'), { ['\128\253g'] = true })

---@param buffer unobtrusive_fold.Buffer
---@param command unobtrusive_fold.Command
---@return boolean
local function must_wait(buffer, command)
  if gate.lets_keys_pass(buffer) then
    return false
  elseif command.trigger then
    return not gate.is_lazy(buffer) or buffer.options.triggers[command.trigger]
  elseif command.typing or NEVER_HELD[command.keys] or command.line == 'leaving' or gate.is_lazy(buffer) then
    return false
  end
  return opening.could_show(buffer)
    or (limits.is_light(buffer.buf) and (OPAQUE[command.keys] or command.line == 'opaque' or keys.mapping_follows()))
end

local group = api.nvim_create_augroup('unobtrusive_fold_hold', {})
---@type fun()?
local held_work
api.nvim_create_autocmd('User', {
  group = group,
  nested = true,
  callback = function()
    local work = held_work
    held_work = nil
    return work and work()
  end,
})

--- Waits inside an autocommand, around which Neovim keeps its note that the key was typed. Any script would
--- clear that, and 'foldopen' is only for typed keys.
---@param buffer unobtrusive_fold.Buffer
local function wait(buffer)
  local ok, err
  local function work()
    ok, err = pcall(gate.wait, buffer)
  end
  held_work = work
  api.nvim_exec_autocmds('User', { group = group, pattern = 'UnobtrusiveFoldHold', modeline = false })
  if held_work then
    held_work = nil
    work()
  end
  if not ok then
    error(err, 0)
  end
end

--- Holds the command for the current window.
---@param buffer unobtrusive_fold.Buffer
---@param command unobtrusive_fold.Command
local function hold(buffer, command)
  local view = views.of(buffer)
  -- A quickfix list changes without any event.
  local doubtful = exchange.is_stale(buffer) or view.stale or command.trigger or buffer.settings.stamps.quickfix
  if doubtful and must_wait(buffer, command) and views.is_active(buffer) then
    wait(buffer)
    if view.stale and not command.trigger and buffer.status == 'loaded' and not mode.in_autocmd() then
      owed.cursor_line()
    end
  end
  if exchange.is_stale(buffer) then
    opening.meanwhile(buffer)
  end
  if NEVER_HELD[command.keys] then
    return
  elseif buffer.cache.edited or view.stale then
    place.give_up(view)
  else
    observe.before_command(buffer, command)
  end
end

--- The current buffer, for a fold command that may come from an autocommand, before `auto` has had its turn.
---@return unobtrusive_fold.Buffer?
local function buffer_for_fold_command()
  if not buffers.current() and vim.bo.filetype ~= '' and mode.in_autocmd() then
    auto.enable_if_wanted()
  end
  local buffer = claim.current()
  if buffer and mode.in_autocmd() then
    claim.review(buffer, fn.did_filetype() == 1)
  end
  return buffer
end

---@param command unobtrusive_fold.Command
function M.before(command)
  observe.after_fold_command()
  place.before_command()
  local clicked = CLICKS[command.keys] and fn.getmousepos().winid or 0
  local under_mouse = clicked > 0 and buffers.all[api.nvim_win_get_buf(clicked)]
  if under_mouse then
    native.in_window(clicked, function()
      hold(under_mouse, command)
    end)
  end
  local buffer = command.trigger and buffer_for_fold_command() or buffers.current()
  if buffer then
    hold(buffer, command)
  end
  if command.trigger ~= 'commands' then
    return
  elseif buffer and buffer.status == 'loaded' and not views.of(buffer).stale then
    observe.before_fold_command(buffer, command.keys)
  elseif command.keys and ((buffer and views.is_active(buffer)) or mode.in_autocmd()) then
    owed.command(command.keys)
    local win = api.nvim_get_current_win()
    vim.schedule(function()
      local later = api.nvim_win_is_valid(win) and buffers.all[api.nvim_win_get_buf(win)]
      if not (later and views.is_active(later, win)) then
        owed.cancel(win)
      end
    end)
  end
end

return M
