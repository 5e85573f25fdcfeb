-- Highlights headings in comments, with extmarks so that syntax is not disturbed.
local regex = require('unobtrusive_fold.base.regex')
local views = require('unobtrusive_fold.window.views')

local M = {}

local api = vim.api
local namespace = api.nvim_create_namespace('unobtrusive_fold_outline')
---@type unobtrusive_fold.BufferMap
local highlighted = {}

---@param buffer unobtrusive_fold.Buffer
---@return table<string, string>
function M.patterns(buffer)
  local ignore = (buffer.options.outline or {}).ignore
  return { ['outline.ignore'] = ignore and ignore ~= '' and regex.cased(ignore) or nil }
end

---@param buffer unobtrusive_fold.Buffer
function M.released(buffer)
  if highlighted[buffer] and api.nvim_buf_is_valid(buffer.buf) then
    api.nvim_buf_clear_namespace(buffer.buf, namespace, 0, -1)
  end
  highlighted[buffer] = nil
end

---@param buffer unobtrusive_fold.Buffer
---@param titles integer[][]
local function highlight(buffer, titles)
  require('unobtrusive_fold.base.highlights')
  local options = buffer.options.outline or {}
  M.released(buffer)
  for _, title in ipairs(titles) do
    local row, from, to = unpack(title)
    local function mark(group, first, last, priority)
      local extent = { end_col = last, hl_group = group, priority = priority, strict = false, end_right_gravity = true }
      highlighted[buffer] = pcall(api.nvim_buf_set_extmark, buffer.buf, namespace, row, first, extent)
        or highlighted[buffer]
    end
    if options.highlight_delimiters ~= false then
      mark('UnobtrusiveFoldDelimiter', 0, from, 130)
      mark('UnobtrusiveFoldDelimiter', to, #api.nvim_buf_get_lines(buffer.buf, row, row + 1, true)[1], 130)
    end
    if options.highlight_titles ~= false then
      mark('UnobtrusiveFoldTitle', from, to, 131)
    end
  end
end

---@param buffer unobtrusive_fold.Buffer
function M.updated(buffer)
  local titles = buffer.cache.titles
  if (highlighted[buffer] or #titles > 0) and next(views.active(buffer)) then
    highlight(buffer, titles)
  end
end

return M
