-- Notices each key and each Ex command just before it runs, typed or not, without mapping a key.
-- Neovim does not say where a command starts, so any key may, and any two that spell a fold command may be one.
local interrupt = require('unobtrusive_fold.base.interrupt')
local message = require('unobtrusive_fold.base.message')
local mode = require('unobtrusive_fold.base.mode')
local native = require('unobtrusive_fold.window.native')
local signals = require('unobtrusive_fold.base.signals')
local version = require('unobtrusive_fold.base.version')

local M = {}

local api, fn = vim.api, vim.fn

---@alias unobtrusive_fold.Trigger 'write'|'commands'|'motions'

---@class unobtrusive_fold.Command
---@field keys? string the key, or both of a fold command or a fold motion
---@field previous? string the key before it, unless the editor has been idle since
---@field line? unobtrusive_fold.LineKind or else the kind of its command line
---@field trigger? unobtrusive_fold.Trigger it may work on folds, closed or not
---@field first_of_burst? boolean the editor has been idle since the last one
---@field after_callbacks? boolean scripts and callbacks may have run since the last one
---@field typing? boolean it is run from Insert mode

---@type table<string, unobtrusive_fold.Trigger>
local TRIGGERS = { zj = 'motions', zk = 'motions', ['[z'] = 'motions', [']z'] = 'motions' }
for key in ('aAcCimMnNoOrRvxX'):gmatch('.') do
  TRIGGERS['z' .. key] = 'commands'
end
local ESCAPE, CTRL_C = '\27', '\3'
local NO_KEY = api.nvim_replace_termcodes('<Ignore>', true, true, true)

---@type string?
local previous
--- Whether Neovim was in the middle of a command when `previous` came.
local was_mid_command = false
--- The counts of the command that `call_back` has fed a key after.
---@type string?
local counts
--- Kept apart from the mode, which is Normal under a `:normal` that an 'indentexpr' runs.
local in_insert = false
local in_burst = false
--- Whether `end_burst` is scheduled.
local ending = false
--- How often the editor has come to rest since the last command: once for that, and again after any callback.
local rests = math.huge

--- Whether keys have run since the editor was last idle.
---@return boolean
function M.in_burst()
  return in_burst
end

local function end_burst()
  previous, counts, in_insert, in_burst = nil, nil, mode.inserting(), false
  rests = rests + 1
end

--- For keys after which a callback may run before the editor is idle. It costs a whole turn of the main loop.
local function end_burst_soon()
  if not ending then
    ending = true
    vim.schedule(function()
      ending, rests = false, math.huge
      end_burst()
    end)
  end
end

--- Whether the key that waits may start a mapping.
---@return boolean
function M.mapping_follows()
  -- Looking would replace Neovim's note of the present key, which Select mode types again.
  if api.nvim_get_mode().mode:find('^[sS\19]') then
    return false
  end
  local key = mode.next_key()
  local map_mode = mode.selecting() and 'x' or 'n'
  return key:find('[\128-\255]') ~= nil or (key:find('[^\3\27]') ~= nil and fn.mapcheck(key, map_mode) ~= '')
end

--- Makes sure of a signal between the command that is about to run and the rest of its script. If a `:normal` ends
--- with it, that takes a key which does nothing.
function M.call_back()
  local key = mode.next_key()
  if key == ESCAPE or key == CTRL_C then
    counts = native.count_keys()
    api.nvim_feedkeys(NO_KEY, 'in', false)
  end
end

--- Whether 'showcmd' tells of a command that is partly read. Before 0.9 and under `:silent` it never does.
---@return boolean
local function is_mid_command()
  local ok, shown = pcall(api.nvim_eval_statusline, '%S', {})
  return ok and shown.str ~= ''
end

---@param key string
---@return unobtrusive_fold.Command
local function command_of(key)
  local pair = previous and previous .. key
  -- A command has ended between the two, as in `zzx` or `fzc`.
  local is_apart = TRIGGERS[pair] and was_mid_command and not is_mid_command()
  local trigger = not is_apart and TRIGGERS[pair] or nil
  local command = { keys = trigger and pair or key, previous = previous, trigger = trigger }
  previous, was_mid_command = key, key:find('^[z%[%]]$') ~= nil and is_mid_command()
  return command
end

---@param command unobtrusive_fold.Command
---@param current_mode string
---@param by_hand? boolean it is an unmapped key that was typed, so SafeState follows it
local function announce(command, current_mode, by_hand)
  command.first_of_burst, command.typing = not in_burst, in_insert or current_mode:find('^ni') ~= nil
  command.after_callbacks, rests, in_burst = rests > 1, 0, true
  if not by_hand then
    end_burst_soon()
  end
  signals.before_command.emit(command)
end

---@param key string
---@param typed? string
local function on_key(key, typed)
  local current_mode, counts_before = api.nvim_get_mode().mode, counts
  counts = nil
  if key == CTRL_C then
    previous, in_insert = nil, false
    signals.insert_aborted.emit()
  elseif key == NO_KEY then
    -- The key that was fed has begun a command, with counts of its own.
    if counts_before and current_mode:find('^[nvV\22]$') and counts_before ~= native.count_keys() then
      api.nvim_feedkeys(counts_before, 'in', false)
    end
    announce({ keys = key }, current_mode)
  elseif current_mode:find('^[nvV\22sS\19]') then
    local langmap = vim.go.langmap ~= '' and require('unobtrusive_fold.window.langmap')
    announce(command_of(langmap and langmap.command(key, typed) or key), current_mode, typed == key)
  else
    previous = nil
    local prompt = (key == '\r' or key == '\n') and fn.getcmdtype()
    if prompt == ':' or prompt == '=' then
      local kind = prompt == '=' and 'opaque' or require('unobtrusive_fold.window.command_line').kind(fn.getcmdline())
      announce({ line = kind, trigger = (kind == 'folding' or kind == 'saving') and 'commands' or nil }, current_mode)
    end
  end
end

local discards_keys = version.discards_keys

vim.on_key(function(key, typed)
  if native.pressing() then
    return
  end
  -- An error would end the watch for good.
  local ok, err = pcall(on_key, key, typed)
  if not ok and interrupt.is(err) then
    interrupt.pass_on()
    return discards_keys and '' or nil
  elseif not ok then
    message.failed_update(err)
  end
end)

local group = api.nvim_create_augroup('unobtrusive_fold_keys', {})
-- It came in the same release as `typed`.
if fn.exists('##SafeState') == 1 then
  api.nvim_create_autocmd('SafeState', { group = group, callback = end_burst })
end
api.nvim_create_autocmd({ 'InsertEnter', 'InsertLeave' }, {
  group = group,
  callback = function(args)
    in_insert = args.event == 'InsertEnter'
  end,
})

return M
