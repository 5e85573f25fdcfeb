-- Tells the host which lines the editor highlights as a comment or as code.
local M = {}

local api, fn = vim.api, vim.fn

---@param buf integer
---@return table? highlighter
local function treesitter_highlighter(buf)
  local module = package.loaded['vim.treesitter.highlighter']
  return module and module.active[buf]
end

--- Names what highlights the buffer; when that changes, the answers do.
---@param buf integer
---@return string
function M.highlighter(buf)
  return treesitter_highlighter(buf) and 'treesitter' or vim.bo[buf].syntax
end

---@param name string
---@return boolean
local function masks(name)
  name = name:lower()
  return (name:find('comment') or name:find('code') or name:find('snippet')) ~= nil
end

---@param highlighter table
---@param row integer
---@param column integer
---@return boolean
local function masked_by_capture(highlighter, row, column)
  local masked = false
  highlighter.tree:parse({ row, row + 1 })
  highlighter.tree:for_each_tree(function(tree, language)
    local query = highlighter:get_query(language:lang()):query()
    if not query then
      return
    end
    for capture, node in query:iter_captures(tree:root(), highlighter.bufnr, row, row + 1) do
      local start_row, start_column, end_row, end_column = node:range()
      local covers = (start_row < row or start_column <= column) and (end_row > row or end_column > column)
      masked = masked or (covers and start_row <= row and end_row >= row and masks(query.captures[capture]))
    end
  end)
  return masked
end

---@param row integer
---@param column integer
---@return boolean
local function masked_by_syntax(row, column)
  for _, id in ipairs(fn.synstack(row + 1, column + 1)) do
    if masks(fn.synIDattr(id, 'name')) then
      return true
    end
  end
  return false
end

--- Answers for the first non-blank character of each row; nil if the text has changed since `tick`.
---@param buf integer
---@param tick integer
---@param rows integer[]
---@return boolean[]?
function M.probe(buf, tick, rows)
  if not api.nvim_buf_is_loaded(buf) or api.nvim_buf_get_changedtick(buf) ~= tick then
    return nil
  end
  local highlighter, answers = treesitter_highlighter(buf), {}
  api.nvim_buf_call(buf, function()
    for index, row in ipairs(rows) do
      local column = #fn.getline(row + 1):match('^%s*')
      answers[index] = masked_by_syntax(row, column)
        or (highlighter ~= nil and select(2, pcall(masked_by_capture, highlighter, row, column)) == true)
    end
  end)
  return answers
end

return M
