import type { Page, WebSocketRoute } from '@playwright/test';

/** Gives a switch for the page's sockets. */
export async function switchableLine(page: Page) {
  const sockets: WebSocketRoute[] = [];
  let isUp = true;
  await page.routeWebSocket(/./, (socket) => {
    if (isUp) sockets.push(socket, socket.connectToServer());
    // tRPC waits for the error with which a browser reports a refusal, and this mock sends none.
    else if (socket.url().endsWith('/live')) sockets.push(socket);
    else void socket.close();
  });
  return (up: boolean) => {
    isUp = up;
    return Promise.all(sockets.splice(0).map((socket) => socket.close()));
  };
}
