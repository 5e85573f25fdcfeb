-- What a buffer's exchange needs from the layers above it. `entry/wiring.lua` fills these in.

---@class unobtrusive_fold.Hooks
---@field describe_sources fun(buffer: unobtrusive_fold.Buffer): table what the sources add to the settings
---@field gather fun(buffer: unobtrusive_fold.Buffer) the whole text is about to be sent
---@field state_file fun(buffer: unobtrusive_fold.Buffer): string? where `persist` keeps the buffer's state
---@field worded fun(): unobtrusive_fold.wire.WordedFold[]|false the current window's fold texts, if they are ours
---@field show fun(buffer: unobtrusive_fold.Buffer, reply: table) puts an answer in the cache and the windows
---@field rebuild_next fun(buffer: unobtrusive_fold.Buffer): boolean builds a window's folds, if one lacks them
---@field announce fun(buffer: unobtrusive_fold.Buffer) every window shows the folds
return {}
