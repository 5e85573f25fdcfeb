-- Shows a closed fold in a floating window.
local message = require('unobtrusive_fold.base.message')
local options = require('unobtrusive_fold.config.options')
require('unobtrusive_fold.base.highlights')

local M = {}

local api, fn = vim.api, vim.fn
local SCROLL_KEYS = { '<C-d>', '<C-u>', '<C-e>', '<C-y>', '<C-f>', '<C-b>' }

---@type { win: integer, origin: integer, buf: integer, cursor: integer[], keys: string[] }?
local shown

---@return boolean
function M.is_open()
  return shown ~= nil and api.nvim_win_is_valid(shown.win)
end

function M.close()
  local old = shown
  shown = nil
  api.nvim_create_augroup('unobtrusive_fold_preview', {})
  for _, key in ipairs(old and old.keys or {}) do
    pcall(api.nvim_buf_del_keymap, old.buf, 'n', key)
  end
  if old then
    pcall(api.nvim_win_close, old.win, true)
  end
end

--- Below the fold's row or above it, whichever has room, and never beyond the screen.
---@param origin integer
---@param first integer
---@param count integer
---@param border string
---@return table
local function placement(origin, first, count, border)
  local frame = border == 'none' and 0 or 2
  local info = fn.getwininfo(origin)[1]
  local row = math.max(fn.screenpos(origin, first, 1).row, 1)
  local below, above = vim.o.lines - vim.o.cmdheight - row - frame, row - 1 - frame
  local under = below >= count or below >= above
  local height = math.max(math.min(count, under and below or above), 1)
  return {
    relative = 'editor',
    row = under and row or math.max(row - 1 - height - frame, 0),
    col = info.wincol - 1 + info.textoff,
    width = math.max(info.width - info.textoff - frame, 1),
    height = height,
    border = border,
  }
end

---@param source integer
---@param first integer
---@param last integer
---@return integer
local function copy_of(source, first, last)
  local buf = api.nvim_create_buf(false, true)
  api.nvim_buf_set_lines(buf, 0, -1, true, api.nvim_buf_get_lines(source, first - 1, last, true))
  vim.bo[buf].bufhidden, vim.bo[buf].modifiable, vim.bo[buf].tabstop = 'wipe', false, vim.bo[source].tabstop
  local highlighter = require('unobtrusive_fold.base.colours').treesitter(source)
  if not (highlighter and pcall(vim.treesitter.start, buf, highlighter.tree:lang())) then
    vim.bo[buf].syntax = vim.bo[source].syntax
  end
  for _, key in ipairs({ 'q', '<Esc>' }) do
    vim.keymap.set('n', key, M.close, { buffer = buf, nowait = true })
  end
  return buf
end

--- While the preview shows, the scroll keys that the user has not mapped move it.
---@param win integer
---@return string[]
local function borrow_scroll_keys(win)
  return vim.tbl_filter(function(key)
    if fn.maparg(key, 'n') ~= '' then
      return false
    end
    vim.keymap.set('n', key, function()
      fn.win_execute(win, 'silent! normal! ' .. api.nvim_replace_termcodes(key, true, true, true))
    end, { buffer = true })
    return true
  end, SCROLL_KEYS)
end

--- Closes the preview once the user has moved on, to anywhere but into it.
local function check()
  local here = api.nvim_get_current_win()
  local stayed = shown
    and here == shown.origin
    and api.nvim_get_current_buf() == shown.buf
    and api.nvim_get_mode().mode == 'n'
    and vim.deep_equal(api.nvim_win_get_cursor(0), shown.cursor)
  if shown and (not M.is_open() or (here ~= shown.win and not stayed)) then
    M.close()
  end
end

--- Opens the preview, or enters the one that is open.
function M.preview()
  if M.is_open() then
    return api.nvim_set_current_win(shown.win)
  end
  M.close()
  local first, last = fn.foldclosed('.'), fn.foldclosedend('.')
  if first == -1 then
    return message.echo('No closed fold here')
  end
  local origin, buf = api.nvim_get_current_win(), api.nvim_get_current_buf()
  local function place()
    return placement(origin, first, last - first + 1, (options.for_buffer(buf).preview or {}).border or 'rounded')
  end
  local config = vim.tbl_extend('error', place(), { style = 'minimal', noautocmd = true })
  local win = api.nvim_open_win(copy_of(buf, first, last), false, config)
  fn.win_execute(win, 'setlocal foldmethod=manual nofoldenable nowrap nodiff scrolloff=0')
  fn.win_execute(
    win,
    'setlocal winhighlight=NormalFloat:UnobtrusiveFoldPreview,FloatBorder:UnobtrusiveFoldPreviewBorder'
  )
  shown = { win = win, origin = origin, buf = buf, cursor = api.nvim_win_get_cursor(0), keys = borrow_scroll_keys(win) }

  local group = api.nvim_create_augroup('unobtrusive_fold_preview', {})
  local moves = { 'CursorMoved', 'ModeChanged', 'BufLeave', 'WinEnter', 'WinClosed' }
  api.nvim_create_autocmd(moves, { group = group, callback = vim.schedule_wrap(check) })
  api.nvim_create_autocmd('TextChanged', { group = group, buffer = buf, callback = M.close })
  api.nvim_create_autocmd('VimResized', {
    group = group,
    callback = function()
      pcall(api.nvim_win_set_config, win, place())
    end,
  })
end

return M
