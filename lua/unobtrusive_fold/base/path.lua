-- Paths, however they are spelt.
local version = require('unobtrusive_fold.base.version')

local M = {}

M.is_windows = vim.fn.has('win32') == 1

--- With forward slashes between its parts.
---@param path string
---@return string
function M.slashed(path)
  return M.is_windows and (path:gsub('\\', '/')) or path
end

--- The same for all spellings of a file's path, and for links to it.
---@param path string absolute
---@return string
function M.identity(path)
  local real = M.slashed(version.uv.fs_realpath(path) or vim.fn.resolve(path))
  return M.is_windows and vim.fn.tolower(real) or real
end

return M
