-- `:UnobtrusiveFold search`.
local claim = require('unobtrusive_fold.window.claim')
local gate = require('unobtrusive_fold.buffer.gate')
local native = require('unobtrusive_fold.window.native')
local regex = require('unobtrusive_fold.base.regex')
local state = require('unobtrusive_fold.window.state')
local views = require('unobtrusive_fold.window.views')

local M = {}

local fn = vim.fn
--- What it takes to hide every line that does not match.
local HIDING = { foldminlines = 0, foldlevel = 0, foldenable = 1 }

--- The values that those options had, by buffer and window.
---@type table<unobtrusive_fold.Buffer, table<integer, table>>
local earlier = {}

---@param buffer unobtrusive_fold.Buffer
---@return table<string, string>
function M.patterns(buffer)
  return { search = regex.as_searched(buffer.request.regex or fn.getreg('/')) }
end

---@param buffer unobtrusive_fold.Buffer
function M.released(buffer)
  for win, values in pairs(earlier[buffer] or {}) do
    if fn.winbufnr(win) == buffer.buf then
      native.in_window(win, function()
        for name, value in pairs(values) do
          native.set(name, value)
        end
      end)
    end
  end
  earlier[buffer] = nil
end

---@param call unobtrusive_fold.Call
function M.search(call)
  local searched = call.args[1] or fn.getreg('/')
  if searched == '' then
    return require('unobtrusive_fold.base.message').warn('there is no last search; give a regex')
  end
  local buffer = regex.check(searched) and claim.enable(0, { sources = { 'search' }, regex = searched })
  if not buffer then
    return
  end
  gate.wait(buffer)
  local win, values = vim.api.nvim_get_current_win(), {}
  for name, value in pairs(HIDING) do
    values[name] = fn.getwinvar(win, '&' .. name)
    native.set(name, value)
  end
  earlier[buffer] = vim.tbl_extend('keep', earlier[buffer] or {}, { [win] = values })
  state.forget(views.of(buffer))
end

return M
