import { join } from 'node:path';
import { inject, onTestFinished } from 'vitest';
import { dropDatabase } from './postgres.js';
import { requireProgram } from './requirements.js';
import { scratchFolder } from './scratch.js';

export const DATABASES = ['SQLite', 'PostgreSQL'] as const;

async function newPostgresDatabase(path = '') {
  requireProgram('PostgreSQL');
  const response = await fetch(`${inject('newDatabaseUrl')}/${path}`);
  if (!response.ok) throw new Error(`Could not make a PostgreSQL database: ${await response.text()}`);
  const url = await response.text();
  onTestFinished(() => dropDatabase(url));
  return url;
}

/** Makes empty databases of one kind. A test that stops the server calls `startPostgres` for one of its own. */
export function useDatabase(kind: (typeof DATABASES)[number]) {
  return {
    create: async () =>
      kind === 'PostgreSQL' ? newPostgresDatabase() : join(scratchFolder(), 'new', 'markers.db'),
    /** Much quicker, for a test that opens it only once and is not about migrations. */
    createUnshared: async () => (kind === 'PostgreSQL' ? newPostgresDatabase('migrated') : ':memory:'),
  };
}
