-- What the editor's highlighting says about a buffer's text.
local M = {}

---@param buf integer
---@return table? highlighter
function M.treesitter(buf)
  local module = package.loaded['vim.treesitter.highlighter']
  return module and module.active[buf]
end

--- The tree-sitter captures on a row, outer ones first, with the byte columns that they cover there.
---@param buf integer
---@param row integer from 0
---@return { name: string, language: string, from: integer, to: number }[]
function M.captures(buf, row)
  local highlighter, found = M.treesitter(buf), {}
  local function collect(tree, parser)
    local query = highlighter:get_query(parser:lang()):query()
    for capture, node in query:iter_captures(tree:root(), buf, row, row + 1) do
      local start_row, from, end_row, to = node:range()
      if start_row <= row and end_row >= row then
        from, to = start_row < row and 0 or from, end_row > row and math.huge or to
        table.insert(found, { name = query.captures[capture], language = parser:lang(), from = from, to = to })
      end
    end
  end
  if highlighter then
    highlighter.tree:parse({ row, row + 1 })
    highlighter.tree:for_each_tree(function(tree, parser)
      -- An injected language may have no query.
      pcall(collect, tree, parser)
    end)
  end
  return found
end

--- The syntax groups and captures at a place in the current buffer, outer ones first.
---@param row integer from 0
---@param column integer from 0
---@return string[]
function M.names_at(row, column)
  local names = {}
  for _, id in ipairs(vim.fn.synstack(row + 1, column + 1)) do
    table.insert(names, vim.fn.synIDattr(id, 'name'))
  end
  for _, capture in ipairs(M.captures(vim.api.nvim_get_current_buf(), row)) do
    names[#names + 1] = capture.from <= column and column < capture.to and '@' .. capture.name or nil
  end
  return names
end

--- Visits each character of some text from the current buffer, with its highlight group if it has one.
---@param text string
---@param row integer from 0
---@param byte integer where the text starts in its line, from 0
---@param visit fun(char: string, group?: string)
function M.each_char(text, row, byte, visit)
  local captures = M.captures(vim.api.nvim_get_current_buf(), row)
  for at, char in text:gmatch('()(.[\128-\191]*)') do
    local column = byte + at - 1
    local group = #captures == 0 and vim.fn.synIDattr(vim.fn.synID(row + 1, column + 1, 1), 'name') or ''
    for _, capture in ipairs(captures) do
      local colours = not (capture.name:find('spell$') or capture.name:find('^_') or capture.name == 'conceal')
      if colours and capture.from <= column and column < capture.to then
        group = ('@%s.%s'):format(capture.name, capture.language)
      end
    end
    visit(char, group ~= '' and group or nil)
  end
end

return M
