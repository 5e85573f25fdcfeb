-- What the editor's highlighting says about a buffer's text.
local version = require('unobtrusive_fold.base.version')

local M = {}

local api, fn = vim.api, vim.fn
local MAX_COLUMNS = 500
local DETAILS = { details = true }
local VIRTUAL_TEXT = { details = true, type = 'virt_text' }

---@param buf integer
---@return table? highlighter
function M.treesitter(buf)
  local module = package.loaded['vim.treesitter.highlighter']
  return module and module.active[buf]
end

--- Something that the highlighting says of the bytes `from` to before `to` of a row.
---@alias unobtrusive_fold.Span { from: integer, to: number, name?: string, group?: string, conceal?: string }

--- The tree-sitter captures on a row, outer ones first.
---@param buf integer
---@param row integer from 0
---@return unobtrusive_fold.Span[]
local function captures(buf, row)
  local highlighter, found = M.treesitter(buf), {}
  local function collect(tree, parser)
    local query = highlighter:get_query(parser:lang()):query()
    for capture, node, metadata in query:iter_captures(tree:root(), buf, row, row + 1) do
      local name, own = query.captures[capture], metadata[capture] or {}
      local start_row, from, end_row, to = node:range()
      if start_row <= row and end_row >= row then
        local colours = not (name:find('spell$') or name:find('^_') or name == 'conceal')
        table.insert(found, {
          from = start_row < row and 0 or from,
          to = end_row > row and math.huge or to,
          name = name,
          group = colours and ('@%s.%s'):format(name, parser:lang()) or nil,
          conceal = metadata.conceal or own.conceal,
        })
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
  for _, id in ipairs(fn.synstack(row + 1, column + 1)) do
    table.insert(names, fn.synIDattr(id, 'name'))
  end
  for _, capture in ipairs(captures(api.nvim_get_current_buf(), row)) do
    names[#names + 1] = capture.from <= column and column < capture.to and '@' .. capture.name or nil
  end
  return names
end

--- Whether a highlighter's query conceals anything. Most do not, and reading captures is slow.
local conceals = setmetatable({}, { __mode = 'k' })
local function can_conceal(highlighter)
  if highlighter and conceals[highlighter] == nil then
    local query = highlighter:get_query(highlighter.tree:lang()):query()
    conceals[highlighter] = vim.inspect(query and query.info.patterns):find('conceal') ~= nil
  end
  return conceals[highlighter]
end

--- Adds a server's tokens on a row of the current buffer, and what extmarks conceal there.
---@param found unobtrusive_fold.Span[]
---@param row integer from 0
---@return unobtrusive_fold.Span[]
local function with_marks(found, row)
  local marks = version.lists_all_marks and api.nvim_buf_get_extmarks(0, -1, { row, 0 }, { row, -1 }, DETAILS)
  for _, mark in ipairs(marks or {}) do
    local details = mark[4]
    if details.end_row == row then
      local token = tostring(details.hl_group):match('^@lsp.*')
      table.insert(found, { from = mark[3], to = details.end_col, group = token, conceal = details.conceal })
    end
  end
  return found
end

local function has_syntax()
  return vim.bo.syntax ~= '' or not M.treesitter(api.nvim_get_current_buf())
end

--- What the current window hides of a row, and the text that it shows there.
---@param row integer from 0
---@return { from: integer, to: integer, text: string }[]
function M.concealed(row)
  local level, found, region = vim.wo.conceallevel, {}, nil
  local length = level > 0 and math.min(#fn.getline(row + 1), MAX_COLUMNS) or 0
  for column = 1, has_syntax() and length or 0 do
    local hidden, text, id = unpack(fn.synconcealed(row + 1, column))
    if hidden == 1 then
      found[#found + 1] = id ~= region and { from = column - 1, text = text } or nil
      found[#found].to = column
    end
    region = hidden == 1 and id or nil
  end
  local buf = api.nvim_get_current_buf()
  local captured = length > 0 and can_conceal(M.treesitter(buf)) and captures(buf, row) or {}
  for _, span in ipairs(length > 0 and with_marks(captured, row) or {}) do
    local text = level == 3 and '' or (level == 1 and span.conceal == '') and ' ' or span.conceal
    found[#found + 1] = span.conceal and { from = span.from, to = math.min(span.to, length), text = text } or nil
  end
  return found
end

--- The inline virtual text on a row of the current buffer, each chunk with the byte before which it stands.
---@param row integer from 0
---@return { byte: integer, text: string, groups: string[] }[]
function M.inline(row)
  local found = {}
  local marks = version.has_inline_text and api.nvim_buf_get_extmarks(0, -1, { row, 0 }, { row, -1 }, VIRTUAL_TEXT)
  for _, mark in ipairs(marks or {}) do
    local details = mark[4] or {}
    local shows = details.virt_text_pos == 'inline' and not details.invalid
    for _, chunk in ipairs(shows and details.virt_text or {}) do
      local groups = type(chunk[2]) == 'table' and chunk[2] or { chunk[2] }
      table.insert(found, { byte = mark[3], text = chunk[1], groups = groups })
    end
  end
  return found
end

--- Some text of the current buffer in chunks, each with its highlight groups, the weakest first.
---@param text string
---@param row integer from 0
---@param byte integer where the text starts in its line, from 0
---@return { [1]: string, [2]: string[] }[]
function M.chunks(text, row, byte)
  local all, chunks = with_marks(captures(api.nvim_get_current_buf(), row), row), {}
  local by_syntax = has_syntax()
  for at, char in text:gmatch('()(.[\128-\191]*)') do
    local column, last = byte + at - 1, chunks[#chunks]
    local syntax = by_syntax and fn.synID(row + 1, column + 1, 1) or 0
    local groups = { syntax > 0 and fn.synIDattr(syntax, 'name') or nil }
    for _, span in ipairs(all) do
      groups[#groups + 1] = span.from <= column and column < span.to and span.group or nil
    end
    if last and table.concat(last[2]) == table.concat(groups) then
      last[1] = last[1] .. char
    else
      table.insert(chunks, { char, groups })
    end
  end
  return chunks
end

return M
