import { cableAgent, Conversation } from '@pcd/gateway-agent/portable';
import { BROWSER_LINK_PATH, CLOSE_REFUSED } from '@pcd/link';
import { findStation, formatTarget, Master, RefusedError } from '@pcd/sbus';
import { toast } from 'sonner';
import { socketUrl } from '../api/api';
import type { Port } from './cable-ports';
import { useCable } from './cable-store';
import type { DeviceKey } from './route';

interface Options {
  /** Without one, the only station on the line is asked. */
  station: number | undefined;
  mayWrite: boolean;
}

/** Makes this tab the device's gateway. The port is closed when that ends, or fails. */
export async function connectCable(device: DeviceKey, port: Port, options: Options): Promise<void> {
  const ended = new AbortController();
  ended.signal.addEventListener('abort', () => void port.close().catch(() => undefined));
  try {
    const station = await answeringStation(port, options.station);
    const target = { ...port.channel, station };
    const id = formatTarget(target);
    const socket = new WebSocket(
      socketUrl(`${BROWSER_LINK_PATH}?${new URLSearchParams({ ...device, target: id })}`),
    );
    const agent = cableAgent(port.line, target, options.mayWrite);
    const conversation = new Conversation(agent, async (message) => {
      if (socket.readyState === WebSocket.OPEN) socket.send(JSON.stringify(message));
    });

    function end(reason?: string): void {
      if (ended.signal.aborted) return;
      conversation.end();
      socket.close();
      ended.abort();
      useCable.setState({}, true);
      if (reason) toast.warning(`The cable is disconnected. ${reason}`);
    }
    port.onUnplug(() => end('It was unplugged.'), ended.signal);
    socket.addEventListener('message', ({ data }) => conversation.receive(String(data)));
    await new Promise((resolve, reject) => {
      socket.addEventListener('open', resolve);
      socket.addEventListener('error', () => reject(new Error('The server does not answer.')));
    });
    socket.addEventListener('close', ({ code, reason }) =>
      end(code === CLOSE_REFUSED ? reason : 'The connection to the server was lost.'),
    );
    conversation.begin();
    useCable.setState({ cable: { ...device, target: id, disconnect: () => end() } });
  } catch (error) {
    ended.abort();
    throw error;
  }
}

/** Colleagues' views are not led to a cable on which nothing answers. */
async function answeringStation({ line }: Port, station: number | undefined): Promise<number> {
  if (station === undefined) {
    return findStation(line).catch((cause: unknown) => {
      throw new Error('No station tells its number. Check the cable, or give the number.', {
        cause,
      });
    });
  }
  await new Master(line, station).readStatus().catch((error: unknown) => {
    if (!(error instanceof RefusedError)) throw error;
  });
  return station;
}
