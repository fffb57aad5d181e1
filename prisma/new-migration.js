// Writes the migration that leads from the existing ones to schema.prisma.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openDatabase } from '../apps/api/src/database/database.ts';
import { startEmbeddedPostgres } from '../apps/api/src/database/embedded/embedded-postgres.ts';
import { installation } from '../apps/api/src/host/installation.ts';
import { newSecret } from '../apps/api/src/host/secrets.ts';
import { schemaDrift } from './schema-drift.js';

const [name = ''] = process.argv.slice(2);
if (!/^\w+$/.test(name)) {
  console.error('Usage: npm run migration -- name_of_the_change');
  process.exit(2);
}

const scratch = mkdtempSync(join(tmpdir(), 'pcd-migration-'));
const postgres = await startEmbeddedPostgres(join(scratch, 'postgres'), newSecret());
try {
  await (await openDatabase(postgres.url)).$disconnect();
  const sql = await schemaDrift(postgres.url);
  if (sql) {
    const time = new Date().toISOString().replace(/\D/g, '').slice(0, 14);
    const folder = join(installation.migrations, `${time}_${name}`);
    mkdirSync(folder);
    writeFileSync(join(folder, 'migration.sql'), sql);
  }
  console.log(sql || 'The migrations match the schema already.');
} finally {
  await postgres.stop();
  rmSync(scratch, { recursive: true });
}
