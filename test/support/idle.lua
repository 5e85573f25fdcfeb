-- Whether the plugin has done all that it would do unasked.
local buffers = package.loaded['unobtrusive_fold.buffer']
for _, buffer in pairs(buffers and buffers.all or {}) do
  if buffer.scheduled or buffer.asking or buffer.transfer then
    return false
  end
end
return true
