-- All that a buffer's folds depend on apart from its text, as the host gets it.
local changes = require('unobtrusive_fold.buffer.changes')
local options = require('unobtrusive_fold.config.options')
local sources = require('unobtrusive_fold.sources')

local M = {}

local api = vim.api

--- Options that no source reads, some of which hold functions.
local EDITOR_ONLY = { 'text', 'preview', 'keys', 'auto', 'freeze', 'cite', 'append' }

--- Reads the options again. If they changed, the folds are stale.
---@param buffer unobtrusive_fold.Buffer
function M.refresh(buffer)
  local buf, old = buffer.buf, buffer.settings
  if not buffer.attached then
    return
  end
  local win = buf == api.nvim_get_current_buf() and 0 or vim.fn.win_findbuf(buf)[1]
  local window = win and vim.wo[win] or old or vim.go
  buffer.options = options.for_buffer(buf)
  local shared = vim.tbl_extend('force', {}, buffer.options)
  for _, name in ipairs(EDITOR_ONLY) do
    shared[name] = nil
  end
  local uses_highlighting = vim.tbl_contains(buffer.request.sources or shared.sources or {}, 'char')
  local patterns, stamps = sources.configure(buffer)
  local new = {
    request = buffer.request,
    options = shared,
    filetype = vim.bo[buf].filetype,
    commentstring = vim.bo[buf].commentstring,
    tabstop = vim.bo[buf].tabstop,
    foldmarker = window.foldmarker,
    foldnestmax = window.foldnestmax,
    patterns = patterns,
    stamps = stamps,
    highlighting = uses_highlighting and require('unobtrusive_fold.sources.masks').highlighter(buf) or nil,
  }
  if vim.deep_equal(old, new) then
    return
  end
  buffer.settings, buffer.reconfigured, buffer.due = new, true, true
  buffer.version = buffer.version + 1
  if old and not vim.deep_equal({ old.patterns, old.stamps }, { patterns, stamps }) then
    changes.resend(buffer)
  end
end

return M
