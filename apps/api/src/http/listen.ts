import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { InputError } from '@pcd/model';
import type { Settings } from '../host/settings';
import { errorCode } from '../host/system-error';

/** Returns the port, which the system chooses if the settings say 0. */
export async function listen(server: Server, { host, port }: Settings): Promise<number> {
  try {
    await once(server.listen(port, host), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (error) {
    switch (errorCode(error)) {
      case 'EADDRINUSE':
        throw new InputError(`Port ${port} is in use: free it, or choose another with --port.`);
      case 'EACCES':
        throw new InputError(
          `This user may not listen on port ${port}: choose another with --port.`,
        );
      case 'EADDRNOTAVAIL':
      case 'ENOTFOUND':
      case 'EAI_AGAIN':
        throw new InputError(`${host} is not an address of this machine: check --host.`);
      default:
        throw error;
    }
  }
}
