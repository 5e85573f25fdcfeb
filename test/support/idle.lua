-- Whether the plugin has done all that it would do unasked.
local buffers = package.loaded['unobtrusive_fold.buffer']
for _, buffer in pairs(buffers and buffers.all or {}) do
  if require('unobtrusive_fold.buffer.gate').is_busy(buffer) then
    return false
  end
end
return true
