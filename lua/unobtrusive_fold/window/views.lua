-- Each window's share of a folded buffer: its options, taken and given back, and its view.
local native = require('unobtrusive_fold.window.native')

local M = {}

local api, fn = vim.api, vim.fn

--- The request rides along as a comment, so that a session or a view can restore it.
local OWN_EXPR = 'g:UnobtrusiveFoldLevel(v:lnum) " unobtrusive_fold '

---@alias unobtrusive_fold.Saved { foldmethod: string, foldexpr: string, manual?: table }

---@class unobtrusive_fold.View
---@field closed table<integer, boolean> by fold id
---@field foldlevel? integer the 'foldlevel' that `closed` goes with
---@field cursor? integer the cursor's line before the pending edits, if it could be seen
---@field rebuild? boolean Neovim's folds here have nothing to do with the cache
---@field built? { index: integer, version: integer } how far a rebuild has come
---@field edited? boolean the text changed while it awaited a rebuild
---@field shown? boolean it has been built before
---@field opening_cursor? integer[] where `persist` puts the cursor
---@field numbered_for? unobtrusive_fold.Patch the new host's patch whose ids `closed` has taken
---@field taken? boolean its options have been set
---@field saved? unobtrusive_fold.Saved

--- The request in a 'foldexpr' that this module set.
---@param foldexpr string
---@return unobtrusive_fold.Request?
function M.request_in(foldexpr)
  local ok, request = pcall(vim.json.decode, vim.startswith(foldexpr, OWN_EXPR) and foldexpr:sub(#OWN_EXPR + 1))
  return ok and type(request) == 'table' and request or nil
end

---@param foldexpr string
---@return boolean
function M.is_ours(foldexpr)
  return foldexpr:find('unobtrusive_fold', 1, true) ~= nil or foldexpr:find('UnobtrusiveFold', 1, true) ~= nil
end

--- Whether the current window's options ask for our folds, which it may not have yet.
---@return boolean
function M.wants_ours()
  return vim.wo.foldmethod == 'expr' and M.is_ours(vim.wo.foldexpr)
end

--- Whether the window's folds come from the buffer's cache.
---@param buffer unobtrusive_fold.Buffer
---@param win integer
---@return boolean
function M.is_active(buffer, win)
  local foldexpr = vim.wo[win].foldexpr
  return vim.wo[win].foldmethod == 'expr' and (M.is_ours(foldexpr) or foldexpr == buffer.wrapper)
end

--- A new window starts with the state of the one last used, as Neovim copies its folds.
---@param buffer unobtrusive_fold.Buffer
---@param win integer
---@return unobtrusive_fold.View
function M.view(buffer, win)
  if not buffer.views[win] then
    local model = buffer.last_view or { closed = {}, rebuild = true }
    buffer.views[win] = {
      closed = vim.deepcopy(model.closed),
      foldlevel = model.foldlevel,
      rebuild = model.rebuild,
      saved = model.saved,
    }
    buffer.last_view = buffer.last_view or buffer.views[win]
  end
  return buffer.views[win]
end

--- The views of the windows that show the buffer with our folds. All others will need rebuilding.
---@param buffer unobtrusive_fold.Buffer
---@return table<integer, unobtrusive_fold.View>
function M.active_views(buffer)
  local active = {}
  for _, win in ipairs(fn.win_findbuf(buffer.buf)) do
    local view = M.view(buffer, win)
    if M.is_active(buffer, win) then
      active[win] = view
    else
      view.rebuild = true
    end
  end
  for win, view in pairs(buffer.views) do
    if not api.nvim_win_is_valid(win) then
      buffer.views[win] = nil
    end
    view.rebuild = view.rebuild or (not active[win] and buffer.edited ~= nil) or nil
  end
  return active
end

--- Points the window's fold options at the cache. A diff keeps its own folds until it ends.
---@param buffer unobtrusive_fold.Buffer
---@param win integer
function M.take(buffer, win)
  local view, foldexpr = M.view(buffer, win), OWN_EXPR .. vim.json.encode(buffer.request)
  view.taken = not vim.wo[win].diff
  if not view.taken or (vim.wo[win].foldmethod == 'expr' and vim.wo[win].foldexpr == foldexpr) then
    return
  end
  native.in_window(win, function()
    local freeze = package.loaded['unobtrusive_fold.features.freeze']
    if freeze then
      freeze.thaw()
    end
    if not M.request_in(vim.wo.foldexpr) or vim.wo.foldmethod ~= 'expr' then
      local earlier = M.request_in(vim.wo.foldexpr) and view.saved or vim.wo
      view.saved = { foldmethod = vim.wo.foldmethod, foldexpr = earlier.foldexpr }
      view.saved.manual = vim.wo.foldmethod == 'manual' and require('unobtrusive_fold.window.manual').save() or nil
    end
    view.rebuild = view.rebuild or not M.is_active(buffer, win)
    native.set('foldexpr', foldexpr)
    if native.avoids_evaluation() then
      native.unevaluated()
    else
      native.set('foldmethod', 'expr')
    end
  end)
end

--- Gives the window its earlier fold options and manual folds back.
---@param win integer
---@param saved? unobtrusive_fold.Saved
function M.give_back(win, saved)
  native.in_window(win, function()
    local own = M.request_in(vim.wo.foldexpr) ~= nil
    if not M.is_ours(vim.wo.foldexpr) or (vim.wo.diff and not own) then
      return
    end
    local earlier = saved or { foldmethod = vim.go.foldmethod, foldexpr = vim.go.foldexpr }
    local folding = vim.wo.foldmethod == 'expr'
    if own and not vim.wo.diff then
      native.set('foldexpr', earlier.foldexpr)
    end
    if not folding then
      return
    end
    -- A vimrc that names our 'foldexpr' would bring the folds straight back.
    local still_ours = earlier.foldmethod == 'expr' and M.is_ours(vim.wo.foldexpr)
    native.set('foldmethod', still_ours and 'manual' or earlier.foldmethod)
    if vim.wo.foldmethod == 'manual' then
      native.erase()
      require('unobtrusive_fold.window.manual').restore(earlier.manual)
    end
  end)
end

return M
