-- `search.restore`: a fold that a search opened closes again when the search moves on.
local Steps = require('unobtrusive_fold.buffer.steps')
local buffers = require('unobtrusive_fold.buffer')
local native = require('unobtrusive_fold.window.native')
local state = require('unobtrusive_fold.window.state')
local views = require('unobtrusive_fold.window.views')

local M = {}

--- For each view, the ids of the folds that searches opened, and the version of the text that they did it in.
---@type table<unobtrusive_fold.View, { version: integer, ids: table<integer, true> }>
local opened = setmetatable({}, { __mode = 'k' })
--- The last command was a search, or what mappings put after one.
local searching = false
--- Where the cursor was, if the search began on a closed fold.
---@type integer[]?
local began_at

--- Folds that the user has edited or handled since are theirs.
---@return table<integer, true>? ids, unobtrusive_fold.Buffer? buffer
local function opened_here()
  local buffer = buffers.current()
  if not (buffer and (buffer.options.search or {}).restore and views.is_active(buffer)) then
    return nil
  end
  local view = views.of(buffer)
  if not opened[view] or opened[view].version ~= buffer.changes.version then
    opened[view] = { version = buffer.changes.version, ids = {} }
  end
  return opened[view].ids, buffer
end

local function close_those_left()
  if not searching then
    return
  end
  local ids, buffer = opened_here()
  if not (ids and buffer and next(ids)) or vim.fn.mode() == 'c' then
    return
  end
  local found_nothing = vim.deep_equal(began_at, vim.api.nvim_win_get_cursor(0))
  began_at = nil
  local steps, view, line = buffer.cache.folds, views.of(buffer), vim.fn.line('.')
  for index, id in ipairs(steps.tags) do
    local first = steps.lines[index]
    if ids[id] and (found_nothing or line < first or line > Steps.last_line(steps, index)) then
      ids[id] = nil
      state.close(buffer, view, first, index)
    end
  end
end

--- Neovim would skip the matches in a closed fold at the cursor, so the search opens that one first.
local function open_own_fold()
  local _, buffer = opened_here()
  if buffer and vim.fn.mode(1) == 'n' and vim.fn.foldclosed('.') ~= -1 then
    began_at = vim.api.nvim_win_get_cursor(0)
    native.reveal(began_at[1])
    state.glance(buffer, views.of(buffer), began_at[1], began_at[1])
    vim.schedule(close_those_left)
  end
end

---@param id integer
function M.on_fold_opened(id)
  local ids = searching and opened_here()
  if ids then
    ids[id] = true
  end
end

---@param command unobtrusive_fold.Command
function M.before_command(command)
  close_those_left()
  local pressed, previous = command.keys or '', command.previous or ''
  local in_mapping = not command.first_of_burst and (pressed:find('^z?[zvtb.]$') or pressed:find('^\128'))
  -- In doubt it is none, and Neovim's own search skips the closed fold.
  local is_argument = previous:find('^[fFtTrmq\'`"@Z%[%]\23]$') or (previous == 'g' and pressed:find('[^*#]'))
  local is_search = pressed:find('^[nN/?*#]$') and not is_argument
  searching = is_search or (searching and in_mapping)
  local buffer = buffers.current()
  if is_search then
    open_own_fold()
  elseif buffer and command.trigger == 'commands' and not searching then
    opened[views.of(buffer)] = nil
  end
end

local group = vim.api.nvim_create_augroup('unobtrusive_fold_search', {})
vim.api.nvim_create_autocmd('CursorMoved', { group = group, callback = close_those_left })
vim.api.nvim_create_autocmd('CmdlineLeave', { group = group, callback = vim.schedule_wrap(close_those_left) })

return M
