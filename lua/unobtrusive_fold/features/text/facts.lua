-- Gathers what the host needs to word a fold of the current window.
local counts = require('unobtrusive_fold.features.text.counts')
local message = require('unobtrusive_fold.base.message')
local regex = require('unobtrusive_fold.base.regex')

local M = {}

local fn = vim.fn
--- Enough to find a title or the end of a comment, whatever the fold's length.
local HEAD_LINES, MAX_CHARS = 40, 500

--- The text as Neovim would display it, apart from tabs.
---@param text string
---@return string
function M.printable(text)
  text = text:sub(1, 4 * MAX_CHARS):gsub('%z', '\n')
  if not text:find('[^\t -~]') then
    return text:sub(1, MAX_CHARS)
  end
  return (fn.strcharpart(text, 0, MAX_CHARS):gsub('[^\t]+', fn.strtrans))
end

---@param first integer
---@param last integer
---@return string[]
local function printable_lines(first, last)
  return vim.tbl_map(M.printable, vim.api.nvim_buf_get_lines(0, first - 1, last, false))
end

--- The host's `WindowFacts`.
---@param width integer
---@return table
function M.window(width)
  local fillchars = vim.api.nvim_eval('&fillchars')
  return {
    width = width,
    textwidth = vim.bo.textwidth,
    fillchar = (',' .. fillchars):match('.*,fold:(.[\128-\191]*)') or (vim.o.ambiwidth == 'double' and '-' or '·'),
    tabstop = vim.bo.tabstop,
    filetype = vim.bo.filetype,
    foldmethod = vim.wo.foldmethod,
    foldmarker = vim.wo.foldmarker,
    commentstring = vim.bo.commentstring,
  }
end

--- Calls the user's functions, and counts what the named components show.
---@param components? (string|function)[]
---@param facts table
---@param fold { first: integer, last: integer, level: integer }
---@param lists table
---@return table?
local function evaluate(components, facts, fold, lists)
  return components
    and vim.tbl_map(function(component)
      if type(component) == 'function' then
        local text, group = component(fold)
        return { text = M.printable(tostring(text or '')), group = type(group) == 'string' and group or nil }
      end
      local totals = counts.within(lists, component, fold.first, fold.last)
      if totals then
        facts[component] = component == 'matches' and totals[1] or totals
      end
      facts.bufferLines = component == 'percentage' and fn.line('$') or facts.bufferLines
      return component
    end, components)
end

---@param patterns? string[]
---@param lines string[]
---@return string[]
local function stop_words(patterns, lines)
  local words = {}
  for _, pattern in ipairs(patterns or {}) do
    for _, line in ipairs(lines) do
      local word = fn.matchstr(line, regex.cased(pattern))
      words[#words + 1] = word ~= '' and word or nil
    end
  end
  return words
end

--- The host's `FoldFacts`, without `widths`.
---@param options table
---@param fold { first: integer, last: integer, level: integer }
---@param lists table
---@return table
function M.fold(options, fold, lists)
  local telling = (options.preset or 'plain') ~= 'plain' or options.left
  local facts = { count = fold.last - fold.first + 1, level = fold.level }
  facts.lines = printable_lines(fold.first, telling and math.min(fold.last, fold.first + HEAD_LINES) or fold.first)
  facts.lastLine = options.add_close_pattern == 'last_line' and printable_lines(fold.last, fold.last)[1] or nil
  facts.bufferLines = options.preset == 'pretty' and fn.line('$') or nil
  facts.stopWords = stop_words(options.stop_words, facts.lines)
  facts.options = vim.tbl_extend('force', {}, options)
  local ok, err = pcall(function()
    facts.options.left = evaluate(options.left, facts, fold, lists)
    facts.options.right = evaluate(options.right, facts, fold, lists)
  end)
  if not ok then
    local cause = message.cause(err)
    message.once(('a function in text.left or text.right failed (%s); fix it or remove it'):format(cause), 'component')
    facts.options = {}
  end
  return facts
end

--- Neovim's widths for all characters beyond ASCII in the text.
---@param text string
---@return table<string, integer>
function M.widths(text)
  local widths = vim.empty_dict()
  for run in text:gmatch('[ -~]?[\128-\255]+') do
    for _, char in ipairs(fn.split(run, '\\zs')) do
      widths[char] = widths[char] or (#char > 1 and fn.strwidth(char) or nil)
    end
  end
  return widths
end

return M
