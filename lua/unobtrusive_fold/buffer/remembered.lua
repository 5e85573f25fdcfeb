-- A file's folds as the host last gave them, from a cache on disk. They serve until the host's first answer.
local exchange = require('unobtrusive_fold.buffer.exchange')
local hooks = require('unobtrusive_fold.buffer.hooks')
local host = require('unobtrusive_fold.host')
local limits = require('unobtrusive_fold.config.limits')
local version = require('unobtrusive_fold.base.version')

local M = {}

local api, fn, uv = vim.api, vim.fn, version.uv
local MAX_BYTES = 1024 * 1024

--- The entry that was looked for, and by which text and settings.
---@class unobtrusive_fold.Lookup
---@field file string
---@field tick integer
---@field settings table
---@field texts? table<string, table> the entry's wordings by their keys, if its folds were taken
---@field stored? 'folds'|'texts' how much of it the host has been told to write

---@type table<unobtrusive_fold.Buffer, unobtrusive_fold.Lookup>
local lookups = setmetatable({}, { __mode = 'k' })

--- As in src/persist/remembered.ts. A collision costs one wrong frame, where the first sha256() costs each start 5 ms.
---@param text string
---@return string
local function hash(text)
  local sum = 0
  for at = 1, #text do
    sum = (sum * 509 + text:byte(at)) % (2 ^ 44 - 17)
  end
  return ('%014.0f'):format(sum)
end

--- Unlike JSON it sorts the keys, and it is much quicker than inspect().
---@param value any
---@return string
local function spelled(value)
  if type(value) ~= 'table' then
    return type(value) == 'function' and '()' or ('%s%q'):format(type(value):sub(1, 1), tostring(value))
  end
  local fields = {}
  for name, field in pairs(value) do
    fields[#fields + 1] = name .. spelled(field)
  end
  table.sort(fields)
  return '{' .. table.concat(fields, ',') .. '}'
end

--- A hash that is the same in every editor.
---@param value table
---@return string
function M.key(value)
  return hash(spelled(value))
end

--- Empty for what is missing or no regular file.
---@param file? string
---@return string
local function content_of(file)
  local stat = file and uv.fs_stat(file)
  local handle = file and stat and stat.type == 'file' and io.open(file, 'rb')
  if not handle then
    return ''
  end
  local content = handle:read(MAX_BYTES)
  handle:close()
  return content or ''
end

--- Nothing for an entry that is missing or damaged.
---@param file string
---@return table? reply as the host's
local function read(file)
  local checksum, json = content_of(file):match('^(%d+)\n([ -~]+)$')
  if not json or hash(fn.fnamemodify(file, ':t') .. json) ~= checksum then
    return nil
  end
  local reply = vim.json.decode(json)
  reply.folds = { from = 1, to = reply.lineCount + 1, steps = reply.steps }
  reply.outline, reply.copies, reply.titles = { from = 1, to = 1, lines = {}, levels = {}, tags = {} }, {}, {}
  return reply
end

---@param buffer unobtrusive_fold.Buffer
---@return unobtrusive_fold.Lookup? lookup unless the text or the settings have changed since
local function valid_lookup(buffer)
  local lookup = buffer.status == 'loaded' and lookups[buffer]
  local holds = lookup and lookup.tick == api.nvim_buf_get_changedtick(buffer.buf)
  return holds and lookup.settings == buffer.settings and lookup or nil
end

---@param buffer unobtrusive_fold.Buffer
---@return boolean
local function is_cached(buffer)
  local bo = vim.bo[buffer.buf]
  return buffer.options.cache ~= false and bo.buftype == '' and not bo.modified and fn.bufname(buffer.buf) ~= ''
end

--- Only a file with `persist` has one.
---@param buffer unobtrusive_fold.Buffer
---@return string?
local function state_file(buffer)
  return buffer.options.persist and hooks.state_file(buffer) or nil
end

--- Where the entry for the present text and settings is, given a host.
---@param buffer unobtrusive_fold.Buffer
---@return string
local function entry_file(buffer)
  local text = table.concat(api.nvim_buf_get_lines(buffer.buf, 0, -1, false), '\n')
  local name = hash(host.build_id() .. text .. M.key({ buffer.settings, state_file(buffer) }))
  return fn.fnamemodify(('%s/unobtrusive-fold/%s.folds'):format(fn.stdpath('cache'), name), ':p')
end

--- The remembered wordings, while the buffer has its remembered folds.
---@param buffer unobtrusive_fold.Buffer
---@return table<string, table>?
function M.texts(buffer)
  local lookup = not buffer.exchange.applied and valid_lookup(buffer)
  return lookup and lookup.texts or nil
end

--- Gives the current buffer its remembered folds, and says whether it has them.
---@param buffer unobtrusive_fold.Buffer
---@return boolean
function M.take(buffer)
  if buffer.exchange.applied or not (is_cached(buffer) and host.start()) then
    return false
  elseif not lookups[buffer] and not buffer.exchange.asked then
    local lookup = { file = entry_file(buffer), tick = vim.b.changedtick, settings = buffer.settings }
    local reply = read(lookup.file)
    lookups[buffer] = lookup
    -- Only by the folds can the host tell that the cursor has been placed.
    local fits = reply and reply.lineCount == buffer.cache.folds.count and (reply.newestId > 0 or not reply.cursor)
    if reply and fits and reply.state == hash(content_of(state_file(buffer))) then
      lookup.texts = reply.texts
      hooks.show(buffer, reply)
    end
  end
  return M.texts(buffer) ~= nil
end

---@param buffer unobtrusive_fold.Buffer
---@param file string
---@param worded unobtrusive_fold.wire.WordedFold[]
local function write(buffer, file, worded)
  host.notify('remember', { buf = buffer.buf, file = file, stateFile = state_file(buffer), worded = worded })
end

--- Has the host write the entry that was looked for, after its first answer.
---@param buffer unobtrusive_fold.Buffer
function M.store(buffer)
  local lookup = valid_lookup(buffer)
  if lookup and not lookup.stored and buffer.exchange.applied.settings == lookup.settings then
    lookup.stored, lookup.texts = 'folds', nil
    write(buffer, lookup.file, {})
  else
    lookups[buffer] = nil
  end
end

--- Has the host add the first screen's wordings to that entry, once the screen is drawn.
---@param buffer unobtrusive_fold.Buffer
---@param list fun(): unobtrusive_fold.wire.WordedFold[]
function M.store_texts(buffer, list)
  local lookup = lookups[buffer]
  if lookup and lookup.stored == 'folds' then
    lookup.stored = 'texts'
    vim.schedule(function()
      if valid_lookup(buffer) and buffer.exchange.asked == buffer.exchange.applied then
        write(buffer, lookup.file, list())
      end
    end)
  end
end

--- The entry to write with the state of `persist`, if the host has the text that is in the file.
---@param buffer unobtrusive_fold.Buffer
---@return string?
function M.file_to_save(buffer)
  local is_current = not exchange.is_stale(buffer) and buffer.exchange.asked == buffer.exchange.applied
  return is_current and is_cached(buffer) and limits.is_light(buffer.buf) and entry_file(buffer) or nil
end

return M
