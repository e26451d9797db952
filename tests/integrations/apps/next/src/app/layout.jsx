import "virtual:alchira.css";

export default function Layout({ children }) {
  return (
    <html lang="en">
      <body className="~$page" _$page="letter-spacing: 1px">
        {children}
      </body>
    </html>
  );
}
