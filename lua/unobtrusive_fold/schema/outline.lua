local v = require('unobtrusive_fold.validate')

return { keys = v.boolean, append = v.group({ pattern = v.regex, text = v.string }) }
