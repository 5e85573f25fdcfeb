-- `:UnobtrusiveFold search`.
local native = require('unobtrusive_fold.window.native')

local M = {}

local fn = vim.fn
--- What it takes to hide every line that does not match.
local HIDING = { foldminlines = 0, foldlevel = 0, foldenable = 1 }

--- The regex with the case that `/` would give it.
---@param regex string
---@return string
function M.as_searched(regex)
  local has_capital = fn.match((regex:gsub('\\[_%%]?.', '')), '\\C[[:upper:]]') >= 0
  return ((vim.o.ignorecase and not (vim.o.smartcase and has_capital)) and not regex:find('\\C') and '\\c' or '\\C')
    .. regex
end

---@param buffer unobtrusive_fold.Buffer
---@return table<string, string>
function M.patterns(buffer)
  return { search = M.as_searched(buffer.request.regex or fn.getreg('/')) }
end

---@param buffer unobtrusive_fold.Buffer
function M.released(buffer)
  for win, earlier in pairs(buffer.before_search or {}) do
    if fn.winbufnr(win) == buffer.buf then
      native.in_window(win, function()
        for name, value in pairs(earlier) do
          native.set(name, value)
        end
      end)
    end
  end
  buffer.before_search = nil
end

---@param call unobtrusive_fold.Call
function M.search(call)
  local regex = call.args[1] or fn.getreg('/')
  if regex == '' then
    return require('unobtrusive_fold.base.message').warn('there is no last search; give a regex')
  end
  local buffer = require('unobtrusive_fold.sources').checked(regex)
    and require('unobtrusive_fold.entry.switch').start({ sources = { 'search' }, regex = regex })
  if not buffer then
    return
  end
  require('unobtrusive_fold.buffer.exchange').wait(buffer)
  local win, earlier = vim.api.nvim_get_current_win(), {}
  for name, value in pairs(HIDING) do
    earlier[name] = fn.getwinvar(win, '&' .. name)
    native.set(name, value)
  end
  buffer.before_search = buffer.before_search or {}
  buffer.before_search[win] = buffer.before_search[win] or earlier
  require('unobtrusive_fold.window.views').view(buffer, win).foldlevel = -1
end

return M
