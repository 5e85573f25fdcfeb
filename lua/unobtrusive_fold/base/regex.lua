-- The Vim regexes that users give.
local message = require('unobtrusive_fold.base.message')

local M = {}

local fn = vim.fn

--- The regex whatever 'ignorecase' says. A choice of engine has to stay in front.
---@param regex string
---@param ignore_case? boolean
---@return string
function M.cased(regex, ignore_case)
  local engine = regex:match('^\\%%#=%d') or ''
  return engine .. (ignore_case and '\\c' or '\\C') .. regex:sub(#engine + 1)
end

--- The regex with the case that `/` would give it.
---@param regex string
---@return string
function M.as_searched(regex)
  local has_capital = fn.match((regex:gsub('\\[_%%]?.', '')), '\\C[[:upper:]]') >= 0
  return M.cased(regex, vim.o.ignorecase and not (vim.o.smartcase and has_capital) and not regex:find('\\C'))
end

--- `vim.regex` compiles only once, but refuses some of what `/` takes, such as a lone `[`.
---@param regex string
---@return fun(line: string): boolean
function M.matcher(regex)
  local ok, compiled = pcall(vim.regex, regex)
  return function(line)
    if ok then
      return compiled:match_str(line) ~= nil
    end
    return fn.match(line, regex) >= 0
  end
end

--- Whether Vim takes the regex; if not, the user is told.
---@param regex string
---@return boolean
function M.check(regex)
  local ok, err = pcall(fn.match, '', regex)
  if not ok then
    message.warn(('"%s" is a bad Vim regex (%s)'):format(regex, message.cause(err)))
  end
  return ok
end

return M
