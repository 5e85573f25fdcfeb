-- Starts the host and a grammar while the editor still loads, for a file that `auto` is going to fold.
local host = require('unobtrusive_fold.host')
local options = require('unobtrusive_fold.config.options')

--- A larger file may yet be refused, and its start is not Node's to speed up.
local MAX_BYTES = 1024 * 1024

---@param file string
return function(file)
  local stat = not host.channel() and (vim.uv or vim.loop).fs_stat(file)
  if not stat or stat.type ~= 'file' or stat.size > MAX_BYTES or vim.wo.diff or vim.g.unobtrusive_fold_max_lines then
    return
  end
  local global = options.global()
  -- Finding the filetype takes a third as long as Node's start.
  if global.auto == true and #global.exclude_filetypes == 0 and not global.filetypes then
    host.start()
  elseif global.auto ~= true and not global.filetypes then
    return
  end
  local known, filetype = pcall(vim.filetype.match, { filename = file })
  filetype = known and filetype or ''
  local resolved = options.for_filetype(filetype)
  if resolved.auto == true and not vim.tbl_contains(resolved.exclude_filetypes, filetype) and host.start() then
    host.notify('prepare', { filetype = filetype, options = resolved.syntax })
  end
end
