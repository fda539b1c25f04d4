import { statSync } from 'node:fs';

/**
 * What a process opens the database for.
 * - `server`: `markers serve`. It alone checkpoints and rewrites SQLite's file.
 * - `client`: reads and writes beside a server, as `markers chat` does.
 * - `maintenance`: one connection that waits for no lock, for an upgrade or a backup.
 */
export type Role = 'server' | 'client' | 'maintenance';

export interface ConnectionSettings {
  readonly path: string;
  /** What `fileIdOf` gave for the path when the database was opened. */
  readonly fileId?: string;
  /** Run on each new connection. */
  readonly pragmas: string;
}

export interface Statement {
  readonly sql: string;
  readonly parameters?: readonly unknown[];
}

export interface Batch {
  readonly statements: readonly Statement[];
  /**
   * - `direct`: with no transaction around them, for a read, a pragma or a BEGIN.
   * - `autocommit`: in a transaction of their own.
   * - `transaction`: in the open transaction. They fail if none is open.
   */
  readonly mode: 'direct' | 'autocommit' | 'transaction';
  /** The `Date.now()` at which to stop waiting for another program's lock. */
  readonly deadline: number;
}

/** The rows of each statement. After an error, no statement has taken effect. */
export type BatchResult = { readonly rows: unknown[][] } | { readonly error: string; readonly code?: string };

export const IN_MEMORY = ':memory:';

/** Changes if another file replaces this one. Undefined if there is no such file. */
export function fileIdOf(path: string): string | undefined {
  const file = statSync(path, { bigint: true, throwIfNoEntry: false });
  return file && `${file.dev}:${file.ino}`;
}
