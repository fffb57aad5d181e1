import type { ByteTransport } from '../wire/serial-frame';

/** What this needs of a browser's `SerialPort`. */
export interface WebSerialPort {
  open(options: { baudRate: number }): Promise<void>;
  close(): Promise<void>;
  readonly readable: ReadableStream<Uint8Array> | null;
  readonly writable: WritableStream<Uint8Array> | null;
}

export interface OpenPort extends ByteTransport {
  close(): Promise<void>;
}

export async function openWebSerial(port: WebSerialPort, baudRate: number): Promise<OpenPort> {
  await port.open({ baudRate });
  const writer = port.writable?.getWriter();
  let reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  let listener: ((bytes: Uint8Array) => void) | undefined;

  // After a framing or parity error the port has a new stream, and after being unplugged none.
  async function keepReading(): Promise<void> {
    while (port.readable) {
      reader = port.readable.getReader();
      try {
        for (let next = await reader.read(); !next.done; next = await reader.read())
          listener?.(next.value);
        return;
      } catch {
        // S-Bus copes with lost bytes.
      } finally {
        reader.releaseLock();
      }
    }
  }
  const reading = keepReading();

  return {
    onBytes: (next) => void (listener = next),
    send: (bytes) => void writer?.write(bytes).catch(() => undefined),
    async close() {
      await reader?.cancel().catch(() => undefined);
      await reading;
      writer?.releaseLock();
      await port.close();
    },
  };
}
