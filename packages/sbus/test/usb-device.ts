import { serveSerial, type Slave, type UsbDevice } from '../src';

const PACKET_SIZE = 64;

/** A device whose first interface has no bulk end points, and which speaks one framing or none. */
export function simulatedUsbDevice(slave: Slave, framing: 'data mode' | 'Ether-S-Bus' | 'none') {
  const [packets, received]: [Uint8Array[], Uint8Array[]] = [[], []];
  const state = { isOpen: false, claimed: [] as number[], received };
  let wake = () => {};
  let toSerial: (bytes: Uint8Array) => void;

  function send(bytes: Uint8Array = new Uint8Array()) {
    for (let at = 0; at < bytes.length; at += PACKET_SIZE) {
      packets.push(bytes.slice(at, at + PACKET_SIZE));
    }
    if (packets.length > 0) wake();
  }
  serveSerial(slave, { send, onBytes: (take) => (toSerial = take) }, 115_200);

  const endpoint = (endpointNumber: number, type: string, direction: string) => ({
    ...{ endpointNumber, type, direction },
    packetSize: PACKET_SIZE,
  });
  const interfaces = [
    [endpoint(1, 'interrupt', 'in')],
    [endpoint(3, 'bulk', 'out'), endpoint(2, 'bulk', 'in')],
  ].map((endpoints, interfaceNumber) => ({
    interfaceNumber,
    alternates: [{ alternateSetting: 0, endpoints }],
  }));
  const configuration = { configurationValue: 1, interfaces };

  const device = {
    configuration: null as typeof configuration | null,
    configurations: [configuration],
    open: async () => void (state.isOpen = true),
    async close() {
      state.isOpen = false;
      wake();
    },
    selectConfiguration: async () => void (device.configuration = configuration),
    claimInterface: async (number: number) => void state.claimed.push(number),
    async transferOut(endpointNumber: number, bytes: Uint8Array) {
      if (endpointNumber !== 3) throw new Error('No such end point.');
      received.push(bytes);
      if (framing === 'data mode') toSerial(bytes);
      if (framing === 'Ether-S-Bus') send(slave.answerDatagram(bytes));
    },
    async transferIn(endpointNumber: number) {
      if (packets.length === 0) await new Promise<void>((resolve) => (wake = resolve));
      if (endpointNumber !== 2 || !state.isOpen) throw new Error('The transfer failed.');
      return { status: 'ok', data: new DataView(packets.shift()!.buffer) };
    },
  };
  return { device: device as unknown as UsbDevice, state };
}
