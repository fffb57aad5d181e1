import { readFileSync } from 'node:fs';
import { PrismaPg } from '@prisma/adapter-pg';
import { bindMigrationAwareSqlAdapterFactory } from '@prisma/driver-adapter-utils';
import * as glue from '@prisma/schema-engine-wasm/schema_engine_bg';
import pg from 'pg';

// The adapter rejects the catalogue's "char" and "name" types, which read well as text.
const AS_TEXT = { 18: 25, 19: 25, 1002: 1009, 1003: 1009 };

/** The SQL that would bring a database to schema.prisma, or '' if it is there already. */
export async function schemaDrift(databaseUrl) {
  await loadEngine();
  const path = 'schema.prisma';
  const content = readFileSync(new URL(path, import.meta.url), 'utf8');
  const files = [{ path, content }];
  const pool = cataloguePool(databaseUrl);
  try {
    const adapter = bindMigrationAwareSqlAdapterFactory(new PrismaPg(pool));
    const engine = await glue.SchemaEngine.new(
      { datamodels: [[path, content]] },
      () => {},
      adapter,
    );
    const { exitCode, stdout } = await engine.diff({
      from: { tag: 'schemaDatasource', files, configDir: '.' },
      to: { tag: 'schemaDatamodel', files },
      script: true,
      exitCode: true,
      filters: { externalTables: [], externalEnums: [] },
    });
    return exitCode === 0 ? '' : stdout;
  } finally {
    await pool.end();
  }
}

/** Prisma's native engine is a download from outside npm, so its WebAssembly twin is used. */
async function loadEngine() {
  const file = new URL('schema_engine_bg.wasm', import.meta.resolve('@prisma/schema-engine-wasm'));
  const { instance } = await WebAssembly.instantiate(readFileSync(file), {
    './schema_engine_bg.js': glue,
  });
  glue.__wbg_set_wasm(instance.exports);
  instance.exports.__wbindgen_start();
}

function cataloguePool(connectionString) {
  const pool = new pg.Pool({ connectionString });
  const query = pool.query.bind(pool);
  pool.query = async (statement, ...rest) => {
    // Postgres 18 lists NOT NULL as a constraint, which crashes the engine.
    statement.text &&= statement.text.replace("IN ('p', 'u', 'f')", "IN ('p', 'u', 'f', 'n')");
    const result = await query(statement, ...rest);
    for (const field of result.fields ?? []) {
      field.dataTypeID = AS_TEXT[field.dataTypeID] ?? field.dataTypeID;
    }
    return result;
  };
  return pool;
}
