import "virtual:alchira.css";
import "./plain.css";
import { Chip } from "kit";

export default function Layout({ children }) {
  return (
    <html lang="en">
      <body className="~$page" _$page="letter-spacing: 1px">
        {children}
        <Chip />
      </body>
    </html>
  );
}
