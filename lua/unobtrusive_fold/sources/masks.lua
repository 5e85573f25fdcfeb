-- Tells the host which lines the editor highlights as a comment or as code.
local colours = require('unobtrusive_fold.base.colours')

local M = {}

local api, fn = vim.api, vim.fn

--- Names what highlights the buffer; when that changes, the answers do.
---@param buf integer
---@return string
function M.highlighter(buf)
  return colours.treesitter(buf) and 'treesitter' or vim.bo[buf].syntax
end

---@param row integer
---@return boolean
local function is_masked(row)
  local all = table.concat(colours.names_at(row, #fn.getline(row + 1):match('^%s*')), ' '):lower()
  return (all:find('comment') or all:find('code') or all:find('snippet')) ~= nil
end

---@type string?
local probed

--- Answers for the first non-blank character of each row; nil if the text has changed since `tick`.
---@param buf integer
---@param tick integer
---@param rows integer[]
---@return boolean[]?
function M.probe(buf, tick, rows)
  if not api.nvim_buf_is_loaded(buf) or api.nvim_buf_get_changedtick(buf) ~= tick then
    return nil
  end
  local answers = {}
  api.nvim_buf_call(buf, function()
    -- Syntax takes edits in only at a redraw, or when it is changed itself.
    if vim.b.current_syntax and probed ~= buf .. ' ' .. tick then
      probed = buf .. ' ' .. tick
      vim.cmd('syntax cluster unobtrusiveFoldNothing contains=NONE')
    end
    for index, row in ipairs(rows) do
      answers[index] = is_masked(row)
    end
  end)
  return answers
end

return M
