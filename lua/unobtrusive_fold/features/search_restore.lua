-- `search.restore`: a fold that a search opened closes again when the search moves on.
local Steps = require('unobtrusive_fold.buffer.steps')
local buffers = require('unobtrusive_fold.buffer')
local keys = require('unobtrusive_fold.window.keys')
local state = require('unobtrusive_fold.window.state')
local views = require('unobtrusive_fold.window.views')

--- For each view, the ids of the folds that searches opened, and the version of the text that they did it in.
---@type table<unobtrusive_fold.View, { version: integer, ids: table<integer, true> }>
local opened = setmetatable({}, { __mode = 'k' })
--- The last command was a search, or what mappings put after one.
local searching = false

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
  local ids, buffer = opened_here()
  if not (searching and ids and next(ids)) then
    return
  end
  local steps, view, line = buffer.cache.folds, views.of(buffer), vim.fn.line('.')
  for index, id in ipairs(steps.tags) do
    local first = steps.lines[index]
    if ids[id] and (line < first or line > Steps.last_line(steps, index)) then
      ids[id] = nil
      state.read(buffer, view, first, first)
      state.arrange(buffer, view, first, first, function(other, closed)
        return other == index or closed
      end)
    end
  end
end

state.opened.connect(function(id)
  local ids = searching and opened_here()
  if ids then
    ids[id] = true
  end
end)

keys.before_command.connect(function(command)
  close_those_left()
  local pressed = command.keys or ''
  local in_mapping = not command.first_of_burst and (pressed == 'z' or pressed == 'zv' or pressed:find('^\128'))
  searching = pressed:find('^g?[*#]$') or pressed:find('^[nN/?]$') or (searching and in_mapping)
  local buffer = buffers.current()
  if buffer and command.trigger == 'commands' and not searching then
    opened[views.of(buffer)] = nil
  end
end)

vim.api.nvim_create_autocmd('CursorMoved', {
  group = vim.api.nvim_create_augroup('unobtrusive_fold_search', {}),
  callback = close_those_left,
})
