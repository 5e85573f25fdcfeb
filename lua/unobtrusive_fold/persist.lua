local M = {}
function M.file() end
function M.save() end
function M.flush() end
return M
