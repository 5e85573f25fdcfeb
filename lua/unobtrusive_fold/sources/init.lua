-- The editor sides of sources: Vim regexes to match, and what only the editor knows.
local changes = require('unobtrusive_fold.buffer.changes')
local known = require('unobtrusive_fold.config.sources')

local M = {}

--- Each hook is optional, and is given the buffer.
---@class unobtrusive_fold.EditorSide
---@field patterns? fun(buffer: unobtrusive_fold.Buffer): table<string, string> Vim regexes to match, by name
---@field stamp? fun(buffer: unobtrusive_fold.Buffer): any changes when the text does so without an event
---@field gather? fun(buffer: unobtrusive_fold.Buffer): table[] what to report along with the whole text
---@field updated? fun(buffer: unobtrusive_fold.Buffer) the host has answered for the present text
---@field released? fun(buffer: unobtrusive_fold.Buffer) the source is no longer used, and the buffer may be gone

local HAS_SIDE =
  { lsp = true, outline = true, overlay = true, pair = true, pattern = true, quickfix = true, search = true }

---@type table<unobtrusive_fold.Buffer, table<string, unobtrusive_fold.EditorSide>>
local in_use = {}

---@param buffer unobtrusive_fold.Buffer
---@param sides? table<string, unobtrusive_fold.EditorSide>
local function use(buffer, sides)
  for name, side in pairs(in_use[buffer] or {}) do
    if side.released and not (sides and sides[name]) then
      side.released(buffer)
    end
  end
  in_use[buffer] = sides
end

---@param filetype string
---@return string[]
local function default_sources(filetype)
  for part in filetype:gmatch('[^.]+') do
    if known.by_filetype[part] then
      return known.by_filetype[part]
    end
  end
  return known.of_code
end

--- Picks the buffer's editor sides, and returns what they add to its settings.
---@param buffer unobtrusive_fold.Buffer
---@return { patterns: table<string, string>, stamps: table, highlighting?: string }
function M.describe(buffer)
  local default = default_sources(vim.bo[buffer.buf].filetype)
  local sides, patterns, stamps = {}, {}, {}
  local overlay = buffer.request.overlay and { 'overlay', buffer.request.overlay.name } or {}
  for _, name in ipairs(vim.fn.flatten({ buffer.request.sources or buffer.options.sources or default, overlay })) do
    local side = HAS_SIDE[name] and require('unobtrusive_fold.sources.' .. name) or {}
    sides[name], stamps[name] = side, side.stamp and side.stamp(buffer)
    patterns = vim.tbl_extend('force', patterns, side.patterns and side.patterns(buffer) or {})
  end
  use(buffer, sides)
  local highlighting = sides.char and require('unobtrusive_fold.sources.masks').highlighter(buffer.buf)
  return { patterns = patterns, stamps = stamps, highlighting = highlighting }
end

---@param buffer unobtrusive_fold.Buffer
function M.gather(buffer)
  for name, side in pairs(in_use[buffer]) do
    if side.gather then
      changes.report(buffer.changes, name, side.gather(buffer))
    end
  end
end

---@param buffer unobtrusive_fold.Buffer
function M.on_applied(buffer)
  for _, side in pairs(in_use[buffer] or {}) do
    if side.updated then
      side.updated(buffer)
    end
  end
end

---@param buffer unobtrusive_fold.Buffer
function M.on_released(buffer)
  use(buffer)
end

return M
