-- Starts the host and a grammar while the editor still loads, for a file that `auto` is going to fold.
local options = require('unobtrusive_fold.config.options')
require('unobtrusive_fold.entry.wiring')
local version = require('unobtrusive_fold.base.version')

local M = {}

--- A larger file may yet be refused, and Node's start is little of its time.
local MAX_BYTES = 1024 * 1024

--- The 'foldlevel' that the file may come with. Until plugin/ is sourced, the vimrc may yet set any.
---@param global table the options
---@return number
local function highest_level(global)
  if global.start then
    return math.huge
  elseif vim.o.foldlevelstart >= 0 then
    return vim.o.foldlevelstart
  end
  return vim.g.loaded_unobtrusive_fold and vim.wo.foldlevel or math.huge
end

--- Looks at the first file of the command line. Both `setup()` and plugin/ call it.
function M.start()
  local file, global = tostring(vim.fn.argv(0)), options.global()
  local shows = options.shows_at_opening(global, highest_level(global))
  -- A first frame that needs no folds would only be slowed down by Node.
  local needless = not shows or vim.wo.diff or (vim.g.unobtrusive_fold_max_lines or 0) ~= 0
  local stat = not needless and (global.auto == true or global.filetypes) and version.uv.fs_stat(file)
  local host = stat and stat.type == 'file' and stat.size <= MAX_BYTES and require('unobtrusive_fold.host')
  if not host or host.channel() then
    return
  elseif #global.exclude_filetypes == 0 and not global.filetypes then
    -- Finding the filetype takes a third as long as Node's start.
    host.start()
  end
  local known, filetype = pcall(vim.filetype.match, { filename = file })
  local resolved = known and filetype and options.for_filetype(filetype) or {}
  local is_folded = resolved.auto == true and not vim.tbl_contains(resolved.exclude_filetypes, filetype)
  if filetype and is_folded and host.start() then
    host.notify('prepare', { filetype = filetype, options = resolved.syntax })
  end
end

return M
