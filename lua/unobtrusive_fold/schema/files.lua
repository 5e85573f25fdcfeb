local v = require('unobtrusive_fold.validate')

local step = v.boolean

return {
  cite = v.group({
    files = v.either(v.string, v.list(v.string)),
    match_all = v.boolean,
    search = v.group({ front_matter = step, same_name = step, folder = step, pandoc = step, texmf = step }),
  }),
}
