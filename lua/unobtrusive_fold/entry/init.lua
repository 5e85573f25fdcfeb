-- Starts the plugin. Every way in that can attach a buffer loads this first; Vimscript calls modules through it.
require('unobtrusive_fold.entry.wiring')
require('unobtrusive_fold.entry.events').install()
vim.fn['unobtrusive_fold#set_level'](require('unobtrusive_fold.entry.expr').level)

---@type fun(module: string, name: string, args: any[]): any
return require('unobtrusive_fold.base.interrupt').passed_on(function(module, name, args)
  return require('unobtrusive_fold.' .. module)[name](unpack(args))
end)
