import { LINK_PATH } from '@pcd/link';

/** Where a server takes gateways, or nothing if the text is not a server's address. */
export function linkUrl(server: string): URL | undefined {
  if (!URL.canParse(server)) return undefined;
  const { protocol, host, pathname } = new URL(server);
  if (!/^(http|ws)s?:$/.test(protocol)) return undefined;
  const folder = pathname.replace(/\/+$/, '');
  const path = folder.endsWith(LINK_PATH) ? folder : folder + LINK_PATH;
  return new URL(`${protocol.replace('http', 'ws')}//${host}${path}`);
}
