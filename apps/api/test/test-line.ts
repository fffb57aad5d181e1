import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { onTestFinished } from 'vitest';

/** A proxy on loopback that asks for each connection where it is to lead. */
export class TestLine {
  address = '';
  private holding: { from: string; held: Buffer[]; to?: Socket } | undefined;

  constructor(private readonly target: () => string) {}

  async open() {
    const sockets: Socket[] = [];
    const proxy = createServer((client) => {
      const server = connect(Number(new URL(this.target()).port), '127.0.0.1');
      sockets.push(client, server);
      client.on('data', (bytes) => this.pass(bytes, server));
      server.on('data', (bytes) => client.write(bytes));
      client.on('error', () => undefined);
      server.on('error', () => undefined);
      client.on('close', () => this.holding?.to === server || server.destroy());
      server.on('close', () => client.destroy());
    });
    await once(proxy.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => {
      proxy.close();
      for (const socket of sockets) socket.destroy();
    });
    this.address = `127.0.0.1:${(proxy.address() as AddressInfo).port}`;
    return this;
  }

  /** Stalls the connection that sends this text. Returns how to deliver it after all. */
  holdFrom(text: string) {
    const holding: typeof this.holding = (this.holding = { from: text, held: [] });
    return () => void holding.to!.write(Buffer.concat(holding.held));
  }

  private pass(bytes: Buffer, to: Socket) {
    const { holding } = this;
    if (holding && bytes.includes(holding.from)) holding.to ??= to;
    if (holding?.to === to) holding.held.push(bytes);
    else to.write(bytes);
  }
}

export async function balancerFor(choose: () => string) {
  return `http://${(await new TestLine(choose).open()).address}`;
}
