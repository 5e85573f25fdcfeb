local v = require('unobtrusive_fold.validate')

return { syntax = v.group({ closing_line = v.boolean, folders = v.either(v.string, v.list(v.string)) }) }
