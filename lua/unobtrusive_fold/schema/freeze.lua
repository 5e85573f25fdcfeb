local v = require('unobtrusive_fold.validate')

local freeze =
  v.group({ enable = v.boolean, force = v.boolean, min_lines = v.integer(0), skip_filetypes = v.list(v.string) })
freeze.accepts = 'true, false or a table of options'
freeze.expand = function(value)
  return v.boolean.test(value) and { enable = value } or value
end

return { freeze = freeze }
