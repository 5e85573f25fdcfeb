-- 'foldtext': answers from a cache, and asks the host about a screen's missing texts together.
local Facts = require('unobtrusive_fold.features.text.facts')
local buffers = require('unobtrusive_fold.buffer')
local exchange = require('unobtrusive_fold.buffer.exchange')
local host = require('unobtrusive_fold.host')
local native = require('unobtrusive_fold.window.native')
local options = require('unobtrusive_fold.config.options')
local views = require('unobtrusive_fold.window.views')
require('unobtrusive_fold.base.highlights')

local M = {}

local api, fn = vim.api, vim.fn
local DRAWS_CHUNKS = fn.has('nvim-0.10') == 1
local MAX_WORDINGS = 2000
--- All that may change the default text, in one cheap question.
local STAMP = [=[[winwidth(0) - getwininfo(win_getid())[0].textoff, string([bufnr(), b:changedtick, &ft, &fdm, &fcs,]=]
  .. [=[&tw, &ts, &ambw, &emoji, get(g:, 'unobtrusive_fold'), get(b:, 'unobtrusive_fold')])]]=]
--- What else may change a text that has options.
local STYLE_STAMP = [=[string([&cms, &fmr, &syntax, @/, &ic, &scs, get(b:, 'ts_highlight'),]=]
  .. [=[get(b:, 'gitsigns_status'), synIDtrans(hlID('UnobtrusiveFoldFill')),]=]
  .. [=[synIDtrans(hlID('UnobtrusiveFoldCount'))])]=]

--- A window's texts by fold, good while its stamp stays the same.
---@class unobtrusive_fold.TextCache
---@field stamp string
---@field style? string a further stamp, for a text that has options
---@field frame? integer the redraw in which the stamp was last checked
---@field texts table<number, string|table[]>
---@field provisional? boolean some text was worded without its fold's kind
---@field missing table<string, table> requests by key

---@type table<integer, unobtrusive_fold.TextCache>
local caches = {}
--- The host's wordings by their facts, which outlive a cache: folds that only moved do not blink.
local wordings, wording_count = {}, 0
local drawing, frame, generation = false, 0, 0

---@param win integer
---@return unobtrusive_fold.TextCache
local function cache_for(win)
  local cache = caches[win]
  if cache and drawing and cache.frame == frame then
    return cache
  end
  local width, stamp = unpack(api.nvim_eval(STAMP))
  local buffer = buffers.current()
  local applied = buffer and buffer.exchange.applied
  stamp = table.concat({ stamp, width, generation, applied and applied.version }, ' ')
  if not cache or cache.stamp ~= stamp or (cache.style and cache.style ~= api.nvim_eval(STYLE_STAMP)) then
    local text, window = options.for_buffer(0).text or {}, Facts.window(width)
    text = vim.tbl_extend('force', text, text.methods and text.methods[window.foldmethod] or {})
    text.methods = nil
    cache = { stamp = stamp, options = text, window = window, texts = {}, lists = {}, missing = {} }
    cache.style = next(text) and api.nvim_eval(STYLE_STAMP)
    cache.buffer = buffer and views.is_active(buffer, win) and buffer or nil
    cache.prefix = vim.json.encode(window) .. vim.o.ambiwidth .. tostring(vim.o.emoji)
    -- Saving changes 'changedtick' but not the text.
    cache.buf, cache.tick = api.nvim_get_current_buf(), applied and not exchange.is_stale(buffer) and applied.tick or 0
    caches[win] = cache
  end
  cache.frame = drawing and frame or nil
  return cache
end

--- Setting a display option redraws a window without clearing the screen.
---@param win integer
local function redraw(win)
  if api.nvim_win_is_valid(win) then
    native.in_window(win, function()
      native.set('linebreak', vim.wo.linebreak and 1 or 0)
    end)
  end
end

---@param win integer
---@param cache unobtrusive_fold.TextCache
local function fetch(win, cache)
  local keys, folds = {}, {}
  for key, request in pairs(cache.missing) do
    if not request.sent then
      request.sent, request.facts.widths = true, Facts.widths(key .. ' •')
      table.insert(keys, key)
      table.insert(folds, { start = request.start, facts = request.facts })
    end
  end
  if #keys == 0 then
    return
  end
  local params = { buf = cache.buf, tick = cache.tick, window = cache.window, folds = folds }
  host.request('foldTexts', params, function(texts)
    if wording_count > MAX_WORDINGS then
      wordings, wording_count = {}, 0
    end
    for index, key in ipairs(keys) do
      wordings[key], cache.missing[key], wording_count = texts and texts[index], nil, wording_count + 1
    end
    if texts then
      vim.schedule(function()
        redraw(win)
      end)
    end
  end)
end

--- Only for the groups whose links `STYLE_STAMP` watches.
---@param group string
---@return boolean
local function looks_folded(group)
  return (group == 'UnobtrusiveFoldFill' or group == 'UnobtrusiveFoldCount')
    and fn.synIDtrans(fn.hlID(group)) == fn.synIDtrans(fn.hlID('Folded'))
end

---@param pieces table[] the host's
---@param first integer
---@param text_options table
---@return string|table[]
local function drawable(pieces, first, text_options)
  local styled = DRAWS_CHUNKS and next(text_options) ~= nil
  -- Neovim converts each chunk on every redraw, and draws a string faster still.
  local chunks = {}
  local function add(text, group)
    local last = chunks[#chunks]
    if last and last[2] == group then
      last[1] = last[1] .. text
    else
      table.insert(chunks, { text, group })
    end
  end
  for _, piece in ipairs(pieces) do
    if styled and text_options.highlight and type(piece.row) == 'number' then
      require('unobtrusive_fold.base.colours').each_char(piece.text, first + piece.row - 1, piece.byte, add)
    else
      local stands_out = styled and type(piece.group) == 'string' and not looks_folded(piece.group)
      add(piece.text, stands_out and piece.group or nil)
    end
  end
  local only = chunks[1] or { '' }
  return (#chunks > 1 or only[2]) and chunks or only[1]
end

--- What sets one of our folds apart from others that read alike; nothing until the host knows the text.
---@param buffer? unobtrusive_fold.Buffer
---@param first integer
---@return string
local function identity(buffer, first)
  local folds = buffer and buffer.cache.folds
  local id = folds and folds.tags[require('unobtrusive_fold.buffer.steps').index(folds, first)]
  return id and ('%d %d'):format(buffer.buf, id) or ''
end

---@param first integer
---@param last integer
---@param level integer
---@return string|table[]
function M.foldtext(first, last, level)
  local win = api.nvim_get_current_win()
  local cache, slot = cache_for(win), (first * 2 ^ 22 + last) * 32 + level
  if cache.texts[slot] or first < 1 then
    return cache.texts[slot] or ''
  end
  local facts = Facts.fold(cache.options, { first = first, last = last, level = level }, cache.lists)
  local key = cache.prefix .. identity(cache.buffer, first) .. vim.json.encode(facts)
  local stale = cache.buffer and exchange.is_stale(cache.buffer)
  if stale and not wordings[key] then
    key, cache.provisional = key .. ' stale', true
  end
  if not wordings[key] then
    cache.missing[key] = cache.missing[key] or { start = cache.buffer and first - 1, facts = facts }
    if drawing then
      vim.schedule(function()
        fetch(win, cache)
      end)
    else
      fetch(win, cache)
      host.wait(function()
        return not cache.missing[key]
      end)
    end
  end
  if not wordings[key] then
    local indent, text = facts.lines[1]:match('^(%s*)(.*)')
    return (' '):rep(fn.strdisplaywidth(indent)) .. text .. (' '):rep(cache.window.width)
  end
  cache.texts[slot] = drawable(wordings[key], first, cache.options)
  return cache.texts[slot]
end

-- Redraws the texts that were worded before the host knew the buffer's folds.
exchange.applied.connect(function(buffer)
  for win, cache in pairs(caches) do
    if cache.provisional and cache.buffer == buffer then
      redraw(win)
    end
  end
end)

--- A user who set the `text` option means it to show, unless they chose a 'foldtext' too.
function M.consider()
  if vim.wo.foldtext == 'foldtext()' then
    native.set('foldtext', 'unobtrusive_fold#text()')
  end
end

api.nvim_set_decoration_provider(api.nvim_create_namespace('unobtrusive_fold_text'), {
  on_start = function()
    drawing, frame = true, frame + 1
  end,
  on_end = function()
    drawing = false
  end,
})

--- Something has changed that the stamp does not show, or that redraws no window.
local function outdate()
  generation = generation + 1
  vim.schedule(function()
    vim.tbl_map(redraw, vim.tbl_keys(caches))
  end)
end

options.changed.connect(outdate)
local group = api.nvim_create_augroup('unobtrusive_fold_text', {})
api.nvim_create_autocmd('DiagnosticChanged', { group = group, callback = outdate })
api.nvim_create_autocmd('User', { group = group, pattern = 'GitSignsUpdate', callback = outdate })
api.nvim_create_autocmd('WinClosed', {
  group = group,
  callback = function(args)
    caches[tonumber(args.match) or 0] = nil
  end,
})

--- The first call may come in the middle of a redraw, whose start this module has missed.
---@param first integer
---@param last integer
---@param level integer
---@return string|table[]
function M.first_foldtext(first, last, level)
  fn['unobtrusive_fold#set_text'](M.foldtext)
  drawing = frame == 0 and #api.nvim_list_uis() > 0 or drawing
  if drawing and frame == 0 then
    vim.schedule(function()
      drawing = false
    end)
  end
  return M.foldtext(first, last, level)
end

return M
