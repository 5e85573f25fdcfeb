-- `persist`: hands a window's open and closed folds and its cursor to the host, which saves them.
local host = require('unobtrusive_fold.host')
local native = require('unobtrusive_fold.window.native')
local state = require('unobtrusive_fold.window.state')
local windows = require('unobtrusive_fold.window.views')

local M = {}

local api, fn = vim.api, vim.fn
local QUIT_MS = 150

--- One file a document, so that no editor or fault can harm another document's state.
---@param buffer unobtrusive_fold.Buffer
---@return string?
function M.file(buffer)
  local name = api.nvim_buf_get_name(buffer.buf)
  if not buffer.options.persist or name == '' or vim.bo[buffer.buf].buftype ~= '' then
    return nil
  end
  local has_state, folder = pcall(fn.stdpath, 'state')
  if not has_state then
    folder = (vim.env.XDG_STATE_HOME or fn.expand('~/.local/state')) .. '/nvim'
  end
  return ('%s/unobtrusive-fold/%s.json'):format(folder, fn.sha256(fn.resolve(name)))
end

local unsaved = 0

--- Saves the state of the current window if it shows the buffer, else of one that does.
---@param buffer unobtrusive_fold.Buffer
function M.save(buffer)
  local file = buffer.opened and buffer.attached and not buffer.renumbered and M.file(buffer)
  local active, current = file and windows.active_views(buffer) or {}, api.nvim_get_current_win()
  local win = active[current] and current or next(active)
  if not win or not host.channel() then
    return
  end
  local view, params = active[win], { buf = buffer.buf, file = file, closed = {}, open = {} }
  native.in_window(win, function()
    state.read(buffer, view, 1, buffer.folds.count)
    params.foldlevel, params.cursor = vim.wo.foldlevel, api.nvim_win_get_cursor(0)
  end)
  for id, closed in pairs(view.closed) do
    table.insert(closed and params.closed or params.open, id)
  end
  unsaved = unsaved + 1
  host.request('save', params, function()
    unsaved = unsaved - 1
  end)
end

--- Saves what is still shown, and gives the host a moment to finish writing.
---@param buffers table<integer, unobtrusive_fold.Buffer>
function M.save_all(buffers)
  vim.tbl_map(M.save, buffers)
  host.wait(function()
    return unsaved == 0
  end, { limit = QUIT_MS })
end

return M
