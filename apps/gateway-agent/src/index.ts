export type { Endpoint } from './udp/open-socket';
export { type HostedPcd, hostVirtualPcd } from './virtual/host-virtual-pcd';
