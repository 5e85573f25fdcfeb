-- How a module tells those above it that something happened, without knowing them.

---@class unobtrusive_fold.Signal
---@field connect fun(listener: function)
---@field emit fun(...: any)

---@return unobtrusive_fold.Signal
return function()
  local listeners = {}
  return {
    connect = function(listener)
      table.insert(listeners, listener)
    end,
    emit = function(...)
      for _, listener in ipairs(listeners) do
        listener(...)
      end
    end,
  }
end
