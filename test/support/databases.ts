import { join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { startPostgres } from './postgres.js';
import { scratchFolder } from './scratch.js';

export const DATABASES = ['SQLite', 'PostgreSQL'] as const;

/** Gives the enclosing suite a way to make empty databases of one kind. */
export function useDatabase(kind: (typeof DATABASES)[number]) {
  let postgres: Awaited<ReturnType<typeof startPostgres>>;
  if (kind === 'PostgreSQL') {
    beforeAll(async () => {
      postgres = await startPostgres();
    });
    afterAll(() => postgres.remove());
  }
  return {
    create: async () => (postgres ? postgres.newDatabase() : join(scratchFolder(), 'new', 'markers.db')),
    stop: () => postgres.stop(),
    start: () => postgres.start(),
  };
}
