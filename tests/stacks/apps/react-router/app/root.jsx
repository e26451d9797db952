import "virtual:alchira.css";
import { Links, Meta, Outlet, Scripts } from "react-router";

export default function Root() {
  return (
    <html lang="en">
      <head>
        <Meta />
        <Links />
      </head>
      <body className="~$page" _$page="letter-spacing: 1px">
        <Outlet />
        <Scripts />
      </body>
    </html>
  );
}
