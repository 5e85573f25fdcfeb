-- Tables of contents: the buffer's in the location list, many files' in the quickfix list.
local host = require('unobtrusive_fold.host')
local message = require('unobtrusive_fold.base.message')
local path = require('unobtrusive_fold.base.path')
local version = require('unobtrusive_fold.base.version')

local M = {}

local api, fn = vim.api, vim.fn
local PROGRESS_MS, SLICE_MS = 500, 20
local MAX_NAMED = 10
local namespace = api.nvim_create_namespace('unobtrusive_fold_toc')

--- `starts` holds each file's first entry, as the quickfix source reports it.
---@type { list: integer, told: number, started: number, size: integer, starts: table[] }?
local running

local function of_buffer()
  local ask = require('unobtrusive_fold.features.outline.ask')
  local contents = ask.host('contents', { line = ask.row() }) or { items = {}, current = 1 }
  local items = vim.tbl_map(function(entry)
    return { bufnr = api.nvim_get_current_buf(), lnum = entry.lnum, text = entry.text }
  end, contents.items)
  if #items == 0 then
    return message.echo('No headings or definitions')
  end
  fn.setloclist(0, {}, ' ', { title = 'Contents', items = items, idx = contents.current })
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
    local options = require('unobtrusive_fold.config.options').for_filetype(filetype)
    all[filetype] = { sources = options.sources, markdown = options.markdown, outline = options.outline }
  end
  return all
end

--- For the host: adds entries for a slice of time, since each new file name is slow, the more so the more
--- buffers there are.
---@param list integer
---@param json string a list of the host's `Entries`
---@param done integer
---@param total integer
---@return integer|false added how much of the slice; false if the run is over
function M.add(list, json, done, total)
  if not running or running.list ~= list then
    return false
  end
  local slice, items, added, deadline = vim.json.decode(json), {}, 0, host.now() + SLICE_MS
  while slice[added + 1] and host.now() < deadline do
    local file, lnums, texts = unpack(slice[added + 1])
    local buf = fn.bufadd(file)
    table.insert(running.starts, { line = running.size, buf = buf })
    for index, lnum in ipairs(lnums) do
      table.insert(items, { bufnr = buf, lnum = lnum, text = texts[index] })
    end
    added, running.size = added + 1, running.size + #lnums
  end
  if fn.setqflist({}, 'a', { id = list, items = items }) ~= 0 then
    return false
  end
  if host.now() > running.told + PROGRESS_MS then
    running.told = host.now()
    api.nvim_echo({ { ('toc: %d of %d files; CTRL-C stops'):format(done, total) } }, false, {})
  end
  return added
end

---@param list integer
---@param starts table[]
local function show(list, starts)
  local origin = api.nvim_get_current_win()
  local typing = api.nvim_get_mode().mode ~= 'n'
  require('unobtrusive_fold.sources.quickfix').know(list, starts)
  if pcall(vim.cmd, 'botright copen') then
    require('unobtrusive_fold.window.claim').enable(0, { sources = { 'quickfix' } })
    api.nvim_set_current_win(typing and origin or 0)
  end
end

---@param glob string
---@param result? unobtrusive_fold.wire.TocResult nothing if the host failed
local function finish(glob, result)
  local run = assert(running)
  stop()
  if not result then
    fn.setqflist({}, 'a', { id = run.list, title = 'Incomplete contents of ' .. glob })
    return message.warn('toc lost its host, so the list is incomplete; run it again')
  elseif result.refusal then
    return message.warn(result.refusal)
  elseif #result.skipped > 0 then
    local names = table.concat(result.skipped, ', ', 1, math.min(#result.skipped, MAX_NAMED))
    local more = #result.skipped > MAX_NAMED and (' and %d more'):format(#result.skipped - MAX_NAMED) or ''
    message.warn('toc skipped what is binary, unreadable or over 256 MB: ' .. names .. more)
  end
  if run.size == 0 then
    return message.warn(('no headings in what "%s" matches (files: %d)'):format(glob, result.files))
  elseif run.told > run.started then
    api.nvim_echo({ { '' } }, false, {})
  end
  show(run.list, run.starts)
end

--- Fills in `~`, `%:h` and `$VAR`. Only `%` goes to expand(), which would hand a backtick in the rest to the shell.
---@param glob string
---@return string
local function expanded(glob)
  local head = glob:match('^~%f[/\\%z]') or glob:match('^%%[:phtre]*%f[./\\%z]') or ''
  local rest = glob:sub(#head + 1):gsub('%f[$\\]%${([%w_]+)}', '$%1'):gsub('%f[$\\]%$([%w_]+)', os.getenv)
  local start = head == '~' and version.uv.os_homedir() or head ~= '' and fn.expand(head)
  return (start == '' and '.' or start or '') .. rest:gsub('\\([ `%%#|"\'<])', '%1')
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
  local pattern = expanded(glob)
  -- A folded list would be read again after every slice.
  pcall(vim.cmd, 'cclose')
  fn.setqflist({}, ' ', { title = 'Contents of ' .. glob, items = {} })
  local run = { list = fn.getqflist({ id = 0 }).id, started = host.now(), size = 0, starts = {} }
  run.told = run.started
  running = run
  vim.on_key(function(key)
    if key == '\3' then
      stop()
    end
  end, namespace)
  host.request(
    'toc',
    { run = run.list, glob = pattern, cwd = fn.getcwd(), modified = modified, encodings = vim.o.fileencodings },
    vim.schedule_wrap(function(result)
      if running == run then
        finish(glob, result)
      end
    end)
  )
end

--- Names are escaped as `:edit` does. Not by getcompletion(), which hands a backtick to the shell.
---@param typed string
---@return string[]
function M.complete(typed)
  -- On Windows a backslash parts folders, and escapes only what has a meaning on the command line.
  local slashed = typed:gsub('\\%f[^\\ %%#]', path.slashed):match('.*/') or ''
  local typed_folder = typed:sub(1, #slashed)
  local folder = expanded((slashed:gsub('\\([^$%%])', '%1'))):gsub('\\%$', '$')
  local ok, names = pcall(fn.readdir, folder == '' and '.' or folder)
  return vim.tbl_map(function(name)
    return typed_folder .. fn.fnameescape(name) .. (fn.isdirectory(folder .. name) == 1 and '/' or '')
  end, ok and names or {})
end

return M
