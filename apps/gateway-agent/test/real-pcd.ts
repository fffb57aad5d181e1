import type { Handler } from '@pcd/sbus';
import { onTestFinished } from 'vitest';
import { serveUdp } from '../src/udp/serve-udp';
import { realPcd } from './posing-slave';

/** A slave that poses as a real PCD, on a loopback port. */
export async function realPcdOnUdp(station = 10, first: Handler[] = []) {
  const { state, slave } = realPcd(station, first);
  const { endpoint, close } = await serveUdp(slave, { host: '127.0.0.1', port: 0 });
  onTestFinished(() => void close());
  const line = `udp://127.0.0.1:${endpoint.port}`;
  return { state, line, target: `${line}/${station}` };
}
