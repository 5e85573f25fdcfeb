-- The ranges of the editor's own parsers and `folds` queries.
local limits = require('unobtrusive_fold.config.limits')

local M = {}

local ts = vim.treesitter
--- The parse holds the editor.
local MAX_BYTES = 200000

---@param language string
---@return table? query
local function folds_query(language)
  return (ts.query.get or ts.query.get_query)(language, 'folds')
end

--- The ranges, each with its node's type for a kind; false if the buffer's language has no parser or no query.
---@param buf integer
---@return table[]|false
function M.read(buf)
  local filetype = vim.bo[buf].filetype
  local language = ts.language.get_lang and ts.language.get_lang(filetype) or filetype
  local has_parser, parser = pcall(ts.get_parser, buf, language)
  if not (has_parser and parser and folds_query(language)) then
    return false
  elseif limits.bytes(buf) > MAX_BYTES then
    return {}
  end
  local items = {}
  local function range(node, metadata)
    local found = ts.get_range and ts.get_range(node, buf, metadata)
    return unpack(found and { found[1], found[2], found[4], found[5] } or { node:range() })
  end
  parser:parse(true)
  parser:for_each_tree(function(tree, owner)
    local query = folds_query(owner:lang())
    if not query then
      return
    end
    for _, match, metadata in query:iter_matches(tree:root(), buf, 0, -1, { all = true }) do
      for id, nodes in pairs(match) do
        if query.captures[id] == 'fold' then
          nodes = type(nodes) == 'table' and nodes or { nodes }
          local _, _, last, column = range(nodes[#nodes], metadata[id])
          local first = range(nodes[1], metadata[id])
          table.insert(items, { line = first, ['end'] = last - (column == 0 and 1 or 0), kind = nodes[1]:type() })
        end
      end
    end
  end)
  return items
end

return M
