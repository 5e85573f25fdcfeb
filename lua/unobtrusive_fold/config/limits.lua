-- What is too big or too deep to fold.
local message = require('unobtrusive_fold.base.message')

local M = {}

--- Neovim nests folds no deeper.
M.MAX_LEVEL = 20

local MAX_LINES, MAX_BYTES = 2000000, 256 * 1024 * 1024
local LIGHT_BYTES = 512 * 1024

---@param buf integer
---@return integer
function M.bytes(buf)
  return vim.api.nvim_buf_get_offset(buf, vim.api.nvim_buf_line_count(buf))
end

--- Whether the buffer folds soon enough to wait for where no result depends on it.
---@param buf integer
---@return boolean
function M.is_light(buf)
  return M.bytes(buf) <= LIGHT_BYTES
end

--- Whether the buffer is more than the host takes; it says so once.
---@param buf integer
---@return boolean
function M.refuses(buf)
  local excess = vim.api.nvim_buf_line_count(buf) > MAX_LINES and '2,000,000 lines'
    or M.bytes(buf) > MAX_BYTES and '256 MB'
  if excess then
    message.once(('buffer %d is over %s and is not folded; split the file'):format(buf, excess))
  end
  return excess ~= false
end

--- Whether the buffer is longer than the user wants folded.
---@param buf integer
---@return boolean
function M.declines(buf)
  local max_lines = vim.g.unobtrusive_fold_max_lines or 0
  if type(max_lines) ~= 'number' then
    message.once(('g:unobtrusive_fold_max_lines is %s; it accepts a number'):format(vim.inspect(max_lines)))
    return false
  end
  return max_lines > 0 and vim.api.nvim_buf_line_count(buf) > max_lines
end

return M
