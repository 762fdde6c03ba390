-- Edits page.stencil as a user would, and writes what Neovim showed to seen.json.
local seen = {}

local function wait_for(what, condition)
  assert(vim.wait(60000, condition, 10), "waited in vain for " .. what)
end

local function request(method, params)
  params.textDocument = { uri = vim.uri_from_bufnr(0) }
  local _, response = next(assert(vim.lsp.buf_request_sync(0, method, params, 60000)))
  return assert(response.result, method .. " gave no result")
end

local function edit()
  vim.cmd("edit page.stencil")
  wait_for("a diagnostic", function() return #vim.diagnostic.get(0) > 0 end)
  local diagnostic = vim.diagnostic.get(0)[1]
  seen.underlined = vim.fn.getline(1):sub(diagnostic.col + 1, diagnostic.end_col)

  local first_line = { start = { line = 0, character = 0 }, ["end"] = { line = 1, character = 0 } }
  local fix = request("textDocument/codeAction", { range = first_line, context = { diagnostics = {} } })[1]
  local clients = (vim.lsp.get_clients or vim.lsp.get_active_clients)()
  vim.lsp.util.apply_workspace_edit(fix.edit, clients[1].offset_encoding)
  wait_for("the diagnostic to go", function() return #vim.diagnostic.get(0) == 0 end)
  seen.fixed = vim.fn.getline(1)

  local typed = "{% for b in boats %}{{ b."
  vim.api.nvim_buf_set_lines(0, 2, 2, false, { typed })
  wait_for("the open tag's diagnostic", function() return #vim.diagnostic.get(0) > 0 end)
  seen.member = request("textDocument/completion", { position = { line = 2, character = #typed } }).items[1].label
  seen.hover = request("textDocument/hover", { position = { line = 1, character = 31 } }).contents.value

  vim.api.nvim_win_set_cursor(0, { 2, 14 })
  vim.lsp.buf.definition()
  wait_for("the partial", function() return vim.fn.expand("%:t") ~= "page.stencil" end)
  seen.definition = vim.fn.expand("%:t")
end

vim.o.hidden = true
local ok, failure = pcall(edit)
if not ok then
  seen.failure = failure
end
vim.fn.writefile({ vim.fn.json_encode(seen) }, "seen.json")
vim.cmd("qall!")
