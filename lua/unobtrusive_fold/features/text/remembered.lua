-- Wordings in the cache on disk, which has them as places in the buffer and a preset's own strings.
local remembered = require('unobtrusive_fold.buffer.remembered')

local M = {}

local UNKEYED = { lines = false, lastLine = false, nextLine = false, options = false }

--- The same in every editor. An entry is of one text, so the fold's place stands for its lines.
---@param cache unobtrusive_fold.TextCache
---@param fold unobtrusive_fold.ClosedFold
---@param concealed? table[]
---@return string
local function key_of(cache, fold, concealed)
  cache.key = cache.key or remembered.key({ cache.window, cache.options, vim.o.ambiwidth, vim.o.emoji })
  local facts = vim.tbl_extend('force', fold.facts, UNKEYED, { concealed = concealed or false, inline = false })
  return remembered.key({ cache.key, fold.first, facts })
end

--- What the user's functions return is no place in the buffer.
---@param options table
---@return boolean
local function has_functions(options)
  local components = vim.list_extend({ unpack(options.left or {}) }, options.right or {})
  return vim.tbl_contains(vim.tbl_map(type, components), 'function')
end

--- The fold's wording as an earlier host gave it, while the present one has not answered.
---@param cache unobtrusive_fold.TextCache
---@param fold unobtrusive_fold.ClosedFold of the current buffer, with its facts
---@return unobtrusive_fold.wire.Wording?
function M.recall(cache, fold)
  local texts = cache.buffer and not fold.facts.inline and remembered.texts(cache.buffer)
  local placed = texts and texts[key_of(cache, fold, fold.facts.concealed)]
  if not placed then
    return nil
  end
  local function spell(part)
    return type(part) == 'string' and part or vim.fn.getline(fold.first + part[1]):sub(part[2], part[3])
  end
  for _, piece in ipairs(placed.pieces) do
    piece.text = table.concat(vim.tbl_map(spell, piece.parts))
  end
  return placed
end

--- The wordings of a window's folds, for the host to remember.
---@param cache unobtrusive_fold.TextCache
---@return unobtrusive_fold.wire.WordedFold[]
function M.list(cache)
  local worded = {}
  local function add(fold, wording, concealed)
    local key = key_of(cache, fold, concealed)
    table.insert(worded, { key = key, start = fold.first - 1, ['end'] = fold.last - 1, wording = wording })
  end
  for _, fold in pairs(has_functions(cache.options) and {} or cache.folds) do
    if fold.undressed then
      add(fold, fold.undressed)
    end
    if fold.wording ~= fold.undressed and not fold.facts.inline then
      add(fold, fold.wording, fold.facts.concealed)
    end
  end
  return worded
end

return M
