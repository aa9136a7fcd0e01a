import { randomBytes } from 'node:crypto';
import * as vscode from 'vscode';

/** Bundles in dist/, and the title of the page. */
export interface WebviewPage {
  script: string;
  style: string;
  title: string;
}

/** Lets the webview load our bundles and nothing else, and gives it an empty page for the script to fill. */
export function loadWebviewPage(webview: vscode.Webview, extensionUri: vscode.Uri, page: WebviewPage): void {
  const bundles = vscode.Uri.joinPath(extensionUri, 'dist');
  const address = (name: string): string =>
    escapeHtml(String(webview.asWebviewUri(vscode.Uri.joinPath(bundles, name))));
  const nonce = randomBytes(18).toString('base64url');
  const policy = [
    `default-src 'none'`,
    `script-src 'nonce-${nonce}'`,
    `style-src 'nonce-${nonce}'`,
    `font-src ${webview.cspSource}`,
    `img-src data:`,
    `base-uri 'none'`,
    `form-action 'none'`,
  ];
  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [bundles] };
  // The toolkit reads the nonce for its own style elements from the csp-nonce tag.
  webview.html = `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
    <meta property="csp-nonce" content="${nonce}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${escapeHtml(page.title)}</title>
    <link rel="stylesheet" nonce="${nonce}" href="${address(page.style)}">
  </head>
  <body>
    <script nonce="${nonce}" src="${address(page.script)}"></script>
  </body>
</html>`;
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
