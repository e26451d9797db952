// @refresh reload
import { createHandler, StartServer } from "@solidjs/start/server";

export default createHandler(() => (
  <StartServer
    document={({ assets, children, scripts }) => (
      <html lang="en">
        <head>{assets}</head>
        <body class="~m-1">
          <div id="app">{children}</div>
          {scripts}
        </body>
      </html>
    )}
  />
));
