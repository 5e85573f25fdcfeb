-- Resolves options: `g:unobtrusive_fold` and `setup()`, then their `filetypes`, then `b:unobtrusive_fold`.
local limits = require('unobtrusive_fold.config.limits')
local message = require('unobtrusive_fold.base.message')
local schema = require('unobtrusive_fold.config.schema')
local signals = require('unobtrusive_fold.base.signals')
local validate = require('unobtrusive_fold.config.validate')

local M = {}

--- Of the options that the editor side reads.
local DEFAULTS = {
  auto = false,
  exclude_filetypes = {},
  node = 'node',
  update = 'live',
  triggers = { write = true, commands = true, motions = true },
}

---@type table?
local from_setup

---@param rule unobtrusive_fold.Rule
---@param value any
---@param path string
---@param problems? string[] collects them; without it each is reported once
---@return table?
local function checked(rule, value, path, problems)
  if value == nil then
    return nil
  end
  local found = problems or {}
  local result = validate.check(rule, value, path, found)
  if not problems then
    vim.tbl_map(message.once, found)
  end
  return result
end

---@param problems? string[]
---@return table
function M.global(problems)
  local variable = checked(schema.global, vim.g.unobtrusive_fold, 'g:unobtrusive_fold', problems)
  local merged = validate.merge(schema.global, DEFAULTS, variable)
  return validate.merge(schema.global, merged, checked(schema.global, from_setup, 'setup()', problems))
end

--- Nested tables are shared: do not change them.
---@param filetype string
---@param problems? string[]
---@return table
function M.for_filetype(filetype, problems)
  local options = vim.tbl_extend('force', {}, M.global(problems))
  local filetypes = options.filetypes or {}
  options.filetypes = nil
  -- `markdown.pandoc` takes the options of both, then its own.
  for part in (filetype:find('.', 1, true) and filetype or ''):gmatch('[^.]+') do
    options = validate.merge(schema.buffer, options, filetypes[part])
  end
  return validate.merge(schema.buffer, options, filetypes[filetype])
end

---@param buf integer
---@param problems? string[]
---@return table
function M.for_buffer(buf, problems)
  local own = checked(schema.buffer, vim.b[buf].unobtrusive_fold, 'b:unobtrusive_fold', problems)
  return validate.merge(schema.buffer, M.for_filetype(vim.bo[buf].filetype, problems), own)
end

--- Whether a file's first folds could hide a line, or move the cursor.
---@param resolved table
---@param level number the window's 'foldlevel' when they come
---@return boolean
function M.shows_at_opening(resolved, level)
  local closes_some = resolved.start == 'definitions' or resolved.close_kinds or resolved.persist
  return closes_some and true or level < limits.MAX_LEVEL
end

---@param options? table
function M.setup(options)
  from_setup = options
  M.global()
  signals.options_changed.emit()
end

return M
