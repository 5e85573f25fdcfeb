-- Shows a closed fold in a floating window.
local message = require('unobtrusive_fold.base.message')
local options = require('unobtrusive_fold.config.options')
require('unobtrusive_fold.base.highlights')

local M = {}

local api, fn = vim.api, vim.fn
--- The letters that scroll a window with CTRL, by their names in `preview.maps`.
local SCROLL = { half_down = 'd', half_up = 'u', line_down = 'e', line_up = 'y', page_down = 'f', page_up = 'b' }
--- With less room below the fold, the preview reaches up over it.
local MIN_ROWS = 5
local WRAP_OPTIONS = { 'wrap', 'linebreak', 'breakindent', 'breakindentopt', 'showbreak' }

---@type { win: integer, origin: integer, buf: integer, first: integer, cursor: integer[], keys: string[] }?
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

--- The rows that a window needs for its lines, counted no further than the screen's.
---@param win integer
---@return integer
local function rows_needed(win)
  local rows = 0
  api.nvim_win_call(win, function()
    for line = 1, math.min(fn.line('$'), vim.o.lines) do
      local cells = vim.wo.wrap and fn.virtcol({ line, '$' }) - 1 or 1
      rows = rows + math.max(math.ceil(cells / fn.winwidth(0)), 1)
    end
  end)
  return rows
end

--- Puts the first line where the fold's row is, as far as the screen has room.
---@param origin integer
---@param first integer
---@param count integer the rows that it would fill
---@param wanted table the `preview` option
---@return table
local function placement(origin, first, count, wanted)
  local usual = fn.exists('+winborder') == 1 and vim.o.winborder or ''
  local border, info = wanted.border or (usual ~= '' and usual or 'rounded'), fn.getwininfo(origin)[1]
  local after = border == 'none' and 0 or 1
  local before = border == 'shadow' and 0 or after
  local rows = vim.o.lines - vim.o.cmdheight - before - after
  local row = math.max(fn.screenpos(origin, first, 1).row - 1 - before, 0)
  local height = math.max(math.min(count, wanted.height or count, math.max(rows - row, MIN_ROWS), rows), 1)
  local col = math.max(info.wincol - 1 + info.textoff - before, 0)
  return {
    relative = 'editor',
    row = math.max(math.min(row, rows - height), 0),
    col = col,
    width = math.max(info.wincol - 1 + info.width - col - before - after, 1),
    height = height,
    border = border:find(',') and vim.split(border, ',') or border,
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
  -- 'breakindentopt' knows a list by it.
  vim.bo[buf].formatlistpat = vim.bo[source].formatlistpat
  local highlighter = require('unobtrusive_fold.base.colours').treesitter(source)
  if not (highlighter and pcall(vim.treesitter.start, buf, highlighter.tree:lang())) then
    vim.bo[buf].syntax = vim.bo[source].syntax
  end
  return buf
end

--- From inside the preview, goes to the same place in the buffer.
local function jump()
  local origin, line, column = shown.origin, shown.first + fn.line('.') - 1, fn.col('.')
  M.close()
  if fn.win_gotoid(origin) == 1 then
    vim.cmd("normal! m'")
    fn.cursor(line, column)
    vim.cmd('normal! zv')
  end
end

--- Maps keys in the preview, and borrows some in the buffer below while it shows.
---@param maps table<string, string|string[]> the user's choice
local function map_keys(maps)
  local function map(name, default, inside, run)
    local keys, desc = maps[name] or default, 'Fold preview: ' .. name:gsub('_', ' ')
    for _, key in ipairs(type(keys) == 'table' and keys or { keys }) do
      local taken = fn.maparg(key, 'n', false, true)
      if inside then
        vim.keymap.set('n', key, run, { buffer = api.nvim_win_get_buf(shown.win), nowait = true, desc = desc })
      elseif not taken.lhs or (maps[name] and taken.buffer == 0) then
        vim.keymap.set('n', key, run, { buffer = true, desc = desc })
        table.insert(shown.keys, key)
      end
    end
  end
  map('jump', '<CR>', true, jump)
  map('close', { 'q', '<Esc>' }, true, M.close)
  map('enter', '<Tab>', false, M.preview)
  for name, letter in pairs(SCROLL) do
    local key = ('<C-%s>'):format(letter)
    map(name, key, false, function()
      fn.win_execute(shown.win, 'silent! normal! ' .. api.nvim_replace_termcodes(key, true, true, true))
    end)
  end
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
  local wanted = options.for_buffer(buf).preview or {}
  local config = placement(origin, first, 1, wanted)
  config.style, config.noautocmd = 'minimal', true
  local win = api.nvim_open_win(copy_of(buf, first, last), false, config)
  fn.win_execute(win, 'setlocal foldmethod=manual nofoldenable nodiff scrolloff=0')
  for _, name in ipairs(WRAP_OPTIONS) do
    fn.setwinvar(win, '&' .. name, fn.getwinvar(origin, '&' .. name))
  end
  local function fit()
    -- The width decides how the lines wrap.
    api.nvim_win_set_width(win, placement(origin, first, 1, wanted).width)
    api.nvim_win_set_config(win, placement(origin, first, rows_needed(win), wanted))
  end
  fit()
  fn.win_execute(
    win,
    'setlocal winhighlight=NormalFloat:UnobtrusiveFoldPreview,FloatBorder:UnobtrusiveFoldPreviewBorder'
  )
  shown = { win = win, origin = origin, buf = buf, first = first, cursor = api.nvim_win_get_cursor(0), keys = {} }
  map_keys(wanted.maps or {})

  local group = api.nvim_create_augroup('unobtrusive_fold_preview', {})
  local moves = { 'CursorMoved', 'ModeChanged', 'BufLeave', 'WinEnter', 'WinClosed' }
  api.nvim_create_autocmd(moves, { group = group, callback = vim.schedule_wrap(check) })
  api.nvim_create_autocmd('TextChanged', { group = group, buffer = buf, callback = M.close })
  api.nvim_create_autocmd('VimResized', {
    group = group,
    callback = function()
      pcall(fit)
    end,
  })
end

return M
