-- Sends a buffer's changed lines to the host, a slice at a time so that the editor keeps taking keys.
local host = require('unobtrusive_fold.host')
local limits = require('unobtrusive_fold.config.limits')
local regex = require('unobtrusive_fold.base.regex')

local M = {}

local api = vim.api
local LINES_PER_PIECE, BYTES_PER_PIECE = 4000, 256 * 1024
local SLICE_MS = 10
--- Up to this much of an edit's text goes with the question itself.
local SHORT_BYTES = 4096
--- Other buffers' messages queue behind the text that the host has yet to read.
local MAX_UNREAD_BYTES = 384 * 1024
--- Makes the host decode invalid UTF-8 safely; see `PADDING` there.
local PADDING = (' '):rep(201)

---@class unobtrusive_fold.Transfer
---@field edits unobtrusive_fold.wire.Hunk[]
---@field index integer the edit being sent
---@field done integer how many of its lines are sent
---@field bytes integer
---@field unread integer bytes that the host has not confirmed
---@field on_read fun()
---@field rest string text that is read and not sent

---@param buffer unobtrusive_fold.Buffer
---@param on_read fun() called when the host has read more
---@return unobtrusive_fold.Transfer
function M.begin(buffer, on_read)
  local edits = {}
  local all = { { start = 0, stop = api.nvim_buf_line_count(buffer.buf), removed = -1 } }
  for index, hunk in ipairs(buffer.changes.hunks or all) do
    edits[index] = { start = hunk.start, removed = hunk.removed, added = hunk.stop - hunk.start, marks = {} }
  end
  return { edits = edits, index = 1, done = 0, bytes = 0, unread = 0, rest = '', on_read = on_read }
end

--- Whether the transfer must wait for the host.
---@param transfer unobtrusive_fold.Transfer
---@return boolean
function M.is_held(transfer)
  return transfer.unread > MAX_UNREAD_BYTES
end

--- Adds the matches of the sources' Vim regexes in `lines` to `marks`, as the host's `Hunk.marks`.
---@param patterns table<string, string>
---@param lines string[]
---@param offset integer of the first line in its edit
---@param marks table
local function match(patterns, lines, offset, marks)
  for name, pattern in pairs(patterns) do
    local matches, named = regex.matcher(pattern), name:find('^pair')
    marks[name] = marks[name] or {}
    for index, line in ipairs(lines) do
      -- Vim's strings hold a NUL as a line feed.
      line = line:gsub('%z', '\n')
      if matches(line) then
        local group = named and vim.fn.strtrans(vim.fn.matchlist(line, pattern)[2] or '') or ''
        table.insert(marks[name], { offset + index - 1, group })
      end
    end
  end
end

--- The host's decoder is quadratic in one message's size, so a long text goes in pieces, cut between characters.
---@param buffer unobtrusive_fold.Buffer
---@param transfer unobtrusive_fold.Transfer
local function send_rest(buffer, transfer)
  local buf, text, from = buffer.buf, transfer.rest, 1
  transfer.rest = ''
  while from <= #text do
    local after = from + BYTES_PER_PIECE
    after = after + #text:sub(after, after + 2):match('^[\128-\191]*')
    ---@type unobtrusive_fold.wire.TextParams
    local piece = { buf = buf, text = PADDING .. text:sub(from, after - 1), first = transfer.bytes == 0 }
    if piece.first and not buffer.changes.hunks then
      piece.whole = { bytes = limits.bytes(buf), settings = buffer.settings }
    end
    local size = #piece.text - #PADDING
    transfer.bytes, transfer.unread, from = transfer.bytes + size, transfer.unread + size, after
    host.request('text', piece, function()
      transfer.unread = transfer.unread - size
      transfer.on_read()
    end)
  end
end

--- Sends some more, and says whether only the last piece is left.
---@param buffer unobtrusive_fold.Buffer
---@param transfer unobtrusive_fold.Transfer
---@param at_once boolean
---@return boolean
function M.continue(buffer, transfer, at_once)
  local deadline = host.now() + SLICE_MS
  while transfer.edits[transfer.index] and (at_once or (host.now() < deadline and not M.is_held(transfer))) do
    local edit = transfer.edits[transfer.index]
    local count = math.min(edit.added - transfer.done, LINES_PER_PIECE)
    local from = edit.start + transfer.done
    local lines = api.nvim_buf_get_lines(buffer.buf, from, from + count, false)
    match(buffer.settings.patterns, lines, transfer.done, edit.marks)
    lines[count + 1] = ''
    transfer.rest = transfer.rest .. table.concat(lines, '\n')
    if #transfer.rest > SHORT_BYTES or not buffer.changes.hunks then
      send_rest(buffer, transfer)
    end
    transfer.done = transfer.done + count
    if transfer.done == edit.added then
      transfer.index, transfer.done = transfer.index + 1, 0
    end
  end
  return transfer.edits[transfer.index] == nil
end

---@param transfer unobtrusive_fold.Transfer
---@return unobtrusive_fold.wire.TextPiece
function M.last_piece(transfer)
  return { text = PADDING .. transfer.rest, first = transfer.bytes == 0 }
end

return M
