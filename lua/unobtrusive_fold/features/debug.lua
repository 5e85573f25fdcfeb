-- `:FoldDebug` and `:UnobtrusiveFoldDebug`: each line's 'foldexpr' result and fold level.
local ask = require('unobtrusive_fold.features.outline.ask')
local claim = require('unobtrusive_fold.window.claim')
local foldexpr = require('unobtrusive_fold.features.evaluate')
local message = require('unobtrusive_fold.base.message')
local mode = require('unobtrusive_fold.base.mode')
local native = require('unobtrusive_fold.window.native')
local views = require('unobtrusive_fold.window.views')
require('unobtrusive_fold.base.highlights')

local M = {}

local api, fn = vim.api, vim.fn
local namespace = api.nvim_create_namespace('unobtrusive_fold_debug')
--- Lines this far from the screen are labelled too.
local MARGIN = 300

---@return unobtrusive_fold.Fold[]
local function our_folds()
  return views.wants_ours() and claim.current() and ask.folds() or {}
end

---@param first integer
---@param last integer
---@return string[][] for each line, the result and the level
local function values(first, last)
  local rows = {}
  for index, result in ipairs(foldexpr.results(first, last)) do
    rows[index] = { fn.strtrans(result.error or result.text), tostring(fn.foldlevel(first + index - 1)) }
  end
  return rows
end

local function label()
  local first, last = math.max(fn.line('w0') - MARGIN, 1), math.min(fn.line('w$') + MARGIN, fn.line('$'))
  local sources = {}
  for _, fold in ipairs(our_folds()) do
    for line = math.max(fold.first, first), math.min(fold.last, last) do
      sources[line] = fold.source
    end
  end
  api.nvim_buf_clear_namespace(0, namespace, 0, -1)
  local line = first
  while line <= last do
    local row = values(line, line)[1]
    local text = ('%s  level %s%s'):format(row[1], row[2], sources[line] and '  ' .. sources[line] or '')
    api.nvim_buf_set_extmark(0, namespace, line - 1, 0, { virt_text = { { text, 'UnobtrusiveFoldDebug' } } })
    -- The inside of a long closed fold is not worth the time.
    local closed_to = fn.foldclosedend(line)
    line = closed_to - line > MARGIN and line - fn.foldclosed(line) > MARGIN and closed_to + 1 or line + 1
  end
end

function M.toggle()
  local buf, win = api.nvim_get_current_buf(), api.nvim_get_current_win()
  local group = api.nvim_create_augroup('unobtrusive_fold_debug_' .. buf, {})
  vim.b.unobtrusive_fold_debug = not vim.b.unobtrusive_fold_debug
  if not vim.b.unobtrusive_fold_debug then
    return api.nvim_buf_clear_namespace(buf, namespace, 0, -1)
  end
  label()
  local relabel = vim.schedule_wrap(function()
    local shown = fn.winbufnr(win) == buf and win or fn.bufwinid(buf)
    if shown ~= -1 and vim.b[buf].unobtrusive_fold_debug and not mode.inserting() then
      native.in_window(shown, label)
    end
  end)
  local function on_change()
    relabel()
  end
  api.nvim_create_autocmd({ 'TextChanged', 'InsertLeave', 'WinScrolled' }, { group = group, callback = on_change })
  api.nvim_create_autocmd('OptionSet', { group = group, pattern = 'fold*', callback = on_change })
  api.nvim_create_autocmd('User', { group = group, pattern = 'UnobtrusiveFoldUpdated', callback = on_change })
end

function M.insert_columns()
  if not vim.bo.modifiable then
    return message.warn("the buffer is not 'modifiable'; :FoldDebug leaves it untouched")
  end
  our_folds()
  local rows, widths = values(1, fn.line('$')), { 0, 0 }
  for _, row in ipairs(rows) do
    widths = { math.min(math.max(widths[1], #row[1]), 99), math.max(widths[2], #row[2]) }
  end
  local lines, format = api.nvim_buf_get_lines(0, 0, -1, true), ('%%-%ds %%-%ds '):format(unpack(widths))
  for index, row in ipairs(rows) do
    lines[index] = format:format(unpack(row)) .. lines[index]
  end
  api.nvim_buf_set_lines(0, 0, -1, true, lines)
end

return M
