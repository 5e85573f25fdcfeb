-- Tables of contents: the buffer's in the location list, many files' in the quickfix list.
local host = require('unobtrusive_fold.host')
local message = require('unobtrusive_fold.message')

local M = {}

local api, fn = vim.api, vim.fn
local PROGRESS_MS = 500
local namespace = api.nvim_create_namespace('unobtrusive_fold_toc')

---@type { list: integer, told: number }?
local running

---@param heading { level: integer, title: string }
---@return string
local function entry_text(heading)
  return ('#'):rep(heading.level) .. ' ' .. heading.title:gsub('%z', '')
end

local function of_buffer()
  local items = vim.tbl_map(function(heading)
    return { bufnr = api.nvim_get_current_buf(), lnum = heading.line + 1, text = entry_text(heading) }
  end, require('unobtrusive_fold.outline.ask').host('headings') or {})
  if #items == 0 then
    return message.echo('No headings')
  end
  fn.setloclist(0, {}, ' ', { title = 'Contents', items = items })
  vim.cmd('lopen')
end

local function stop()
  running = nil
  vim.on_key(nil, namespace)
end

--- For the host: the options that decide what a heading is.
---@param filetypes string[]
---@return table<string, table>
function M.options(filetypes)
  local all = {}
  for _, filetype in ipairs(filetypes) do
    local options = require('unobtrusive_fold.options').for_filetype(filetype)
    all[filetype] = { sources = options.sources, markdown = options.markdown, outline = options.outline }
  end
  return all
end

--- For the host: adds a slice, and says whether the run goes on.
---@param list integer
---@param entries table[]
---@param done integer
---@param total integer
---@return boolean
function M.add(list, entries, done, total)
  if not running or running.list ~= list then
    return false
  end
  local items, bufs = {}, {}
  for index, entry in ipairs(entries) do
    bufs[entry.filename] = bufs[entry.filename] or fn.bufadd(entry.filename)
    items[index] = { bufnr = bufs[entry.filename], lnum = entry.lnum, text = entry_text(entry) }
  end
  fn.setqflist({}, 'a', { id = list, items = items })
  if host.now() > running.told + PROGRESS_MS then
    running.told = host.now()
    api.nvim_echo({ { ('toc: %d of %d files; CTRL-C stops'):format(done, total) } }, false, {})
  end
  return true
end

---@param glob string
---@param result? { files: integer, skipped: string[] }|false
local function finish(glob, result)
  stop()
  if not result then
    return
  elseif #result.skipped > 0 then
    message.warn('toc skipped what is unreadable or over 256 MB: ' .. table.concat(result.skipped, ', '))
  end
  if fn.getqflist({ size = 0 }).size == 0 then
    return message.warn(('no headings in the %d files that "%s" matches'):format(result.files, glob))
  end
  local origin = api.nvim_get_current_win()
  local typing = api.nvim_get_mode().mode ~= 'n'
  if pcall(vim.cmd, 'botright copen') then
    require('unobtrusive_fold.switch').start({ sources = { 'quickfix' } })
    api.nvim_set_current_win(typing and origin or 0)
  end
end

---@param call unobtrusive_fold.Call
function M.toc(call)
  local glob = call.args[1]
  if call.bang and not glob then
    return stop()
  elseif not glob then
    return of_buffer()
  end
  local modified = vim.empty_dict()
  for _, info in ipairs(fn.getbufinfo({ bufmodified = 1 })) do
    modified[info.name] = info.name ~= '' and table.concat(api.nvim_buf_get_lines(info.bufnr, 0, -1, true), '\n') or nil
  end
  fn.setqflist({}, ' ', { title = 'Contents of ' .. glob, items = {} })
  local run = { list = fn.getqflist({ id = 0 }).id, told = host.now() }
  running = run
  vim.on_key(function(key)
    running = key ~= '\3' and running or nil
  end, namespace)
  local pattern = glob:gsub('\\ ', ' '):gsub('^~', { ['~'] = fn.expand('~') })
  local params = { run = run.list, glob = pattern, cwd = fn.getcwd(), modified = modified }
  host.request(
    'toc',
    params,
    vim.schedule_wrap(function(result)
      if running == run then
        finish(glob, result)
      end
    end)
  )
end

---@param typed string
---@return string[]
function M.complete(typed)
  return fn.getcompletion(typed, 'file')
end

return M
