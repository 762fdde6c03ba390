// Starts `patois lsp` for templates and project files. The server does all the rest.
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = async function activate() {
  const settings = vscode.workspace.getConfiguration("patois");
  const patterns = ["**/patois.yaml", ...settings.get("files")];
  const server = { command: settings.get("command"), args: ["lsp"] };
  const documentSelector = [
    { scheme: "file", language: "patois" },
    ...patterns.map((pattern) => ({ scheme: "file", pattern })),
  ];
  client = new LanguageClient("patois", "patois", server, { documentSelector });
  await client.start();
};

exports.deactivate = function deactivate() {
  return client?.stop();
};
