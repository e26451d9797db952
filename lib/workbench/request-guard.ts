import type { IncomingHttpHeaders } from "node:http";
import { isIP } from "node:net";

/**
 * The reason to refuse a request, if any. Another site can point its own host name at this machine (DNS rebinding), so
 * only local or allowed host names are answered, and only for requests from the same origin.
 */
export function refusalOf(
  { host = "", origin }: IncomingHttpHeaders,
  ownName: string,
  allowed: readonly string[],
): string | undefined {
  const isAllowed = ({ hostname }: URL): boolean => allowed.some((name) => name.toLowerCase() === hostname);
  // `localhost:4747`, `192.168.1.5` or `[::1]:4747`, with no user name or path.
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
