-- A window's options, and who set them. Since Neovim 0.13, 'foldexpr' and 'foldtext' may be Lua functions, which
-- Vimscript can neither read nor set.
local path = require('unobtrusive_fold.base.path')
local version = require('unobtrusive_fold.base.version')

local M = {}

local api, fn = vim.api, vim.fn
local MODELINE_SCRIPT = -1

---@alias unobtrusive_fold.OptionValue string|integer|function

--- The value as `set` takes it, with a number for a boolean.
---@param name string
---@param scope? table `vim.go` or `vim.wo[win]`; the current window by default
---@return unobtrusive_fold.OptionValue
function M.get(name, scope)
  local value = (scope or vim.wo)[name]
  if type(value) == 'boolean' then
    return value and 1 or 0
  end
  return value
end

--- A value as text, to search or to show.
---@param value unobtrusive_fold.OptionValue
---@return string
function M.text(value)
  return type(value) == 'function' and 'a Lua function' or tostring(value)
end

---@type fun()?
M.setting = nil

--- Sets an option of the current window for the present buffer alone, with no event.
---@param name string
---@param value unobtrusive_fold.OptionValue
function M.set(name, value)
  if type(value) ~= 'function' then
    return api.nvim_command(('noautocmd let &l:%s = %s'):format(name, fn.string(value)))
  end
  function M.setting()
    api.nvim_set_option_value(name, value, { scope = 'local' })
  end
  api.nvim_command("noautocmd call v:lua.require'unobtrusive_fold.base.option'.setting()")
end

--- Who set it last in the current window, in the words and the language of `:verbose`. Empty for what was typed.
---@param name string
---@return string
function M.said_of(name)
  return fn.execute(('verbose setlocal %s?'):format(name)):match('\n%s*\t([^\n]*)$') or ''
end

--- `script` is text that holds the script's path, from `~` and with forward slashes; empty if no script set it.
---@alias unobtrusive_fold.Origin { script: string, has_line: boolean, is_modeline: boolean }

---@param name string
---@return unobtrusive_fold.Origin
function M.origin(name)
  if version.tells_origins then
    local info = api.nvim_get_option_info2(name, { scope = 'local' })
    local found = info.last_set_sid > 0 and fn.getscriptinfo({ sid = info.last_set_sid })[1]
    local script = found and path.slashed(fn.fnamemodify(found.name, ':~')) or ''
    return { script = script, has_line = info.last_set_linenr > 0, is_modeline = info.last_set_sid == MODELINE_SCRIPT }
  end
  -- No language translates a path, a number or a command's name. Only a modeline has a line and none of the others.
  local said = path.slashed(M.said_of(name))
  local script, has_line = said:find('/') and said or '', said:find('%d$') ~= nil
  local is_command = said:find(':source') or said:find('Lua') or said:find('%-c')
  return { script = script, has_line = has_line, is_modeline = has_line and script == '' and not is_command }
end

--- Whether one of Neovim's own ftplugins set it.
---@param name string
---@return boolean
function M.is_from_runtime(name)
  local folder = path.slashed(fn.fnamemodify(vim.env.VIMRUNTIME, ':~')) .. '/ftplugin'
  return M.origin(name).script:find(folder, 1, true) ~= nil
end

return M
