import { collectDefaultMetrics, Gauge } from 'prom-client';
import type { Sockets } from '../http/sockets';
import type { Services } from '../services';
import { registry } from './metrics';

/** Adds the metrics that are read from the running parts at each scrape. */
export function addGauges(
  { bus, rooms, workers, gateways }: Services,
  sockets: Sockets,
  leads: () => boolean,
): void {
  collectDefaultMetrics({ register: registry });
  gauge('pcd_documents_open', 'Documents in memory.', () => rooms.openCount);
  gauge('pcd_edits_uncommitted', 'Edits that wait for their commit.', () => rooms.uncommittedEdits);
  gaugeBy('kind', 'pcd_websockets_open', 'Open WebSockets.', () => sockets.counts);
  gaugeBy(
    'kind',
    'pcd_gateways_connected',
    'Gateways linked to this server.',
    () => gateways.counts,
  );
  gaugeBy(
    'state',
    'pcd_worker_jobs',
    'Jobs that have a turn, or wait for one.',
    () => workers.counts,
  );
  gauge('pcd_worker_threads_busy', 'Threads with a job of any node.', () => workers.busyThreads);
  gauge('pcd_nodes_heard', 'Other nodes that this one hears.', () => bus.peers.length);
  gauge('pcd_node_leads', '1 on the node that hosts the simulation.', () => Number(leads()));
  gauge('pcd_bus_up', '0 while Redis does not answer.', () => Number(bus.isUp));
}

function gauge(name: string, help: string, read: () => number): void {
  new Gauge({
    name,
    help,
    registers: [registry],
    collect() {
      this.set(read());
    },
  });
}

function gaugeBy(
  label: string,
  name: string,
  help: string,
  read: () => Record<string, number>,
): void {
  new Gauge({
    name,
    help,
    labelNames: [label],
    registers: [registry],
    collect() {
      for (const [value, count] of Object.entries(read())) this.labels(value).set(count);
    },
  });
}
