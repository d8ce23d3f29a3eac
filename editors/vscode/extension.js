// Starts `swarf lsp` for rule files, and starts it again when its settings change.
"use strict";

const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;
let restarts = Promise.resolve();

async function stop() {
  if (client?.isRunning()) await client.stop();
  client = undefined;
}

async function start(fileEvents) {
  const settings = workspace.getConfiguration("swarf");
  client = new LanguageClient(
    "swarf",
    "swarf",
    { command: settings.get("path"), args: ["lsp", ...settings.get("arguments")] },
    {
      documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "swarf-rules" })),
      synchronize: { fileEvents },
    },
  );
  await client.start();
}

function activate(context) {
  const watcher = workspace.createFileSystemWatcher("**/*.{rules,csv}");
  // The client shows why it could not start. Highlighting works without it, and a new setting may mend it.
  const restart = () => (restarts = restarts.then(stop).then(() => start(watcher)).catch(console.error));
  context.subscriptions.push(
    watcher,
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("swarf") && restart()),
  );
  return restart();
}

module.exports = { activate, deactivate: () => restarts.then(stop) };
