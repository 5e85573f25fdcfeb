-- All that a buffer's folds depend on apart from its text. Writes a buffer's `request`, `options` and `settings`.
local changes = require('unobtrusive_fold.buffer.changes')
local hooks = require('unobtrusive_fold.buffer.hooks')
local options = require('unobtrusive_fold.config.options')

local M = {}

--- Options that no source reads, some of which hold functions.
local EDITOR_ONLY = { 'text', 'preview', 'keys', 'auto', 'freeze', 'cite', 'append', 'node' }

--- Reads the options again. If they changed, the folds are stale.
---@param buffer unobtrusive_fold.Buffer
---@param request? unobtrusive_fold.Request replaces the earlier one
function M.refresh(buffer, request)
  local buf, old = buffer.buf, buffer.settings
  buffer.request = request or buffer.request
  if buffer.status ~= 'loaded' then
    return
  end
  local win = buf == vim.api.nvim_get_current_buf() and 0 or vim.fn.win_findbuf(buf)[1]
  local window, bo = win and vim.wo[win] or old or vim.go, vim.bo[buf]
  local filetype = bo.filetype
  buffer.options = options.for_buffer(buf)
  local shared = vim.tbl_extend('force', {}, buffer.options)
  for _, name in ipairs(EDITOR_ONLY) do
    shared[name] = nil
  end
  -- A file that Neovim does not know is `conf` to it if it starts with `#`.
  -- A filetype that was cleared stays so.
  local is_unknown = (filetype == '' or filetype == 'conf') and (not old or old.extension)
  local new = vim.tbl_extend('error', hooks.describe_sources(buffer), {
    request = buffer.request,
    options = shared,
    filetype = filetype,
    extension = is_unknown and (vim.api.nvim_buf_get_name(buf):match('%.%w+$') or '') or nil,
    commentstring = bo.commentstring,
    tabstop = bo.tabstop,
    foldmarker = window.foldmarker,
    foldnestmax = window.foldnestmax,
  })
  if vim.deep_equal(old, new) then
    return
  end
  buffer.settings = new
  changes.outdate(buffer.changes)
  if old and not vim.deep_equal({ old.patterns, old.stamps }, { new.patterns, new.stamps }) then
    changes.drop_hunks(buffer.changes)
  end
end

return M
