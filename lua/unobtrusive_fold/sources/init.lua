-- The editor sides of sources: Vim regexes to match, and what only the editor knows.
local M = {}

--- The Vim regexes that the buffer's sources need matched, by name. `buffer.options` is current.
---@param _buffer unobtrusive_fold.Buffer
---@return table<string, string>
function M.patterns(_buffer)
  return {}
end

--- Adds the matches of `buffer.settings.patterns` in `lines` to `marks`, as the host's `Edit.marks`.
---@param _buffer unobtrusive_fold.Buffer
---@param _lines string[]
---@param _offset integer of the first line in its edit
---@param _marks table
function M.match(_buffer, _lines, _offset, _marks) end

--- The buffer's settings are new. May run inside a 'foldexpr'.
---@param _buffer unobtrusive_fold.Buffer
function M.configured(_buffer) end

--- The host has answered for the present text.
---@param _buffer unobtrusive_fold.Buffer
function M.updated(_buffer) end

--- The buffer is no longer folded, and may be gone.
---@param _buffer unobtrusive_fold.Buffer
function M.released(_buffer) end

return M
