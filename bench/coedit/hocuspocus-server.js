// The peer: Hocuspocus as it comes, which stores a document two to ten seconds after an edit.
import { Database } from '@hocuspocus/extension-database';
import { Server } from '@hocuspocus/server';
import pg from 'pg';

const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL });
await pool.query('CREATE TABLE IF NOT EXISTS hocuspocus (name text PRIMARY KEY, data bytea)');

const database = new Database({
  async fetch({ documentName }) {
    const { rows } = await pool.query('SELECT data FROM hocuspocus WHERE name = $1', [
      documentName,
    ]);
    return rows[0]?.data ?? null;
  },
  async store({ documentName, state }) {
    await pool.query(
      'INSERT INTO hocuspocus VALUES ($1, $2) ON CONFLICT (name) DO UPDATE SET data = $2',
      [documentName, state],
    );
  },
});

const server = new Server({ quiet: true, extensions: [database] });
// Its own `listen` takes every address of the machine.
server.httpServer.listen(0, '127.0.0.1', () => process.send(server.address.port));
process.on('disconnect', () => process.exit());
