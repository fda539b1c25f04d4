import { randomBytes } from 'node:crypto';
import {
  type CompiledQuery,
  type DatabaseConnection,
  type Dialect,
  type Driver,
  Kysely,
  type QueryResult,
} from 'kysely';
import { newId } from '../../base/ids.js';
import type { Log } from '../../base/log.js';
import { explainFault, faultOf } from './faults.js';
import { NewerSchema, requireKnownSchema } from './migrate.js';
import type { Database } from './schema.js';
import { isRead } from './statements.js';

/** The size of a test write after a fault, because a nearly full disk may still take a small one. */
export const LARGE_WRITE = 256 * 1024;

/** Inserts and deletes a row in one transaction, to test that writes work. Every released format has this table. */
export function tryWrite(db: Database, bytes: number): Promise<void> {
  const id = newId();
  // Random, because PostgreSQL compresses long values.
  const content = randomBytes(bytes / 2).toString('hex');
  return db.transaction().execute(async (db) => {
    await db.insertInto('saved_inputs').values({ id, content, team: '', owner: '', expires_at: 0 }).execute();
    await db.deleteFrom('saved_inputs').where('id', '=', id).execute();
  });
}

/**
 * Refuses writes that could not be trusted: to a database that a newer version has upgraded, to a
 * corrupt one, and after any other fault of the storage until a test write succeeds. Reads go on.
 */
export class WriteGuard {
  readonly db: Database;
  /** The same connections without the checks. */
  readonly unguarded: Database;
  private fault?: unknown;
  private checking?: Promise<void>;

  constructor(
    dialect: Dialect,
    private readonly log: Log,
  ) {
    const driver = dialect.createDriver();
    const through = (driver: Driver): Database =>
      new Kysely({
        dialect: {
          createDriver: () => driver,
          createAdapter: () => dialect.createAdapter(),
          createQueryCompiler: () => dialect.createQueryCompiler(),
          createIntrospector: (db) => dialect.createIntrospector(db),
        },
      });
    this.unguarded = through(driver);
    this.db = through(guardedDriver(driver, this));
  }

  /** Writes that arrive together share one check, and keep their order. */
  beforeWrite(): Promise<void> {
    this.checking ??= this.watch(this.check()).finally(() => {
      this.checking = undefined;
    });
    return this.checking;
  }

  /** If the statement fails with a storage fault, later writes are refused. */
  async watch<Result>(statement: Promise<Result>): Promise<Result> {
    try {
      return await statement;
    } catch (error) {
      const fault = faultOf(error);
      if (this.fault ? fault?.isLasting && !this.isLasting : fault || error instanceof NewerSchema) {
        this.log.error(`Writes to the database have stopped. ${explainFault(error)}`);
        this.fault = error;
      }
      throw error;
    }
  }

  private get isLasting(): boolean {
    return faultOf(this.fault)?.isLasting ?? false;
  }

  private async check(): Promise<void> {
    if (this.isLasting) throw this.fault;
    await requireKnownSchema(this.unguarded);
    if (!this.fault) return;
    await tryWrite(this.unguarded, LARGE_WRITE);
    // A read may have met corruption meanwhile.
    if (this.isLasting) throw this.fault;
    this.fault = undefined;
    this.log.info('Writes to the database work again');
  }
}

/** Takes a real connection only after the check, which needs one too. Otherwise a full pool would deadlock. */
class GuardedConnection implements DatabaseConnection {
  real?: DatabaseConnection;

  constructor(
    private readonly driver: Driver,
    private readonly guard: WriteGuard,
  ) {}

  async use<Result>(isWrite: boolean, work: (real: DatabaseConnection) => Promise<Result>): Promise<Result> {
    if (!this.real && isWrite) await this.guard.beforeWrite();
    this.real ??= await this.driver.acquireConnection();
    return this.guard.watch(work(this.real));
  }

  executeQuery<Row>(query: CompiledQuery): Promise<QueryResult<Row>> {
    return this.use(!isRead(query), (real) => real.executeQuery(query));
  }

  streamQuery(): never {
    throw new Error('The store does not stream');
  }
}

function guardedDriver(driver: Driver, guard: WriteGuard): Driver {
  return {
    // The unguarded database opens and closes the driver that both share.
    init: async () => {},
    destroy: async () => {},
    acquireConnection: async () => new GuardedConnection(driver, guard),
    beginTransaction: (connection: GuardedConnection, settings) =>
      connection.use(true, (real) => driver.beginTransaction(real, settings)),
    commitTransaction: (connection: GuardedConnection) =>
      connection.use(true, (real) => driver.commitTransaction(real)),
    rollbackTransaction: async ({ real }: GuardedConnection) => real && driver.rollbackTransaction(real),
    releaseConnection: async ({ real }: GuardedConnection) => real && driver.releaseConnection(real),
  };
}
