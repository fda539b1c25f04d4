import type { Kysely } from 'kysely';

/** Times are milliseconds since the epoch, and structured values are JSON text, on both databases. */
export interface Tables {
  saved_inputs: { id: string; team: string; owner: string; content: string; expires_at: number };
  deliveries: { id: string; expires_at: number };
}

export type Database = Kysely<Tables>;
