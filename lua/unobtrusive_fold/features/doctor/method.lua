-- What may be wrong with the current window's 'foldmethod'.
local buffers = require('unobtrusive_fold.buffer')
local claim = require('unobtrusive_fold.window.claim')
local evaluate = require('unobtrusive_fold.features.evaluate')
local host = require('unobtrusive_fold.host')
local native = require('unobtrusive_fold.window.native')
local option = require('unobtrusive_fold.base.option')
local views = require('unobtrusive_fold.window.views')

local M = {}

local fn = vim.fn
local ENABLE = ':UnobtrusiveFold enable'
local SAMPLE_LINES = 500

--- Who set an option last, in brackets.
---@param name string
---@return string
function M.origin(name)
  local origin = option.said_of(name)
  return origin ~= '' and (' (%s)'):format(origin) or ''
end

---@return boolean
function M.any_closed()
  for line = 1, fn.line('$') do
    if fn.foldclosed(line) ~= -1 then
      return true
    end
  end
  return false
end

--- Whether any fold is long enough to close, tried in a float that has a copy of them.
---@return boolean
function M.any_can_close()
  local size = { relative = 'editor', row = 0, col = 0, width = fn.winwidth(0), height = 1, noautocmd = true }
  local win = vim.api.nvim_open_win(0, false, size)
  local found = native.in_window(win, function()
    native.set('foldlevel', 0)
    return M.any_closed()
  end)
  vim.cmd(('noautocmd call nvim_win_close(%d, v:true)'):format(win))
  return found == true
end

---@param report unobtrusive_fold.Report
---@return boolean?
local function check_markers(report)
  local open, close = vim.wo.foldmarker:match('^([^,]*),(.*)')
  local unclosed = {}
  for lnum, line in ipairs(fn.getline(1, '$')) do
    for _ in line:gmatch(vim.pesc(open) .. '%d*') do
      table.insert(unclosed, { lnum = lnum, numbered = line:find(vim.pesc(open) .. '%d') })
    end
    for _ in line:gmatch(vim.pesc(close)) do
      if not table.remove(unclosed) then
        report(
          ('%s on line %d closes nothing'):format(close, lnum),
          (':%ds/\\V%s//'):format(lnum, fn.escape(close, '\\/'))
        )
        return true
      end
    end
  end
  for _, marker in ipairs(unclosed) do
    if not marker.numbered then
      local fix = (":call append('$', %s)"):format(
        fn.string((vim.bo.commentstring ~= '' and vim.bo.commentstring or '%s'):gsub('%%s', { ['%s'] = close }) .. '')
      )
      report(('%s on line %d is never closed'):format(open, marker.lnum), fix)
      return true
    end
  end
end

---@param report unobtrusive_fold.Report
---@return boolean?
local function check_expr(report)
  for lnum, result in ipairs(evaluate.results(1, math.min(fn.line('$'), SAMPLE_LINES))) do
    local text = result.text
    if result.error or not (text:find('^[<>as-]?%d+$') or text == '=' or text == '') then
      local fault = result.error and 'throws ' .. result.error or ('returns "%s", which is no level,'):format(text)
      report(("'foldexpr'%s %s on line %d"):format(M.origin('foldexpr'), fault, lnum), ENABLE)
      return true
    end
  end
end

---@param report unobtrusive_fold.Report
---@return boolean?
local function check_host(report)
  local obstacle = host.obstacle(not host.ready())
  if obstacle then
    report('The host cannot start', obstacle)
  elseif not host.channel() then
    report('The host is down', ':UnobtrusiveFold update')
  end
  return obstacle ~= nil or not host.channel()
end

--- What keeps our folds from a buffer that is meant to have them.
---@param report unobtrusive_fold.Report
---@return boolean?
local function check_buffer(report)
  local buffer, method = buffers.current(), vim.wo.foldmethod
  if not buffer or vim.wo.diff then
    return
  elseif not views.is_active(buffer) then
    local name = method == 'expr' and 'foldexpr' or 'foldmethod'
    -- What the user typed has no origin.
    local taken = claim.is_enabled(buffer.buf) and M.origin(name) ~= '' and not native.is_from_modeline()
    if taken then
      local value = option.text(vim.wo[name])
      report(("Folds are enabled here, but '%s' is %s%s"):format(name, value, M.origin(name)), ENABLE)
    end
    return taken
  end
  local problem, fix = require('unobtrusive_fold.sources.lsp').problem(buffer)
  if problem then
    report(problem, fix or ENABLE .. ' syntax')
  end
  return problem ~= nil
end

--- `syntax enable` detects the first file's type before it is read, and Neovim then has no cause to do it again.
---@param report unobtrusive_fold.Report
---@return boolean?
local function check_missed_autocommand(report)
  if fn.bufnr() ~= 1 or vim.bo.filetype == '' or claim.is_enabled(1) ~= nil or buffers.current() then
    return
  end
  for _, autocmd in ipairs(vim.api.nvim_get_autocmds({ event = 'FileType', pattern = { '*', vim.bo.filetype } })) do
    if (autocmd.command or ''):find('^UnobtrusiveFold') then
      local cause = '`syntax enable` above it in the vimrc set the filetype first; put `filetype on` above both'
      report(('The FileType autocommand "%s" did not run for this file: %s'):format(autocmd.command, cause), ':edit')
      return true
    end
  end
end

---@param report unobtrusive_fold.Report
---@param has_folds boolean
function M.check(report, has_folds)
  local method = vim.wo.foldmethod
  local ours = views.wants_ours()
  local explained = (ours and check_host(report))
    or (method == 'expr' and not ours and check_expr(report))
    or (method == 'marker' and check_markers(report))
    or check_buffer(report)
    or (not has_folds and check_missed_autocommand(report))
  if explained or has_folds then
    return
  elseif vim.bo.filetype == '' then
    report("There is no 'filetype', so nothing knows what to fold", ':filetype detect')
  elseif vim.wo.foldnestmax == 0 then
    report("'foldnestmax' is 0" .. M.origin('foldnestmax'), ':setlocal foldnestmax=20')
  elseif method == 'diff' then
    report('This is a diff with no long unchanged stretch', ':diffoff')
  elseif require('unobtrusive_fold.config.limits').declines(0) then
    report('The buffer is longer than g:unobtrusive_fold_max_lines', ':unlet g:unobtrusive_fold_max_lines')
  elseif ours then
    report('The enabled sources find nothing to fold', ENABLE .. ' indent')
    return
  end
  if not ours and method ~= 'diff' then
    report(("'foldmethod' is %s%s, and makes no fold here"):format(method, M.origin('foldmethod')), ENABLE)
  end
end

return M
