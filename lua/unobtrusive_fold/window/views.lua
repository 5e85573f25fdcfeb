-- A view is one window's share of a folded buffer. It outlasts the window's showing other buffers.
local option = require('unobtrusive_fold.base.option')

local M = {}

local api, fn = vim.api, vim.fn

--- Each field has one module that writes it.
---@class unobtrusive_fold.View
---@field stale boolean Neovim's folds here have nothing to do with the cache; by this module
---@field progress? { index: integer, version: integer } how far building them has come; by this module
---@field state? unobtrusive_fold.State by `state.lua`
---@field place? unobtrusive_fold.Place by `place.lua`
---@field level? integer the 'foldlevel' last seen; by `level.lua`
---@field claim? unobtrusive_fold.Claim by `claim.lua`

--- `wrapper` is a user's own 'foldexpr' that calls ours.
---@alias unobtrusive_fold.Views { all: table<integer, unobtrusive_fold.View>, last?: table, wrapper?: string }

---@type table<unobtrusive_fold.Buffer, unobtrusive_fold.Views>
local by_buffer = setmetatable({}, {
  __mode = 'k',
  __index = function(known, buffer)
    known[buffer] = { all = {} }
    return known[buffer]
  end,
})

---@param foldexpr unobtrusive_fold.OptionValue
---@return boolean
function M.is_ours(foldexpr)
  local text = option.text(foldexpr)
  return text:find('unobtrusive_fold', 1, true) ~= nil or text:find('UnobtrusiveFold', 1, true) ~= nil
end

--- Whether the current window's options ask for our folds, which it may not have yet.
---@return boolean
function M.wants_ours()
  return vim.wo.foldmethod == 'expr' and M.is_ours(vim.wo.foldexpr)
end

--- The current window's 'foldexpr' has turned out to call ours.
---@param buffer unobtrusive_fold.Buffer
function M.accept_wrapper(buffer)
  by_buffer[buffer].wrapper = vim.wo.foldexpr
end

--- Whether the window's folds come from the buffer's cache.
---@param buffer unobtrusive_fold.Buffer
---@param win? integer
---@return boolean
function M.is_active(buffer, win)
  local window = win and vim.wo[win] or vim.wo
  local foldexpr = window.foldexpr
  return window.foldmethod == 'expr' and (M.is_ours(foldexpr) or foldexpr == by_buffer[buffer].wrapper)
end

--- A new window starts with the view last used, as Neovim copies its folds.
---@param buffer unobtrusive_fold.Buffer
---@param win? integer
---@return unobtrusive_fold.View
function M.of(buffer, win)
  local views = by_buffer[buffer]
  win = win or api.nvim_get_current_win()
  if not views.all[win] then
    local model = views.last or { stale = true }
    views.all[win] = { stale = model.stale, state = vim.deepcopy(model.state), claim = model.claim }
    views.last = views.last or views.all[win]
  end
  return views.all[win]
end

--- The user is leaving the current window, or its buffer.
---@param buffer unobtrusive_fold.Buffer
function M.left(buffer)
  by_buffer[buffer].last = M.of(buffer)
end

---@param buffer unobtrusive_fold.Buffer
---@return unobtrusive_fold.View?
function M.last(buffer)
  return by_buffer[buffer].last
end

--- All of a buffer's views, by window; that of a closed window under 0, if new ones start from it.
---@param buffer unobtrusive_fold.Buffer
---@return table<integer, unobtrusive_fold.View>
function M.all(buffer)
  local views = by_buffer[buffer]
  for _, win in ipairs(fn.win_findbuf(buffer.buf)) do
    M.of(buffer, win)
  end
  local last_is_listed = false
  for win, view in pairs(views.all) do
    views.all[win] = win > 0 and api.nvim_win_is_valid(win) and view or nil
    last_is_listed = last_is_listed or views.all[win] == views.last
  end
  views.all[0] = not last_is_listed and views.last or nil
  return views.all
end

---@param view unobtrusive_fold.View
function M.outdate(view)
  view.stale, view.progress = true, nil
end

---@param buffer unobtrusive_fold.Buffer
function M.outdate_all(buffer)
  vim.tbl_map(M.outdate, M.all(buffer))
end

--- Notes how far the view's folds are built: without `progress`, wholly.
---@param view unobtrusive_fold.View
---@param progress? { index: integer, version: integer }
function M.built(view, progress)
  view.stale, view.progress = progress ~= nil, progress
end

--- The views of the windows that show the buffer with our folds. Any other that has lost track is outdated.
---@param buffer unobtrusive_fold.Buffer
---@return table<integer, unobtrusive_fold.View>
function M.active(buffer)
  local active = {}
  for win, view in pairs(M.all(buffer)) do
    local shows = win > 0 and api.nvim_win_get_buf(win) == buffer.buf
    if shows and M.is_active(buffer, win) then
      active[win] = view
    elseif shows or buffer.cache.edited then
      M.outdate(view)
    end
  end
  return active
end

return M
