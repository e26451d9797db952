import { element } from "./dom.ts";

const SHOWN_FOR = 2000;

/** Copies a text, and says so for a moment. */
export async function copy(text: string, success: string): Promise<void> {
  const isDone = await Promise.resolve()
    .then(() => navigator.clipboard.writeText(text))
    .then(
      () => true,
      () => copyByCommand(text),
    );
  const message = new Text(isDone ? success : "The browser refused to copy");
  element("announcer").replaceChildren(message);
  setTimeout(() => message.remove(), SHOWN_FOR);
}

/** The fallback for an editor's frame or a page on plain HTTP, where `navigator.clipboard` is not allowed. */
function copyByCommand(text: string): boolean {
  const supply = (event: ClipboardEvent): void => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  };
  document.addEventListener("copy", supply);
  const isDone = document.execCommand("copy");
  document.removeEventListener("copy", supply);
  return isDone;
}
