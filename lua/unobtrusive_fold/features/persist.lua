-- `persist`: hands a window's open and closed folds and its cursor to the host, which saves them.
local buffers = require('unobtrusive_fold.buffer')
local gate = require('unobtrusive_fold.buffer.gate')
local hooks = require('unobtrusive_fold.buffer.hooks')
local host = require('unobtrusive_fold.host')
local native = require('unobtrusive_fold.window.native')
local path = require('unobtrusive_fold.base.path')
local remembered = require('unobtrusive_fold.buffer.remembered')
local state = require('unobtrusive_fold.window.state')
local views = require('unobtrusive_fold.window.views')

local M = {}

local api, fn = vim.api, vim.fn
--- How many folds the host is sure to save per millisecond.
local STEPS_PER_MS = 30

--- One file a document, so that no editor or fault can harm another document's state.
---@param buffer unobtrusive_fold.Buffer
---@return string?
function M.file(buffer)
  local name = api.nvim_buf_get_name(buffer.buf)
  if not buffer.options.persist or buffer.request.overlay or name == '' or vim.bo[buffer.buf].buftype ~= '' then
    return nil
  end
  local has_state, folder = pcall(fn.stdpath, 'state')
  if not has_state then
    folder = (vim.env.XDG_STATE_HOME or fn.expand('~/.local/state')) .. '/nvim'
  end
  local function named_by(spelling)
    return ('%s/unobtrusive-fold/%s.json'):format(folder, fn.sha256(spelling))
  end
  -- The first release hashed the path as it was spelt.
  local file, earlier = named_by(path.identity(name)), named_by(fn.resolve(name))
  if file ~= earlier and fn.filereadable(file) == 0 then
    os.rename(earlier, file)
  end
  return file
end

local unsaved = 0

--- Saves the state of the current window if it shows the buffer, else of one that does.
---@param buffer unobtrusive_fold.Buffer
function M.save(buffer)
  -- The folds are from the cache on disk, and only the host can say what they are.
  if buffer.status == 'loaded' and not buffer.exchange.applied and buffer.cache.newest_id > 0 and M.file(buffer) then
    gate.wait(buffer, nil, 'cached')
  end
  local file = buffer.status == 'loaded' and buffer.exchange.applied and buffer.exchange.asked and M.file(buffer)
  local active, current = file and views.active(buffer) or {}, api.nvim_get_current_win()
  local win = active[current] and current or next(active)
  if not (file and win) or not host.channel() then
    return
  end
  local view, steps, foldlevel = active[win], buffer.cache.folds, vim.wo[win].foldlevel
  local entry = remembered.file_to_save(buffer)
  local worded = native.in_window(win, function()
    state.read_all(buffer, view)
    return entry and hooks.worded() or {}
  end)
  local exceptions = {}
  for index, id in ipairs(steps.tags) do
    if id and state.noted(view, id) == (steps.levels[index] <= foldlevel) then
      table.insert(exceptions, id)
    end
  end
  ---@type unobtrusive_fold.wire.save.addressed
  local params = {
    buf = buffer.buf,
    file = file,
    foldlevel = foldlevel,
    cursor = api.nvim_win_get_cursor(win),
    exceptions = table.concat(exceptions, ' '),
    entry = entry and { file = entry, worded = worded },
  }
  unsaved = unsaved + 1
  host.request('save', params, function()
    unsaved = unsaved - 1
  end, #steps.lines / STEPS_PER_MS)
end

--- Saves what is still shown, and lets the host finish writing.
function M.save_all()
  vim.tbl_map(M.save, buffers.all)
  if not host.wait(function()
    return unsaved == 0
  end) then
    io.stderr:write('unobtrusive-fold: the host did not answer, so open and closed folds were not remembered\n')
  end
end

return M
