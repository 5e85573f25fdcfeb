-- Gathers what the host needs to word a fold of the current window.
local colours = require('unobtrusive_fold.base.colours')
local counts = require('unobtrusive_fold.features.text.counts')
local message = require('unobtrusive_fold.base.message')
local regex = require('unobtrusive_fold.base.regex')

local M = {}

local fn = vim.fn
--- Enough to find a title or the end of a comment, whatever the fold's length.
local HEAD_LINES, MAX_CHARS = 40, 500
--- The components of presets that need facts of their own.
local PRESET_PARTS = { quiet = { 'diagnostics', 'changes' }, pretty = { 'percentage' } }

--- The text as Neovim would display it, apart from tabs.
---@param text string
---@return string
local function printable(text)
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
  return vim.tbl_map(printable, vim.api.nvim_buf_get_lines(0, first - 1, last, false))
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

--- What a user's function returns, as the host's chunks.
---@param component function
---@param fold table
---@return table[]
local function chunks_from(component, fold)
  local text, group = component(fold)
  return vim.tbl_map(function(chunk)
    local groups = vim.tbl_map(function(name)
      return type(name) == 'number' and fn.synIDattr(name, 'name') or tostring(name)
    end, type(chunk[2]) == 'table' and chunk[2] or { chunk[2] or nil })
    return { printable(tostring(chunk[1] or '')), groups }
  end, type(text) == 'table' and text or { { text, type(group) == 'string' and group } })
end

--- Calls the user's functions, and counts what the named components show.
---@param components? (string|function)[]
---@param facts table
---@param fold unobtrusive_fold.ClosedFold
---@param lists table
---@return table?
local function evaluate(components, facts, fold, lists)
  return components
    and vim.tbl_map(function(component)
      if type(component) == 'function' then
        local chunks = colours.chunks(facts.lines[1], fold.first - 1, 0)
        return chunks_from(component, { first = fold.first, last = fold.last, level = fold.level, chunks = chunks })
      end
      local totals = counts.within(lists, component, fold.first, fold.last)
      if totals then
        facts[component] = component == 'matches' and totals[1] or totals
      end
      facts.signs = component == 'diagnostics' and math.max(unpack(totals)) > 0 and counts.signs() or facts.signs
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
---@param fold unobtrusive_fold.ClosedFold
---@param lists table
---@return table
function M.fold(options, fold, lists)
  local facts = { count = fold.last - fold.first + 1, level = fold.level }
  facts.lines = printable_lines(fold.first, math.min(fold.last, fold.first + HEAD_LINES))
  facts.lastLine = printable(fn.getline(fold.last))
  facts.nextLine = printable(fn.getline(fn.nextnonblank(fold.last + 1)))
  facts.stopWords = stop_words(options.stop_words, facts.lines)
  facts.options = vim.tbl_extend('force', {}, options)
  local ok, err = pcall(function()
    evaluate(PRESET_PARTS[options.preset], facts, fold, lists)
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

--- The host's `Concealed` for these rows of a fold, or nil if all their text shows.
---@param first integer
---@param rows integer[]
---@return table[]?
function M.concealed(first, rows)
  local all = {}
  for _, row in ipairs(rows) do
    for _, range in ipairs(colours.concealed(first + row - 1)) do
      range.row, all[#all + 1] = row, range
    end
  end
  return all[1] and all
end

--- The host's `Inline` for a row of a fold, or nil if it has none.
---@param first integer
---@param row? integer
---@return table[]?
function M.inline(first, row)
  local all = {}
  for index, chunk in ipairs(row and colours.inline(first + row - 1) or {}) do
    local text = printable(chunk.text):gsub('\t', ' ')
    all[index] = { row = row, byte = chunk.byte, text = text, groups = chunk.groups }
  end
  return all[1] and all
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
