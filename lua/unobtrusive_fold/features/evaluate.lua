-- Evaluates anyone's 'foldexpr' in the current window, as Neovim would.
local message = require('unobtrusive_fold.base.message')

local M = {}

--- The option's value, with `s:` and `<SID>` resolved where an old editor has left them.
---@return string|function
local function expression()
  local expr = vim.wo.foldexpr
  if type(expr) == 'function' then
    return expr
  end
  local script = (expr:find('^s:') or expr:find('^<SID>')) and expr:match('([%w_]+)%(')
  return script and expr:gsub('^[^(]*', vim.fn.execute('function /\\d_' .. script .. '$'):match('<SNR>[%w_]+') or '%0')
    or expr
end

--- The results for some lines. A failure gives `error` in place of `text`.
---@param first integer
---@param last integer
---@return { text?: string, error?: string }[]
function M.results(first, last)
  local expr, results = expression(), {}
  local evaluate = type(expr) == 'function' and expr or function()
    return vim.api.nvim_eval(tostring(expr))
  end
  for lnum = first, last do
    vim.api.nvim_set_vvar('lnum', lnum)
    local ok, value = pcall(evaluate)
    local text = type(value) == 'table' and vim.fn.string(value) or tostring(value)
    table.insert(results, ok and { text = text } or { error = message.cause(value) })
  end
  return results
end

return M
