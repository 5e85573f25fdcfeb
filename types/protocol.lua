---@meta
-- Written by `npm run generate` from src/protocol/, which describes each field.

---@class unobtrusive_fold.wire.ping.result
---@field pid integer
---@field node string

---@class unobtrusive_fold.wire.grammars.params
---@field options unobtrusive_fold.wire.grammars.params.options

---@class unobtrusive_fold.wire.grammars.params.options
---@field closing_line boolean|nil
---@field whole_definitions boolean|nil
---@field folders string|string[]|nil

---@class unobtrusive_fold.wire.grammars.result
---@field name string
---@field error string|nil

---@class unobtrusive_fold.wire.prepare.params
---@field filetype string
---@field options unobtrusive_fold.wire.grammars.params.options|nil

---@class unobtrusive_fold.wire.TextParams
---@field buf integer
---@field whole unobtrusive_fold.wire.TextParams.whole|nil
---@field text string
---@field first boolean

---@class unobtrusive_fold.wire.TextParams.whole
---@field bytes integer
---@field settings unobtrusive_fold.wire.Settings

---@class unobtrusive_fold.wire.Settings
---@field request unobtrusive_fold.wire.Request
---@field options unobtrusive_fold.wire.Options
---@field filetype string
---@field extension string|nil
---@field commentstring string
---@field foldmarker string
---@field foldnestmax integer
---@field tabstop integer

---@class unobtrusive_fold.wire.Request
---@field sources string[]|nil
---@field char string|nil
---@field indented boolean|nil
---@field regex string|nil
---@field overlay unobtrusive_fold.wire.Overlay|nil

---@class unobtrusive_fold.wire.Overlay
---@field name 'overview'|'search'
---@field level integer|nil
---@field regex string|nil
---@field alone boolean|nil

---@class unobtrusive_fold.wire.Options
---@field sources (string|string[])[]|nil
---@field close_kinds string[]|nil
---@field levels 'depth'|'literal'|nil
---@field trailing_blank 'fold'|'show'|nil
---@field fold_heading boolean|nil
---@field min_level integer|nil
---@field max_level integer|nil

---@class unobtrusive_fold.wire.SyncParams
---@field buf integer
---@field tick integer
---@field bytes integer
---@field edits unobtrusive_fold.wire.Hunk[]
---@field piece unobtrusive_fold.wire.TextPiece
---@field applied boolean
---@field trusted [integer, integer]|nil
---@field settings unobtrusive_fold.wire.Settings|nil
---@field newestId integer
---@field shown string|nil
---@field opening boolean|nil
---@field stateFile string|nil
---@field wantsOutline boolean|nil
---@field reported table<string, unobtrusive_fold.wire.Located[]>|nil

---@class unobtrusive_fold.wire.Hunk
---@field start integer
---@field removed integer
---@field added integer
---@field marks table<string, ([integer, string])[]>|nil

---@class unobtrusive_fold.wire.TextPiece
---@field text string
---@field first boolean

---@class unobtrusive_fold.wire.Located
---@field line integer
---@field end integer|nil

---@class unobtrusive_fold.wire.SyncReply
---@field lineCount integer
---@field newestId integer
---@field depth integer
---@field folds unobtrusive_fold.wire.PackedPatch
---@field outline unobtrusive_fold.wire.WirePatch
---@field titles ([integer, integer, integer])[]
---@field byHand unobtrusive_fold.wire.Located[]|nil
---@field notices string[]
---@field copies ([integer, integer, integer])[]
---@field closed integer[]
---@field open integer[]
---@field cursor [integer, integer]|nil

---@class unobtrusive_fold.wire.PackedPatch
---@field from integer
---@field to integer
---@field steps string

---@class unobtrusive_fold.wire.WirePatch
---@field from integer
---@field to integer
---@field lines integer[]
---@field levels integer[]
---@field tags (false|string)[]

---@class unobtrusive_fold.wire.drop.params
---@field buf integer

---@class unobtrusive_fold.wire.FoldTextParams
---@field buf integer
---@field tick integer
---@field window unobtrusive_fold.wire.WindowFacts
---@field folds unobtrusive_fold.wire.ClosedFold[]

---@class unobtrusive_fold.wire.WindowFacts
---@field width integer
---@field textwidth integer
---@field fillchar string
---@field tabstop integer
---@field filetype string
---@field foldmethod string
---@field foldmarker string
---@field commentstring string

---@class unobtrusive_fold.wire.ClosedFold
---@field start integer|nil
---@field id integer|nil
---@field facts unobtrusive_fold.wire.FoldFacts

---@class unobtrusive_fold.wire.FoldFacts
---@field options unobtrusive_fold.wire.TextOptions
---@field lines string[]
---@field lastLine string
---@field nextLine string
---@field count integer
---@field level integer
---@field bufferLines integer|nil
---@field stopWords string[]|nil
---@field diagnostics integer[]|nil
---@field signs string[]|nil
---@field changes integer[]|nil
---@field matches integer|nil
---@field concealed unobtrusive_fold.wire.Concealed[]|nil
---@field inline unobtrusive_fold.wire.Inline[]|nil
---@field widths table<string, integer>
---@field fold unobtrusive_fold.wire.FoldFacts.fold|nil
---@field items integer|nil

---@class unobtrusive_fold.wire.TextOptions
---@field preset 'blank'|'outline'|'plain'|'pretty'|'quiet'|nil
---@field left (([string, string|string[]|nil])[]|string)[]|nil
---@field right (([string, string|string[]|nil])[]|string)[]|nil
---@field fill_char string|nil
---@field keep_indentation boolean|nil
---@field remove_fold_markers boolean|nil
---@field comment_signs 'delete'|'spaces'|false|nil
---@field stop_words string[]|nil
---@field add_close_pattern 'last_line'|boolean|nil
---@field matchup_patterns ([string, string])[]|nil
---@field highlight boolean|nil
---@field conceal boolean|nil

---@class unobtrusive_fold.wire.Concealed
---@field row integer
---@field from integer
---@field to integer
---@field text string

---@class unobtrusive_fold.wire.Inline
---@field row integer
---@field byte integer
---@field text string
---@field groups string[]

---@class unobtrusive_fold.wire.FoldFacts.fold
---@field kind string
---@field source string
---@field title string
---@field titleRow integer|nil
---@field headRows integer|nil
---@field items integer|nil
---@field closed boolean|nil

---@class unobtrusive_fold.wire.Wording
---@field pieces unobtrusive_fold.wire.Piece[]
---@field concealable integer[]
---@field fleeting boolean|nil

---@class unobtrusive_fold.wire.Piece
---@field text string
---@field groups string[]|nil
---@field row integer|nil
---@field byte integer|nil

---@class unobtrusive_fold.wire.TocParams
---@field run integer
---@field glob string
---@field cwd string
---@field modified table<string, string>
---@field encodings string|nil

---@class unobtrusive_fold.wire.TocResult
---@field files integer
---@field skipped string[]
---@field refusal string|nil

---@class unobtrusive_fold.wire.CiteParams
---@field base string
---@field document string
---@field head string[]
---@field options unobtrusive_fold.wire.CiteParams.options
---@field env table<string, string>
---@field encodings string|nil

---@class unobtrusive_fold.wire.CiteParams.options
---@field files string|string[]|nil
---@field match_all boolean|nil
---@field search unobtrusive_fold.wire.CiteParams.options.search|nil

---@class unobtrusive_fold.wire.CiteParams.options.search
---@field folder boolean|nil
---@field front_matter boolean|nil
---@field pandoc boolean|nil
---@field same_name boolean|nil
---@field texmf boolean|nil

---@class unobtrusive_fold.wire.cite.result
---@field word string
---@field menu string

---@class unobtrusive_fold.wire.PublicFold
---@field first integer
---@field last integer
---@field level integer
---@field kind string
---@field source string
---@field title string
---@field name string|nil
---@field id integer

---@class unobtrusive_fold.wire.PublicEntry
---@field name string
---@field kind string
---@field level integer
---@field first integer
---@field line integer
---@field last integer

---@class unobtrusive_fold.wire.foldexpr.params
---@field lnum integer

---@class unobtrusive_fold.wire.save.params
---@field foldlevel integer
---@field exceptions string
---@field cursor [integer, integer]
---@field file string
---@field entry unobtrusive_fold.wire.CacheEntry|nil

---@class unobtrusive_fold.wire.CacheEntry
---@field file string
---@field worded unobtrusive_fold.wire.WordedFold[]

---@class unobtrusive_fold.wire.WordedFold
---@field key string
---@field start integer
---@field end integer
---@field wording unobtrusive_fold.wire.Wording

---@class unobtrusive_fold.wire.remember.params
---@field file string
---@field worded unobtrusive_fold.wire.WordedFold[]
---@field stateFile string|nil

---@class unobtrusive_fold.wire.seriousEntries.params
---@field severities string[]

---@class unobtrusive_fold.wire.move.params
---@field motion 'child'|'first'|'last'|'next'|'parent'|'previous'
---@field line integer
---@field count integer

---@class unobtrusive_fold.wire.stops.params
---@field line integer
---@field direction integer
---@field ofFolds boolean

---@class unobtrusive_fold.wire.find.params
---@field text string
---@field level integer|nil
---@field inside boolean

---@class unobtrusive_fold.wire.paths.result
---@field path string
---@field kind string
---@field stop [integer, integer]

---@class unobtrusive_fold.wire.rowHead.params
---@field line integer

---@class unobtrusive_fold.wire.headedFold.params
---@field line integer

---@class unobtrusive_fold.wire.level.params
---@field line integer

---@class unobtrusive_fold.wire.Selection
---@field first integer
---@field last integer
---@field count integer
---@field inner boolean

---@class unobtrusive_fold.wire.contents.params
---@field line integer

---@class unobtrusive_fold.wire.contents.result
---@field items unobtrusive_fold.wire.Listed[]
---@field current integer

---@class unobtrusive_fold.wire.Listed
---@field lnum integer
---@field text string

---@class unobtrusive_fold.wire.EditRequest
---@field action 'demote'|'move_down'|'move_up'|'open'|'promote'|'put'|'refile'
---@field count integer
---@field bang boolean
---@field target integer|nil
---@field register string[]|nil
---@field line integer
---@field range [integer, integer]|nil
---@field closedFrom integer|nil

---@class unobtrusive_fold.wire.Edit
---@field operations (unobtrusive_fold.wire.Edit.operations|unobtrusive_fold.wire.Edit.operations2|unobtrusive_fold.wire.Edit.operations3)[]
---@field line integer
---@field typeAt integer|nil
---@field rules integer[]|nil
---@field shuffled [integer, integer]|nil
---@field subject [integer, integer]|nil
---@field staysHidden boolean|nil

---@class unobtrusive_fold.wire.Edit.operations
---@field op 'lines'
---@field line integer
---@field removed integer
---@field lines string[]
---@field registerLine integer|nil

---@class unobtrusive_fold.wire.Edit.operations2
---@field op 'ends'
---@field line integer
---@field head integer
---@field prefix string
---@field tail integer
---@field suffix string

---@class unobtrusive_fold.wire.Edit.operations3
---@field op 'move'
---@field line integer
---@field last integer
---@field before integer

---@class unobtrusive_fold.wire.ownEnd.params
---@field line integer

---@class unobtrusive_fold.wire.append.params
---@field last integer
---@field text string
---@field separated boolean

---@class unobtrusive_fold.wire.leaves.params
---@field deepest integer|nil

---@class unobtrusive_fold.wire.without.params
---@field lines integer[]

---@class unobtrusive_fold.wire.ofKinds.params
---@field kinds string[]

---@class unobtrusive_fold.wire.folds.addressed
---@field buf integer

---@class unobtrusive_fold.wire.outline.addressed
---@field buf integer

---@class unobtrusive_fold.wire.sources.addressed
---@field buf integer

---@class unobtrusive_fold.wire.foldexpr.addressed: unobtrusive_fold.wire.foldexpr.params
---@field buf integer

---@class unobtrusive_fold.wire.save.addressed: unobtrusive_fold.wire.save.params
---@field buf integer

---@class unobtrusive_fold.wire.remember.addressed: unobtrusive_fold.wire.remember.params
---@field buf integer

---@class unobtrusive_fold.wire.seriousEntries.addressed: unobtrusive_fold.wire.seriousEntries.params
---@field buf integer

---@class unobtrusive_fold.wire.move.addressed: unobtrusive_fold.wire.move.params
---@field buf integer

---@class unobtrusive_fold.wire.stops.addressed: unobtrusive_fold.wire.stops.params
---@field buf integer

---@class unobtrusive_fold.wire.hasEntries.addressed
---@field buf integer

---@class unobtrusive_fold.wire.find.addressed: unobtrusive_fold.wire.find.params
---@field buf integer

---@class unobtrusive_fold.wire.names.addressed
---@field buf integer

---@class unobtrusive_fold.wire.paths.addressed
---@field buf integer

---@class unobtrusive_fold.wire.rowHead.addressed: unobtrusive_fold.wire.rowHead.params
---@field buf integer

---@class unobtrusive_fold.wire.headedFold.addressed: unobtrusive_fold.wire.headedFold.params
---@field buf integer

---@class unobtrusive_fold.wire.level.addressed: unobtrusive_fold.wire.level.params
---@field buf integer

---@class unobtrusive_fold.wire.extent.addressed: unobtrusive_fold.wire.Selection
---@field buf integer

---@class unobtrusive_fold.wire.contents.addressed: unobtrusive_fold.wire.contents.params
---@field buf integer

---@class unobtrusive_fold.wire.plan.addressed: unobtrusive_fold.wire.EditRequest
---@field buf integer

---@class unobtrusive_fold.wire.ownEnd.addressed: unobtrusive_fold.wire.ownEnd.params
---@field buf integer

---@class unobtrusive_fold.wire.append.addressed: unobtrusive_fold.wire.append.params
---@field buf integer

---@class unobtrusive_fold.wire.definitions.addressed
---@field buf integer

---@class unobtrusive_fold.wire.leaves.addressed: unobtrusive_fold.wire.leaves.params
---@field buf integer

---@class unobtrusive_fold.wire.without.addressed: unobtrusive_fold.wire.without.params
---@field buf integer

---@class unobtrusive_fold.wire.ofKinds.addressed: unobtrusive_fold.wire.ofKinds.params
---@field buf integer

---@class unobtrusive_fold.wire.kinds.addressed
---@field buf integer

---@alias unobtrusive_fold.host.Notify
---| (fun(method: 'ping', params?: table))
---| (fun(method: 'grammars', params: unobtrusive_fold.wire.grammars.params))
---| (fun(method: 'prepare', params: unobtrusive_fold.wire.prepare.params))
---| (fun(method: 'text', params: unobtrusive_fold.wire.TextParams))
---| (fun(method: 'sync', params: unobtrusive_fold.wire.SyncParams))
---| (fun(method: 'drop', params: unobtrusive_fold.wire.drop.params))
---| (fun(method: 'foldTexts', params: unobtrusive_fold.wire.FoldTextParams))
---| (fun(method: 'toc', params: unobtrusive_fold.wire.TocParams))
---| (fun(method: 'cite', params: unobtrusive_fold.wire.CiteParams))
---| (fun(method: 'folds', params: unobtrusive_fold.wire.folds.addressed))
---| (fun(method: 'outline', params: unobtrusive_fold.wire.outline.addressed))
---| (fun(method: 'sources', params: unobtrusive_fold.wire.sources.addressed))
---| (fun(method: 'foldexpr', params: unobtrusive_fold.wire.foldexpr.addressed))
---| (fun(method: 'save', params: unobtrusive_fold.wire.save.addressed))
---| (fun(method: 'remember', params: unobtrusive_fold.wire.remember.addressed))
---| (fun(method: 'seriousEntries', params: unobtrusive_fold.wire.seriousEntries.addressed))
---| (fun(method: 'move', params: unobtrusive_fold.wire.move.addressed))
---| (fun(method: 'stops', params: unobtrusive_fold.wire.stops.addressed))
---| (fun(method: 'hasEntries', params: unobtrusive_fold.wire.hasEntries.addressed))
---| (fun(method: 'find', params: unobtrusive_fold.wire.find.addressed))
---| (fun(method: 'names', params: unobtrusive_fold.wire.names.addressed))
---| (fun(method: 'paths', params: unobtrusive_fold.wire.paths.addressed))
---| (fun(method: 'rowHead', params: unobtrusive_fold.wire.rowHead.addressed))
---| (fun(method: 'headedFold', params: unobtrusive_fold.wire.headedFold.addressed))
---| (fun(method: 'level', params: unobtrusive_fold.wire.level.addressed))
---| (fun(method: 'extent', params: unobtrusive_fold.wire.extent.addressed))
---| (fun(method: 'contents', params: unobtrusive_fold.wire.contents.addressed))
---| (fun(method: 'plan', params: unobtrusive_fold.wire.plan.addressed))
---| (fun(method: 'ownEnd', params: unobtrusive_fold.wire.ownEnd.addressed))
---| (fun(method: 'append', params: unobtrusive_fold.wire.append.addressed))
---| (fun(method: 'definitions', params: unobtrusive_fold.wire.definitions.addressed))
---| (fun(method: 'leaves', params: unobtrusive_fold.wire.leaves.addressed))
---| (fun(method: 'without', params: unobtrusive_fold.wire.without.addressed))
---| (fun(method: 'ofKinds', params: unobtrusive_fold.wire.ofKinds.addressed))
---| (fun(method: 'kinds', params: unobtrusive_fold.wire.kinds.addressed))

---@alias unobtrusive_fold.host.Request
---| (fun(method: 'ping', params?: table, done: fun(result: nil|unobtrusive_fold.wire.ping.result), allowance?: number))
---| (fun(method: 'grammars', params: unobtrusive_fold.wire.grammars.params, done: fun(result: nil|unobtrusive_fold.wire.grammars.result[]), allowance?: number))
---| (fun(method: 'prepare', params: unobtrusive_fold.wire.prepare.params, done: fun(result: nil|false), allowance?: number))
---| (fun(method: 'text', params: unobtrusive_fold.wire.TextParams, done: fun(result: nil|false), allowance?: number))
---| (fun(method: 'sync', params: unobtrusive_fold.wire.SyncParams, done: fun(result: nil|unobtrusive_fold.wire.SyncReply), allowance?: number))
---| (fun(method: 'drop', params: unobtrusive_fold.wire.drop.params, done: fun(result: nil|false), allowance?: number))
---| (fun(method: 'foldTexts', params: unobtrusive_fold.wire.FoldTextParams, done: fun(result: nil|unobtrusive_fold.wire.Wording[]), allowance?: number))
---| (fun(method: 'toc', params: unobtrusive_fold.wire.TocParams, done: fun(result: nil|unobtrusive_fold.wire.TocResult), allowance?: number))
---| (fun(method: 'cite', params: unobtrusive_fold.wire.CiteParams, done: fun(result: nil|unobtrusive_fold.wire.cite.result[]), allowance?: number))
---| (fun(method: 'folds', params: unobtrusive_fold.wire.folds.addressed, done: fun(result: nil|unobtrusive_fold.wire.PublicFold[]), allowance?: number))
---| (fun(method: 'outline', params: unobtrusive_fold.wire.outline.addressed, done: fun(result: nil|unobtrusive_fold.wire.PublicEntry[]), allowance?: number))
---| (fun(method: 'sources', params: unobtrusive_fold.wire.sources.addressed, done: fun(result: nil|string[]), allowance?: number))
---| (fun(method: 'foldexpr', params: unobtrusive_fold.wire.foldexpr.addressed, done: fun(result: nil|string), allowance?: number))
---| (fun(method: 'save', params: unobtrusive_fold.wire.save.addressed, done: fun(result: nil|false), allowance?: number))
---| (fun(method: 'remember', params: unobtrusive_fold.wire.remember.addressed, done: fun(result: nil|false), allowance?: number))
---| (fun(method: 'seriousEntries', params: unobtrusive_fold.wire.seriousEntries.addressed, done: fun(result: nil|integer[]), allowance?: number))
---| (fun(method: 'move', params: unobtrusive_fold.wire.move.addressed, done: fun(result: nil|[integer, integer]|false), allowance?: number))
---| (fun(method: 'stops', params: unobtrusive_fold.wire.stops.addressed, done: fun(result: nil|([integer, integer])[]), allowance?: number))
---| (fun(method: 'hasEntries', params: unobtrusive_fold.wire.hasEntries.addressed, done: fun(result: nil|boolean), allowance?: number))
---| (fun(method: 'find', params: unobtrusive_fold.wire.find.addressed, done: fun(result: nil|[integer, integer]|false), allowance?: number))
---| (fun(method: 'names', params: unobtrusive_fold.wire.names.addressed, done: fun(result: nil|string[]), allowance?: number))
---| (fun(method: 'paths', params: unobtrusive_fold.wire.paths.addressed, done: fun(result: nil|unobtrusive_fold.wire.paths.result[]), allowance?: number))
---| (fun(method: 'rowHead', params: unobtrusive_fold.wire.rowHead.addressed, done: fun(result: nil|integer), allowance?: number))
---| (fun(method: 'headedFold', params: unobtrusive_fold.wire.headedFold.addressed, done: fun(result: nil|integer|false), allowance?: number))
---| (fun(method: 'level', params: unobtrusive_fold.wire.level.addressed, done: fun(result: nil|integer), allowance?: number))
---| (fun(method: 'extent', params: unobtrusive_fold.wire.extent.addressed, done: fun(result: nil|[integer, integer]|false), allowance?: number))
---| (fun(method: 'contents', params: unobtrusive_fold.wire.contents.addressed, done: fun(result: nil|unobtrusive_fold.wire.contents.result), allowance?: number))
---| (fun(method: 'plan', params: unobtrusive_fold.wire.plan.addressed, done: fun(result: nil|string|unobtrusive_fold.wire.Edit), allowance?: number))
---| (fun(method: 'ownEnd', params: unobtrusive_fold.wire.ownEnd.addressed, done: fun(result: nil|integer|false), allowance?: number))
---| (fun(method: 'append', params: unobtrusive_fold.wire.append.addressed, done: fun(result: nil|string|unobtrusive_fold.wire.Edit), allowance?: number))
---| (fun(method: 'definitions', params: unobtrusive_fold.wire.definitions.addressed, done: fun(result: nil|integer[]), allowance?: number))
---| (fun(method: 'leaves', params: unobtrusive_fold.wire.leaves.addressed, done: fun(result: nil|integer[]), allowance?: number))
---| (fun(method: 'without', params: unobtrusive_fold.wire.without.addressed, done: fun(result: nil|integer[]), allowance?: number))
---| (fun(method: 'ofKinds', params: unobtrusive_fold.wire.ofKinds.addressed, done: fun(result: nil|integer[]), allowance?: number))
---| (fun(method: 'kinds', params: unobtrusive_fold.wire.kinds.addressed, done: fun(result: nil|string[]), allowance?: number))

---@alias unobtrusive_fold.host.Call
---| (fun(method: 'ping', params?: table, options?: unobtrusive_fold.WaitOptions): nil|unobtrusive_fold.wire.ping.result)
---| (fun(method: 'grammars', params: unobtrusive_fold.wire.grammars.params, options?: unobtrusive_fold.WaitOptions): nil|unobtrusive_fold.wire.grammars.result[])
---| (fun(method: 'prepare', params: unobtrusive_fold.wire.prepare.params, options?: unobtrusive_fold.WaitOptions): nil|false)
---| (fun(method: 'text', params: unobtrusive_fold.wire.TextParams, options?: unobtrusive_fold.WaitOptions): nil|false)
---| (fun(method: 'sync', params: unobtrusive_fold.wire.SyncParams, options?: unobtrusive_fold.WaitOptions): nil|unobtrusive_fold.wire.SyncReply)
---| (fun(method: 'drop', params: unobtrusive_fold.wire.drop.params, options?: unobtrusive_fold.WaitOptions): nil|false)
---| (fun(method: 'foldTexts', params: unobtrusive_fold.wire.FoldTextParams, options?: unobtrusive_fold.WaitOptions): nil|unobtrusive_fold.wire.Wording[])
---| (fun(method: 'toc', params: unobtrusive_fold.wire.TocParams, options?: unobtrusive_fold.WaitOptions): nil|unobtrusive_fold.wire.TocResult)
---| (fun(method: 'cite', params: unobtrusive_fold.wire.CiteParams, options?: unobtrusive_fold.WaitOptions): nil|unobtrusive_fold.wire.cite.result[])

---@alias unobtrusive_fold.host.Ask
---| (fun(buffer: unobtrusive_fold.Buffer?, method: 'folds', params?: table): nil|unobtrusive_fold.wire.PublicFold[])
---| (fun(buffer: unobtrusive_fold.Buffer?, method: 'outline', params?: table): nil|unobtrusive_fold.wire.PublicEntry[])
---| (fun(buffer: unobtrusive_fold.Buffer?, method: 'sources', params?: table): nil|string[])
---| (fun(buffer: unobtrusive_fold.Buffer?, method: 'foldexpr', params: unobtrusive_fold.wire.foldexpr.params): nil|string)
---| (fun(buffer: unobtrusive_fold.Buffer?, method: 'save', params: unobtrusive_fold.wire.save.params): nil|false)
---| (fun(buffer: unobtrusive_fold.Buffer?, method: 'remember', params: unobtrusive_fold.wire.remember.params): nil|false)
---| (fun(buffer: unobtrusive_fold.Buffer?, method: 'seriousEntries', params: unobtrusive_fold.wire.seriousEntries.params): nil|integer[])
---| (fun(buffer: unobtrusive_fold.Buffer?, method: 'move', params: unobtrusive_fold.wire.move.params): nil|[integer, integer]|false)
---| (fun(buffer: unobtrusive_fold.Buffer?, method: 'stops', params: unobtrusive_fold.wire.stops.params): nil|([integer, integer])[])
---| (fun(buffer: unobtrusive_fold.Buffer?, method: 'hasEntries', params?: table): nil|boolean)
---| (fun(buffer: unobtrusive_fold.Buffer?, method: 'find', params: unobtrusive_fold.wire.find.params): nil|[integer, integer]|false)
---| (fun(buffer: unobtrusive_fold.Buffer?, method: 'names', params?: table): nil|string[])
---| (fun(buffer: unobtrusive_fold.Buffer?, method: 'paths', params?: table): nil|unobtrusive_fold.wire.paths.result[])
---| (fun(buffer: unobtrusive_fold.Buffer?, method: 'rowHead', params: unobtrusive_fold.wire.rowHead.params): nil|integer)
---| (fun(buffer: unobtrusive_fold.Buffer?, method: 'headedFold', params: unobtrusive_fold.wire.headedFold.params): nil|integer|false)
---| (fun(buffer: unobtrusive_fold.Buffer?, method: 'level', params: unobtrusive_fold.wire.level.params): nil|integer)
---| (fun(buffer: unobtrusive_fold.Buffer?, method: 'extent', params: unobtrusive_fold.wire.Selection): nil|[integer, integer]|false)
---| (fun(buffer: unobtrusive_fold.Buffer?, method: 'contents', params: unobtrusive_fold.wire.contents.params): nil|unobtrusive_fold.wire.contents.result)
---| (fun(buffer: unobtrusive_fold.Buffer?, method: 'plan', params: unobtrusive_fold.wire.EditRequest): nil|string|unobtrusive_fold.wire.Edit)
---| (fun(buffer: unobtrusive_fold.Buffer?, method: 'ownEnd', params: unobtrusive_fold.wire.ownEnd.params): nil|integer|false)
---| (fun(buffer: unobtrusive_fold.Buffer?, method: 'append', params: unobtrusive_fold.wire.append.params): nil|string|unobtrusive_fold.wire.Edit)
---| (fun(buffer: unobtrusive_fold.Buffer?, method: 'definitions', params?: table): nil|integer[])
---| (fun(buffer: unobtrusive_fold.Buffer?, method: 'leaves', params: unobtrusive_fold.wire.leaves.params): nil|integer[])
---| (fun(buffer: unobtrusive_fold.Buffer?, method: 'without', params: unobtrusive_fold.wire.without.params): nil|integer[])
---| (fun(buffer: unobtrusive_fold.Buffer?, method: 'ofKinds', params: unobtrusive_fold.wire.ofKinds.params): nil|integer[])
---| (fun(buffer: unobtrusive_fold.Buffer?, method: 'kinds', params?: table): nil|string[])

---@alias unobtrusive_fold.host.AskHere
---| (fun(method: 'folds', params?: table): nil|unobtrusive_fold.wire.PublicFold[])
---| (fun(method: 'outline', params?: table): nil|unobtrusive_fold.wire.PublicEntry[])
---| (fun(method: 'sources', params?: table): nil|string[])
---| (fun(method: 'foldexpr', params: unobtrusive_fold.wire.foldexpr.params): nil|string)
---| (fun(method: 'save', params: unobtrusive_fold.wire.save.params): nil|false)
---| (fun(method: 'remember', params: unobtrusive_fold.wire.remember.params): nil|false)
---| (fun(method: 'seriousEntries', params: unobtrusive_fold.wire.seriousEntries.params): nil|integer[])
---| (fun(method: 'move', params: unobtrusive_fold.wire.move.params): nil|[integer, integer]|false)
---| (fun(method: 'stops', params: unobtrusive_fold.wire.stops.params): nil|([integer, integer])[])
---| (fun(method: 'hasEntries', params?: table): nil|boolean)
---| (fun(method: 'find', params: unobtrusive_fold.wire.find.params): nil|[integer, integer]|false)
---| (fun(method: 'names', params?: table): nil|string[])
---| (fun(method: 'paths', params?: table): nil|unobtrusive_fold.wire.paths.result[])
---| (fun(method: 'rowHead', params: unobtrusive_fold.wire.rowHead.params): nil|integer)
---| (fun(method: 'headedFold', params: unobtrusive_fold.wire.headedFold.params): nil|integer|false)
---| (fun(method: 'level', params: unobtrusive_fold.wire.level.params): nil|integer)
---| (fun(method: 'extent', params: unobtrusive_fold.wire.Selection): nil|[integer, integer]|false)
---| (fun(method: 'contents', params: unobtrusive_fold.wire.contents.params): nil|unobtrusive_fold.wire.contents.result)
---| (fun(method: 'plan', params: unobtrusive_fold.wire.EditRequest): nil|string|unobtrusive_fold.wire.Edit)
---| (fun(method: 'ownEnd', params: unobtrusive_fold.wire.ownEnd.params): nil|integer|false)
---| (fun(method: 'append', params: unobtrusive_fold.wire.append.params): nil|string|unobtrusive_fold.wire.Edit)
---| (fun(method: 'definitions', params?: table): nil|integer[])
---| (fun(method: 'leaves', params: unobtrusive_fold.wire.leaves.params): nil|integer[])
---| (fun(method: 'without', params: unobtrusive_fold.wire.without.params): nil|integer[])
---| (fun(method: 'ofKinds', params: unobtrusive_fold.wire.ofKinds.params): nil|integer[])
---| (fun(method: 'kinds', params?: table): nil|string[])

---@class unobtrusive_fold.wire.EditorCalls
---@field receive fun(id: integer, result: any, error: string|nil)
---@field warn fun(text: string)
---@field send fun(buf: integer)
---@field forward fun(channel: integer, name: string, args: any[]): any
---@field masks fun(buf: integer, tick: integer, lines: integer[]): boolean[]|nil
---@field ranges fun(buf: integer, source: string): false|unobtrusive_fold.wire.Located[]|nil
---@field tocOptions fun(filetypes: string[]): table<string, unobtrusive_fold.wire.Options>
---@field tocAdd fun(list: integer, slice: string, done: integer, total: integer): false|integer
