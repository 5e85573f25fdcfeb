-- Notices each Normal-mode command and Ex command just before it runs, typed or not, without mapping a key.
local interrupt = require('unobtrusive_fold.base.interrupt')
local message = require('unobtrusive_fold.base.message')
local mode = require('unobtrusive_fold.base.mode')
local native = require('unobtrusive_fold.window.native')
local signal = require('unobtrusive_fold.base.signal')

local M = {}

local api, fn = vim.api, vim.fn

---@alias unobtrusive_fold.Trigger 'write'|'commands'|'motions'

---@class unobtrusive_fold.Command
---@field keys? string its first key, or both of a fold command, a fold motion or a search
---@field line? string or else its command line
---@field trigger? unobtrusive_fold.Trigger it works on folds, closed or not
---@field first_of_burst boolean scripts and callbacks may have run since the last one
---@field typing boolean it is run from Insert mode

--- Gets each `unobtrusive_fold.Command`.
M.before_command = signal()
--- CTRL-C has left Insert mode, of which no event tells.
M.insert_aborted = signal()

---@type table<string, unobtrusive_fold.Trigger>
local TRIGGERS = { zj = 'motions', zk = 'motions', ['[z'] = 'motions', [']z'] = 'motions' }
for key in ('aAcCimMnNoOrRvxX'):gmatch('.') do
  TRIGGERS['z' .. key] = 'commands'
end
local GLOBAL = { scope = 'global' }
local CHAR = '[^\128-\191][\128-\191]*'

local langmap = { option = '', keys = {} }

--- The command that 'langmap' makes of a key, which `vim.on_key` reports as it came.
---@param key string
---@param typed? string empty for a key from a mapping; old editors do not say
---@return string
local function translated(key, typed)
  local option = api.nvim_get_option_value('langmap', GLOBAL)
  if option ~= langmap.option then
    langmap = { option = option, keys = {} }
    for part in option:gsub('\\([\\,;])', { ['\\'] = '\1', [','] = '\2', [';'] = '\3' }):gmatch('[^,]+') do
      local from, to = part:match('(.*);(.*)')
      local function chars(text)
        return text:gsub('\\', ''):gsub('[\1-\3]', { ['\1'] = '\\', ['\2'] = ',', ['\3'] = ';' }):gmatch(CHAR)
      end
      local sources = chars(from or part)
      local targets = to and chars(to) or sources
      for char in sources do
        langmap.keys[char] = targets()
      end
    end
  end
  return langmap.keys[key] and (typed ~= '' or vim.o.langremap) and langmap.keys[key] or key
end

--- Whether the key after this one is its argument or its second half.
---@param key string
---@param current_mode string
---@return boolean
local function takes_another(key, current_mode)
  return key:find('^[fFtTrm\'`"@gzZ%[%]\23]$') ~= nil
    or (key == 'q' and fn.reg_recording() == '')
    or ((key == 'i' or key == 'a') and current_mode ~= 'n' and not current_mode:find('^ni'))
end

---@type string?
local first_half
--- Kept apart from the mode, which is Normal under a `:normal` that an 'indentexpr' runs.
local in_insert = false
local in_burst = false

--- Whether keys have run since the editor was last idle.
---@return boolean
function M.in_burst()
  return in_burst
end

local function end_burst()
  first_half, in_insert, in_burst = nil, mode.inserting(), false
end

---@param command unobtrusive_fold.Command
---@param current_mode string
local function announce(command, current_mode)
  command.first_of_burst, command.typing = not in_burst, in_insert or current_mode:find('^ni') ~= nil
  if not in_burst then
    in_burst = true
    vim.schedule(end_burst)
  end
  M.before_command.emit(command)
end

---@param key string
---@param typed? string
local function on_key(key, typed)
  local current_mode = api.nvim_get_mode().mode
  if key == '\3' then
    first_half, in_insert = nil, false
    M.insert_aborted.emit()
  elseif current_mode:find('^[nvV\22sS\19]') then
    key = translated(key, typed)
    local keys = first_half and first_half .. key
    first_half = not keys and takes_another(key, current_mode) and key or nil
    -- A motion finds the folds as its operator did.
    if (not keys and current_mode:sub(1, 2) ~= 'no') or TRIGGERS[keys] or keys == 'g*' or keys == 'g#' then
      announce({ keys = keys or key, trigger = TRIGGERS[keys] }, current_mode)
    end
  elseif (key == '\r' or key == '\n') and current_mode:find('^c') and fn.getcmdtype() == ':' then
    local line = fn.getcmdline()
    announce({ line = line, trigger = (line:find('fold[ocd]') or line:find('mk[vs]')) and 'commands' }, current_mode)
  end
end

local discards_keys = fn.has('nvim-0.11') == 1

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

api.nvim_create_autocmd({ 'InsertEnter', 'InsertLeave' }, {
  group = api.nvim_create_augroup('unobtrusive_fold_keys', {}),
  callback = function(args)
    in_insert = args.event == 'InsertEnter'
  end,
})

return M
