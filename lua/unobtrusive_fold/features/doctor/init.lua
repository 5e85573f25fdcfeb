-- `:UnobtrusiveFold doctor`: why the current window shows no folds, whoever provides them.
local ask = require('unobtrusive_fold.features.outline.ask')
local method = require('unobtrusive_fold.features.doctor.method')
local option = require('unobtrusive_fold.base.option')

local M = {}

local api, fn = vim.api, vim.fn

---@class unobtrusive_fold.Finding
---@field problem string
---@field fix string an Ex command with its colon, or advice

---@alias unobtrusive_fold.Report fun(problem: string, fix: string)

---@param report unobtrusive_fold.Report
---@param deepest integer
local function check_visibility(report, deepest)
  if vim.wo.foldminlines > 1 and not method.any_can_close() then
    report(("'foldminlines' is %d, and no fold is longer"):format(vim.wo.foldminlines), ':setlocal foldminlines=1')
  elseif vim.wo.foldlevel >= deepest and not method.any_closed() then
    report(
      ("'foldlevel' is %d%s, so all folds are open"):format(vim.wo.foldlevel, method.origin('foldlevel')),
      ':setlocal foldlevel=0'
    )
  end
end

---@param report unobtrusive_fold.Report
local function check_keys(report)
  for key in ('z za zc zo zO zm zM zr zR zv zx'):gmatch('%S+') do
    local map = fn.maparg(key, 'n', false, true)
    if map.lhs then
      report(
        ('%s is mapped to %s'):format(key, map.rhs or 'a Lua function'),
        (':nunmap %s%s'):format(map.buffer == 1 and '<buffer> ' or '', key)
      )
    end
  end
end

---@param report unobtrusive_fold.Report
local function check_text(report)
  local foldtext = option.text(vim.wo.foldtext)
  local wanted = require('unobtrusive_fold.config.options').for_buffer(0).text
  if wanted and not require('unobtrusive_fold.features.text').is_ours(0) then
    report(
      ("'foldtext' is \"%s\"%s, so the `text` option does nothing"):format(foldtext, method.origin('foldtext')),
      ':setlocal foldtext=unobtrusive_fold#text()'
    )
  end
end

--- Without `mac` in 'fileformats', Neovim ends no line at a lone CR.
---@param report unobtrusive_fold.Report
local function check_line_ends(report)
  if fn.line('$') == 1 and fn.getline(1):find('\r.') then
    report("The file's lines end in CR, so Neovim has read them as one", ':edit ++fileformat=mac')
  end
end

---@return unobtrusive_fold.Finding[]
function M.doctor()
  ask.current()
  local findings, deepest = {}, 0
  local function report(problem, fix)
    table.insert(findings, { problem = problem, fix = fix })
  end
  check_line_ends(report)
  if not vim.wo.foldenable then
    report("'foldenable' is off" .. method.origin('foldenable'), ':setlocal foldenable')
  end
  require('unobtrusive_fold.window.native').with_foldenable(true, function()
    for line = 1, fn.line('$') do
      deepest = math.max(deepest, fn.foldlevel(line))
    end
    method.check(report, deepest > 0)
    if deepest > 0 then
      check_visibility(report, deepest)
    end
  end)
  check_keys(report)
  check_text(report)

  local lines = vim.tbl_map(function(finding)
    return ('%s. Fix: %s'):format(finding.problem, finding.fix)
  end, findings)
  api.nvim_echo({ { #lines > 0 and table.concat(lines, '\n') or 'Nothing is wrong with the folds here' } }, true, {})
  return findings
end

return M
