import { expect, it } from 'vitest';
import { linkUrl } from './link-url';

it.each([
  ['http://127.0.0.1:3000', 'ws://127.0.0.1:3000/gateway'],
  ['HTTPS://pcd.example.com/', 'wss://pcd.example.com/gateway'],
  ['https://example.com/pcd/?page=1#top', 'wss://example.com/pcd/gateway'],
  ['ws://[::1]:3000/gateway', 'ws://[::1]:3000/gateway'],
  ['ftp://example.com', undefined],
  ['example.com', undefined],
])('%s leads to %s', (server, link) => {
  expect(linkUrl(server)?.href).toBe(link);
});
