-- A pandoc filter that reads each code block as a document, so that one process serves many.
-- luacheck: read globals pandoc
return {
  {
    CodeBlock = function(block)
      local ok, document = pcall(pandoc.read, block.text .. '\n', block.attributes.from)
      return ok and pandoc.Div(document.blocks) or pandoc.HorizontalRule()
    end,
  },
}
