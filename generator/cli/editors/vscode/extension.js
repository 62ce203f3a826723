// Starts `muskox lsp` for grammar files, and starts it again when its settings change.

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @type {LanguageClient | undefined} */
let client;

/** Restarts take turns, so that there is never more than one server. */
let lastRestart = Promise.resolve();

/** @returns {Promise<void>} */
async function deactivate() {
  const running = client;
  client = undefined;
  await running?.dispose().catch(() => undefined);
}

/** @returns {Promise<void>} */
async function start() {
  const settings = vscode.workspace.getConfiguration("muskox");
  const command = settings.get("path", "muskox");
  const next = new LanguageClient(
    "muskox",
    "Muskox",
    { command, args: ["lsp"] },
    {
      documentSelector: [
        { language: "yacc", scheme: "file" },
        { language: "yacc", scheme: "untitled" },
      ],
      initializationOptions: {
        cargoCheck: vscode.workspace.isTrusted && settings.get("cargoCheck", false),
        features: settings.get("features", []),
      },
    },
  );
  try {
    await next.start();
    client = next;
  } catch {
    vscode.window.showErrorMessage(
      `Cannot run "${command} lsp". Install the muskox command, or set muskox.path.`,
    );
  }
}

/** @returns {Promise<void>} */
function restart() {
  lastRestart = lastRestart.then(deactivate).then(start);
  return lastRestart;
}

/**
 * @param {vscode.ExtensionContext} context
 * @returns {Promise<void>}
 */
function activate(context) {
  context.subscriptions.push(
    vscode.workspace.onDidGrantWorkspaceTrust(restart),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("muskox")) restart();
    }),
  );
  return restart();
}

module.exports = { activate, deactivate };
