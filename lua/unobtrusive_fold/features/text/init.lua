-- 'foldtext': answers from a cache for each window, which is filled before the window is drawn.
local Facts = require('unobtrusive_fold.features.text.facts')
local buffers = require('unobtrusive_fold.buffer')
local colours = require('unobtrusive_fold.base.colours')
local disk = require('unobtrusive_fold.buffer.remembered')
local hunks = require('unobtrusive_fold.features.text.hunks')
local interrupt = require('unobtrusive_fold.base.interrupt')
local mode = require('unobtrusive_fold.base.mode')
local native = require('unobtrusive_fold.window.native')
local option = require('unobtrusive_fold.base.option')
local options = require('unobtrusive_fold.config.options')
local remembered = require('unobtrusive_fold.features.text.remembered')
local views = require('unobtrusive_fold.window.views')
local wording = require('unobtrusive_fold.features.text.wording')
require('unobtrusive_fold.base.highlights')

local M = {}

local api, fn = vim.api, vim.fn
local DRAWS_CHUNKS = require('unobtrusive_fold.base.version').draws_chunks
--- All that may change the default text, in one cheap question.
local STAMP = [=[[winwidth(0) - getwininfo(win_getid())[0].textoff, string([bufnr(), b:changedtick, &ft, &fdm, &fcs,]=]
  .. [=[&tw, &ts, &ambw, &emoji, get(g:, 'unobtrusive_fold'), get(b:, 'unobtrusive_fold')])]]=]
--- What else may change a text that has options.
local STYLE_STAMP = [=[string([&cms, &fmr, &syntax, &cole, @/, &ic, &scs, get(b:, 'ts_highlight'),]=]
  .. [=[synIDtrans(hlID('UnobtrusiveFoldFill')), synIDtrans(hlID('UnobtrusiveFoldCount'))])]=]

--- A window's folds and their texts, good while its stamp stays the same.
---@class unobtrusive_fold.TextCache
---@field stamp string
---@field options table of `text`, for the window's 'foldmethod'
---@field window unobtrusive_fold.wire.WindowFacts
---@field style? string a further stamp, for a text that has options
---@field lists table<string, table[]> what the components count, once fetched
---@field hunks? integer the stamp of git's hunks
---@field frame? integer the redraw in which the stamp was last checked
---@field buffer? unobtrusive_fold.Buffer where the folds are ours
---@field folds table<number, unobtrusive_fold.ClosedFold|{ text?: string|table[] }> by `slot`
---@field provisional? boolean some text was worded before the host knew the buffer's folds
---@field key? string what its wordings' keys share in the cache on disk

---@type table<integer, unobtrusive_fold.TextCache>
local caches = {}
local drawing, frame, generation = false, 0, 0

--- Setting a display option redraws a window without clearing the screen.
---@param win integer
local function redraw(win)
  if api.nvim_win_is_valid(win) then
    native.in_window(win, function()
      native.set('linebreak', vim.wo.linebreak and 1 or 0)
    end)
  end
end

--- The current window's cache, a new one if its stamp has changed.
---@return unobtrusive_fold.TextCache
local function checked_cache()
  local win, buffer = api.nvim_get_current_win(), buffers.current()
  local cache, applied = caches[win], buffer and buffer.exchange.applied
  local width, stamp = unpack(api.nvim_eval(STAMP))
  stamp = table.concat({ stamp, width, generation, applied and applied.version }, ' ')
  local is_current = cache and cache.stamp == stamp and (not cache.style or cache.style == api.nvim_eval(STYLE_STAMP))
  if is_current and cache.lists.changes and cache.hunks ~= hunks.stamp() then
    is_current = false
    -- gitsigns has only the rows with its signs drawn again.
    vim.schedule_wrap(redraw)(win)
  end
  if not is_current then
    local overlay = buffer and buffer.request.overlay
    local default = { preset = overlay and overlay.name == 'overview' and 'quiet' or nil }
    local text, window = options.for_buffer(0).text or default, Facts.window(width)
    text = vim.tbl_extend('force', text, text.methods and text.methods[window.foldmethod] or {})
    text.methods = nil
    cache = { stamp = stamp, options = text, window = window, folds = {}, lists = {} }
    cache.style = next(text) and api.nvim_eval(STYLE_STAMP)
    cache.hunks = cache.style and hunks.stamp()
    cache.buffer = buffer and views.is_active(buffer, win) and buffer or nil
    -- A row of the overview depends on more than its own first lines.
    local version = default.preset and applied and applied.version or ''
    cache.prefix = vim.json.encode(window) .. vim.o.ambiwidth .. tostring(vim.o.emoji) .. version
    caches[win] = cache
  end
  return cache
end

local function slot(first, last, level)
  return (first * 2 ^ 22 + last) * 32 + level
end

--- The fold in a slot, unless its virtual text has changed, of which no event tells.
---@param cache unobtrusive_fold.TextCache
---@param at number
---@return table?
local function kept(cache, at)
  local fold = cache.folds[at]
  if fold and fold.inline_row and not vim.deep_equal(fold.facts.inline, Facts.inline(fold.first, fold.inline_row)) then
    return nil
  end
  return fold
end

--- Words the closed folds on a screenful of lines from `first`, and those `missing` already, in one request.
---@type fun(first: integer, missing: unobtrusive_fold.ClosedFold[], cache?: unobtrusive_fold.TextCache)
local prepare = interrupt.passed_on(function(first, missing, cache)
  for _ = 0, api.nvim_win_get_height(0) do
    local last = fn.foldclosedend(first)
    if last > 0 then
      local level = fn.foldlevel(first)
      cache = cache or checked_cache()
      if not kept(cache, slot(first, last, level)) then
        table.insert(missing, { first = first, last = last, level = level })
      end
    end
    first = math.max(first, last) + 1
  end
  if #missing > 0 then
    wording.word(cache, missing)
  end
  for _, fold in ipairs(missing) do
    cache.folds[slot(fold.first, fold.last, fold.level)] = fold
  end
  if #missing > 0 and cache.buffer and not cache.provisional then
    disk.store_texts(cache.buffer, function()
      return remembered.list(cache)
    end)
  end
end)

---@param cache unobtrusive_fold.TextCache
---@param fold unobtrusive_fold.ClosedFold
---@return string|table[]
local function drawable(cache, fold)
  if not fold.wording then
    local indent, text = fold.facts.lines[1]:match('^(%s*)(.*)')
    return (' '):rep(fn.strdisplaywidth(indent)) .. text .. (' '):rep(cache.window.width)
  end
  -- Neovim converts each chunk on every redraw: it is quicker with fewer, with ids, and most of all with a string.
  local chunks, styled, folded = {}, DRAWS_CHUNKS and cache.style, fn.synIDtrans(fn.hlID('Folded'))
  -- Some syntax files link to it, and its background would make a hole in the row's.
  local normal = fn.hlID('Normal')
  for _, piece in ipairs(fold.wording.pieces) do
    local coloured = styled and piece.row and colours.chunks(piece.text, fold.first + piece.row - 1, piece.byte)
    for _, chunk in ipairs(coloured or { { piece.text, {} } }) do
      local ids, last = {}, chunks[#chunks]
      for _, group in ipairs(styled and vim.list_extend({ unpack(piece.groups) }, chunk[2]) or {}) do
        local id = api.nvim_get_hl_id_by_name(group)
        ids[#ids + 1] = id > 0 and fn.synIDtrans(id) ~= (coloured and normal or folded) and id or nil
      end
      ids = #ids > 1 and ids or ids[1]
      if last and vim.deep_equal(last[2], ids) then
        last[1] = last[1] .. chunk[1]
      else
        table.insert(chunks, { chunk[1], ids })
      end
    end
  end
  local only = chunks[1] or { '' }
  return (#chunks > 1 or only[2]) and chunks or only[1]
end

---@param first integer
---@param last integer
---@param level integer
---@return string|table[]
function M.foldtext(first, last, level)
  local cache, at = caches[api.nvim_get_current_win()], slot(first, last, level)
  if not (cache and drawing and cache.frame == frame) then
    cache = checked_cache()
    cache.frame = drawing and frame or nil
  end
  if not kept(cache, at) and first > 0 then
    prepare(last + 1, { { first = first, last = last, level = level } }, cache)
  end
  local fold = cache.folds[at] or { text = '' }
  fold.text = fold.text or drawable(cache, fold)
  return fold.text
end

--- The wordings that the current window has had since its text or options last changed.
---@return unobtrusive_fold.wire.WordedFold[]
function M.worded()
  local cache = checked_cache()
  return cache.provisional and {} or remembered.list(cache)
end

--- Replaces itself with `foldtext`, which Vimscript then calls directly.
function M.first_foldtext(first, last, level)
  fn['unobtrusive_fold#set_text'](M.foldtext)
  return M.foldtext(first, last, level)
end

---@param win integer
---@return boolean
function M.is_ours(win)
  return option.text(vim.wo[win].foldtext):lower():find('unobtrusive_?fold#?text') ~= nil
end

--- A user who set the `text` option means it to show, unless they chose a 'foldtext' too.
function M.consider()
  local current = vim.wo.foldtext
  -- fugitive puts its own in place of the default, and that one words only syntax folds.
  local is_stand_in = current == 'fugitive#Foldtext()' and vim.wo.foldmethod == 'expr'
  if current == 'foldtext()' or current == '' or is_stand_in then
    native.set('foldtext', 'unobtrusive_fold#text()')
  end
end

api.nvim_set_decoration_provider(api.nvim_create_namespace('unobtrusive_fold_text'), {
  on_start = function()
    drawing, frame = true, frame + 1
  end,
  -- A wait sends the screen as it is, so the time for one is before the first row. Typing redraws few rows.
  on_win = function(_, win, _, top_row)
    if M.is_ours(win) and not mode.inserting() then
      native.in_window(win, function()
        prepare(top_row + 1, {})
      end)
    end
    return false
  end,
  on_end = function()
    drawing = false
  end,
})

---@param buffer unobtrusive_fold.Buffer
function M.redraw_provisional(buffer)
  for win, cache in pairs(caches) do
    if cache.provisional and cache.buffer == buffer then
      redraw(win)
    end
  end
end

--- Something has changed that the stamp does not show, or that redraws no window.
function M.outdate()
  generation = generation + 1
  local latest = generation
  vim.schedule(function()
    vim.tbl_map(redraw, latest == generation and vim.tbl_keys(caches) or {})
  end)
end

local group = api.nvim_create_augroup('unobtrusive_fold_text', {})
local events = { 'DiagnosticChanged', fn.exists('##LspTokenUpdate') == 1 and 'LspTokenUpdate' or nil }
api.nvim_create_autocmd(events, { group = group, callback = M.outdate })
local user_events = { 'GitSignsUpdate', 'UnobtrusiveFoldHostStarted' }
api.nvim_create_autocmd('User', { group = group, pattern = user_events, callback = M.outdate })
api.nvim_create_autocmd('WinClosed', {
  group = group,
  callback = function(args)
    caches[tonumber(args.match) or 0] = nil
  end,
})

return M
