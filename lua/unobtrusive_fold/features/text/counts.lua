-- Counts of what lies in a fold of the current buffer. Each buffer-wide list is fetched once for all folds.
local hunks = require('unobtrusive_fold.features.text.hunks')
local regex = require('unobtrusive_fold.base.regex')

local M = {}

local fn = vim.fn
local MAX_PER_LINE = 100

---@type table<string, fun(): table[]> each gives items of a line, a kind from 1, and an amount
local LISTS = {}
M.LISTS = LISTS

function LISTS.diagnostics()
  local module = package.loaded['vim.diagnostic']
  local shown = module and (not module.is_enabled or module.is_enabled({ bufnr = 0 }))
  return vim.tbl_map(function(diagnostic)
    return { diagnostic.lnum + 1, diagnostic.severity, 1 }
  end, shown and module.get(0) or {})
end

LISTS.changes = hunks.changes

function LISTS.matches()
  local pattern, items = fn.getreg('/'), {}
  local searched = regex.as_searched(pattern)
  local ok, matches = pcall(fn.match, '', searched), regex.matcher(searched)
  for lnum, line in ipairs((ok and pattern ~= '') and fn.getline(1, '$') or {}) do
    local count = 0
    if matches(line) then
      repeat
        count = count + 1
      until count >= MAX_PER_LINE or fn.match(line, searched, 0, count + 1) < 0
    end
    items[#items + 1] = count > 0 and { lnum, 1, count } or nil
  end
  return items
end

---@param lists table<string, table[]> those fetched so far
---@param name string
---@param first integer
---@param last integer
---@return integer[]? totals by kind; nil if `name` counts nothing
function M.within(lists, name, first, last)
  if not LISTS[name] then
    return nil
  end
  lists[name] = lists[name] or LISTS[name]()
  local totals = { 0, 0, 0, 0 }
  for _, item in ipairs(lists[name]) do
    if item[1] >= first and item[1] <= last then
      totals[item[2]] = totals[item[2]] + item[3]
    end
  end
  return totals
end

--- The user's sign for each severity, or ''.
---@return string[]
function M.signs()
  local config, signs = (vim.diagnostic.config() or {}).signs, {}
  config = type(config) == 'function' and select(2, pcall(config, nil, vim.api.nvim_get_current_buf())) or config
  local texts = type(config) == 'table' and config.text or {}
  for severity, name in ipairs({ 'Error', 'Warn', 'Info', 'Hint' }) do
    local defined = fn.sign_getdefined('DiagnosticSign' .. name)[1] or {}
    signs[severity] = texts[severity] or texts[name:upper()] or defined.text or ''
  end
  return signs
end

return M
