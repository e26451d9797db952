import { error } from "@sveltejs/kit";

/**
 * An error in this hook is shown with `error.html`.
 * @param {{ event: { url: URL }, resolve: Function }} request
 */
export const handle = ({ event, resolve }) => (event.url.pathname === "/teapot" ? error(418, "Tea") : resolve(event));
