import type { IncomingHttpHeaders } from "node:http";
import { isIP } from "node:net";

/**
 * Why a request must be refused, if it must. A web page can point a name of its own at this machine, so only names
 * that nobody else controls are answered, and only for pages that came from here.
 */
export function refusalOf(
  { host = "", origin }: IncomingHttpHeaders,
  ownName: string,
  allowed: readonly string[],
): string | undefined {
  const isAllowed = ({ hostname }: URL): boolean => allowed.some((name) => name.toLowerCase() === hostname);
  const asked = /^[\w.:[\]-]+$/.test(host) ? URL.parse(`http://${host}`) : null;
  if (!asked || !(isLocalName(asked.hostname) || asked.hostname === ownName.toLowerCase() || isAllowed(asked))) {
    return "This server does not answer to that host name. If it is yours, name it with --allow-host.";
  }
  if (origin === undefined) return undefined;
  const from = URL.parse(origin);
  return from && (from.host === asked.host || isAllowed(from)) ? undefined : "Requests from other sites are refused.";
}

function isLocalName(hostname: string): boolean {
  return /(?:^|\.)localhost$/.test(hostname) || isIP(hostname.replace(/^\[|\]$/g, "")) > 0;
}
