-- The door for Vimscript: calls a module's function with the layers wired.
require('unobtrusive_fold.entry.wiring')

---@type fun(module: string, name: string, args: any[]): any
return require('unobtrusive_fold.base.interrupt').passed_on(function(module, name, args)
  return require('unobtrusive_fold.' .. module)[name](unpack(args))
end)
