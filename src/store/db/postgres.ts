import { once } from 'node:events';
import { Socket } from 'node:net';
import { type Dialect, PostgresDialect, type PostgresPool, type PostgresPoolClient } from 'kysely';
import pg from 'pg';
import { SECOND } from '../../base/clock.js';
import type { Log } from '../../base/log.js';

/** The server cancels a slow statement first, so no response by the second limit means that it is unreachable. */
const STATEMENT_TIMEOUT_MS = 6 * SECOND;
const RESPONSE_TIMEOUT_MS = 8 * SECOND;
/** What a primary answers to a write once a failover has demoted it. */
const READ_ONLY = '25006';

/**
 * After a failover, old connections stop responding while new ones work. pg would reuse a connection
 * that timed out, so this pool closes all its connections at the first timeout.
 */
class FailoverPool implements PostgresPool {
  private readonly sockets = new Set<Socket>();
  private readonly pool: pg.Pool;

  constructor(
    config: pg.PoolConfig,
    private readonly log: Log,
  ) {
    this.pool = withErrorListeners(new pg.Pool({ ...config, stream: () => this.newSocket() }), log);
    // The idle timeout releases the row locks of a transaction whose connection is lost.
    const limits = `set statement_timeout = ${STATEMENT_TIMEOUT_MS}; set idle_in_transaction_session_timeout = ${RESPONSE_TIMEOUT_MS}`;
    this.pool.options.onConnect = (client) => this.watch(client.query(limits));
  }

  async connect(): Promise<PostgresPoolClient> {
    const client = await this.pool.connect();
    const query = (text: string, values: unknown[]): Promise<unknown> =>
      // The server rolls back for a lost connection, and this error would hide the one that caused it.
      this.watch(client.query(text, values)).catch((error: unknown) =>
        text === 'rollback' ? { rows: [] } : Promise.reject(error),
      );
    return { query: query as PostgresPoolClient['query'], release: (discard) => client.release(discard) };
  }

  end(): Promise<void> {
    return this.watch(this.pool.end());
  }

  private watch<Result>(answer: Promise<Result>): Promise<Result> {
    const timer = setTimeout(() => this.reconnect('has gone silent'), RESPONSE_TIMEOUT_MS);
    return answer
      .catch(async (error: unknown) => {
        if (error instanceof pg.DatabaseError && error.code === READ_ONLY)
          await this.reconnect('is read-only');
        throw error;
      })
      .finally(() => clearTimeout(timer));
  }

  /** Resolves once the old connections are gone, so that the caller's next query is not given one of them. */
  private async reconnect(reason: string): Promise<void> {
    this.log.warn(`The database ${reason}, so every connection to it is made anew`);
    await Promise.allSettled([...this.sockets].map((socket) => once(socket.destroy(), 'close')));
  }

  private newSocket(): Socket {
    const socket = new Socket();
    this.sockets.add(socket);
    return socket.once('close', () => this.sockets.delete(socket));
  }
}

/** Without error listeners, a lost connection would crash the process. One that is in use is reported by its query. */
function withErrorListeners(pool: pg.Pool, log: Log): pg.Pool {
  return pool
    .on('error', (err) => log.warn({ err }, 'Lost an idle database connection'))
    .on('connect', (client) => client.on('error', () => {}));
}

export function postgresDialect(connectionString: string, log: Log, hasNoTimeouts: boolean): Dialect {
  // Times and counts fit a double, and SQLite gives them as numbers too.
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.INT8, Number);
  types.setTypeParser(pg.types.builtins.NUMERIC, Number);
  const config = { connectionString, types, connectionTimeoutMillis: 5 * SECOND };
  return new PostgresDialect({
    pool: hasNoTimeouts ? withErrorListeners(new pg.Pool(config), log) : new FailoverPool(config, log),
  });
}
