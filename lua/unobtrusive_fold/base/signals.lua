-- How a module tells those above it that something happened, without knowing them. entry/wiring.lua says who listens.

---@class unobtrusive_fold.Signal
---@field connect fun(...: function) adds listeners, which are called in their order
---@field emit fun(...: any)

---@return unobtrusive_fold.Signal
local function signal()
  local listeners = {}
  return {
    connect = function(...)
      vim.list_extend(listeners, { ... })
    end,
    emit = function(...)
      for _, listener in ipairs(listeners) do
        listener(...)
      end
    end,
  }
end

return {
  --- `setup()` was called.
  options_changed = signal(),
  --- A build in the background has ended well.
  host_built = signal(),
  host_started = signal(),
  --- The host has died, with all that it knew.
  host_lost = signal(),

  -- These come with a buffer.
  --- The host has sent something, so the exchange can go on.
  exchange_woken = signal(),
  --- An error in a step of the exchange may have left windows half updated.
  exchange_broken_off = signal(),
  --- The cache holds the answer for the present text.
  answer_applied = signal(),
  --- The folds have changed, in the cache or in a window.
  folds_changed = signal(),
  --- The text has been read anew, and Neovim's folds went with the old one. The cache has yet to follow.
  buffer_reloaded = signal(),
  --- The plugin is done with the buffer, which may be gone.
  buffer_released = signal(),

  --- The current window's options are about to be taken.
  taking_window = signal(),
  --- A fold of the current window, by its id, has been found open where it was closed.
  fold_opened = signal(),
  --- Comes with an `unobtrusive_fold.Command`.
  before_command = signal(),
  --- CTRL-C has left Insert mode, of which no event tells.
  insert_aborted = signal(),
  --- Fold text has come after the wait for it was given up.
  wording_late = signal(),
}
