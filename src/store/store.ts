import { sql } from 'kysely';
import { type Clock, HOUR } from '../clock.js';
import type { Log } from '../log.js';
import { connect } from './connect.js';
import { migrate } from './migrate.js';
import { SavedInputs } from './saved-inputs.js';
import type { Database } from './schema.js';

export class Store {
  readonly inputs: SavedInputs;

  private constructor(
    private readonly db: Database,
    private readonly clock: Clock,
  ) {
    this.inputs = new SavedInputs(db, clock);
  }

  /** Creates or upgrades the database as needed. */
  static async open(url: string, clock: Clock, log: Log): Promise<Store> {
    const db = await connect(url, log);
    try {
      await migrate(db);
    } catch (error) {
      await db.destroy();
      throw error;
    }
    return new Store(db, clock);
  }

  /** True for the first process to ask about a delivery, and for no other. */
  async claimDelivery(id: string): Promise<boolean> {
    const claimed = await this.db
      .insertInto('deliveries')
      .values({ id, expires_at: this.clock() + HOUR })
      .onConflict((conflict) => conflict.doNothing())
      .returning('id')
      .executeTakeFirst();
    return claimed !== undefined;
  }

  async removeExpired(): Promise<void> {
    for (const table of ['saved_inputs', 'deliveries'] as const) {
      await this.db.deleteFrom(table).where('expires_at', '<=', this.clock()).execute();
    }
  }

  async ping(): Promise<void> {
    await sql`select 1`.execute(this.db);
  }

  close(): Promise<void> {
    return this.db.destroy();
  }
}
