-- What the host calls, as src/protocol/editor.ts describes it. Each module loads when it is first needed.
---@type unobtrusive_fold.wire.EditorCalls
return {
  receive = require('unobtrusive_fold.host').receive,
  warn = require('unobtrusive_fold.base.message').once,
  send = function(buf)
    require('unobtrusive_fold.entry.expr').send(buf)
  end,
  forward = function(channel, name, args)
    return require('unobtrusive_fold.entry.manifest').forward(channel, name, unpack(args))
  end,
  masks = function(buf, tick, lines)
    return require('unobtrusive_fold.sources.masks').probe(buf, tick, lines)
  end,
  ranges = function(buf, source)
    return require('unobtrusive_fold.sources.asked').ranges(buf, source)
  end,
  tocOptions = function(filetypes)
    return require('unobtrusive_fold.features.toc').options(filetypes)
  end,
  tocAdd = function(list, slice, done, total)
    return require('unobtrusive_fold.features.toc').add(list, slice, done, total)
  end,
}
