-- Ends a host that outlives a killed editor. An idle one exits by itself, but one that is stuck sees nothing.
local uv = require('unobtrusive_fold.base.version').uv

--- Starts a shell that waits on a pipe from the editor, and kills the process if the pipe ends without a word.
--- Windows has no `sh`, and ends an editor's jobs by itself.
---@param pid integer
---@return fun() dismiss
return function(pid)
  local pipe, shell = uv.new_pipe(), nil
  local options = { args = { '-c', 'read word || kill -9 -$0 $0', pid }, stdio = { pipe }, detached = true }
  shell = uv.spawn('/bin/sh', options, function()
    shell:close()
  end)
  return function()
    pipe:try_write('\n')
    pipe:close()
  end
end
