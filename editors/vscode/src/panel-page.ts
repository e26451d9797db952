import { randomUUID } from "node:crypto";

/** The panel's page: a frame that shows the sketchpad, and goes to each `#/…` address that is posted to it. */
export function panelPage(sketchpadUrl: string, address: string): string {
  const nonce = randomUUID();
  const url = new URL(address, sketchpadUrl);
  const policy = `default-src 'none'; frame-src ${url.origin}; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>Sketchpad</title>
<style nonce="${nonce}">html, body, iframe { display: block; width: 100%; height: 100%; margin: 0; padding: 0; border: 0 }</style>
</head>
<body>
<iframe title="Alchira sketchpad" allow="clipboard-write" src="${url.href.replaceAll("&", "&amp;")}"></iframe>
<script nonce="${nonce}">
const frame = document.querySelector("iframe");
addEventListener("message", ({ data, origin }) => {
  if (origin === window.origin && /^#\\//.test(data?.address)) frame.src = new URL(data.address, frame.src);
});
</script>
</body>
</html>`;
}
