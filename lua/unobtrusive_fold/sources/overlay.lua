-- What `overview` and `search` change in a buffer's windows, and how those come back as they were.
local gate = require('unobtrusive_fold.buffer.gate')
local level = require('unobtrusive_fold.window.level')
local native = require('unobtrusive_fold.window.native')
local option = require('unobtrusive_fold.base.option')
local state = require('unobtrusive_fold.window.state')
local views = require('unobtrusive_fold.window.views')

local M = {}

local api, fn = vim.api, vim.fn

---@class unobtrusive_fold.Covered
---@field options table<string, unobtrusive_fold.OptionValue> the values that an overlay replaces
---@field closed table<integer, boolean> by the id of a fold beneath

--- By buffer and window.
---@type table<unobtrusive_fold.Buffer, table<integer, unobtrusive_fold.Covered>>
local covered = {}

local OPTIONS = { 'foldminlines', 'foldlevel', 'foldenable', 'foldtext' }
local OUR_TEXT = 'unobtrusive_fold#text()'

--- Notes which of the buffer's own folds are closed, while the windows still show them.
---@param buffer unobtrusive_fold.Buffer
---@return table<integer, table<integer, boolean>> by window and id
function M.read(buffer)
  local by_window = {}
  for win, view in pairs(views.active(buffer)) do
    by_window[win] = {}
    native.in_window(win, function()
      state.read_all(buffer, view)
    end)
    for _, id in ipairs(buffer.cache.folds.tags) do
      if id then
        by_window[win][id] = state.noted(view, id)
      end
    end
  end
  return by_window
end

--- Has the current window's folds built anew with these options, and with these folds closed or open.
---@param buffer unobtrusive_fold.Buffer
---@param window unobtrusive_fold.Covered
local function reset_window(buffer, window)
  local view = views.of(buffer)
  views.outdate(view)
  for name, value in pairs(window.options) do
    native.set(name, value)
  end
  state.forget(view)
  for id, closed in pairs(window.closed) do
    state.preset(view, id, closed)
  end
end

---@param buffer unobtrusive_fold.Buffer
---@param wanted fun(win: integer): unobtrusive_fold.Covered
local function reset(buffer, wanted)
  for win in pairs(views.active(buffer)) do
    native.in_window(win, function()
      reset_window(buffer, wanted(win))
    end)
  end
end

--- A window that shows another buffer for now keeps the overlay's options for this one.
---@param buffer unobtrusive_fold.Buffer
---@param win integer
---@param window unobtrusive_fold.Covered
local function reset_on_return(buffer, win, window)
  api.nvim_create_autocmd('BufWinEnter', {
    buffer = buffer.buf,
    callback = function()
      local is_back = api.nvim_get_current_win() == win
      if is_back and not covered[buffer] then
        reset_window(buffer, window)
        gate.soon(buffer)
      end
      return is_back
    end,
  })
end

--- Closes every fold of the overlay that the buffer has just been asked for.
---@param buffer unobtrusive_fold.Buffer
---@param closed table<integer, table<integer, boolean>> what `read` gave
function M.cover(buffer, closed)
  local windows = covered[buffer] or {}
  covered[buffer] = windows
  reset(buffer, function(win)
    if not windows[win] then
      windows[win] = { options = {}, closed = closed[win] or {} }
      for _, name in ipairs(OPTIONS) do
        windows[win].options[name] = option.get(name, vim.wo[win])
      end
    end
    -- A row's first line is often a comment, which is all that another 'foldtext' would show.
    local is_overview = buffer.request.overlay.name == 'overview'
    local foldtext = is_overview and OUR_TEXT or windows[win].options.foldtext
    return { options = { foldminlines = 0, foldlevel = 0, foldenable = 1, foldtext = foldtext }, closed = {} }
  end)
end

--- What a window gets that opens the buffer.
---@param buffer unobtrusive_fold.Buffer
---@return unobtrusive_fold.Covered
local function as_if_opened(buffer)
  local options = {}
  for _, name in ipairs(OPTIONS) do
    options[name] = option.get(name, vim.go)
  end
  options.foldlevel = level.at_opening(buffer)
  if buffer.options.text and (options.foldtext == 'foldtext()' or options.foldtext == '') then
    options.foldtext = OUR_TEXT
  end
  return { options = options, closed = {} }
end

---@param buffer unobtrusive_fold.Buffer
function M.released(buffer)
  local windows = covered[buffer] or {}
  covered[buffer] = nil
  -- A window that was split off since is like any other. After a session, none is known.
  local model = select(2, next(windows)) or as_if_opened(buffer)
  if not api.nvim_buf_is_valid(buffer.buf) then
    return
  end
  reset(buffer, function(win)
    return windows[win] or model
  end)
  for win, window in pairs(windows) do
    if api.nvim_win_is_valid(win) and fn.winbufnr(win) ~= buffer.buf then
      reset_on_return(buffer, win, window)
    end
  end
end

return M
