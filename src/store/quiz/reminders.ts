import type { Destination } from '../../base/destination.js';
import type { Database } from '../db/schema.js';

/** Who has asked to be pinged when a channel's daily puzzle is posted. */
export class Reminders {
  constructor(private readonly db: Database) {}

  async add({ team, channel }: Destination, player: string): Promise<void> {
    await this.db
      .insertInto('reminders')
      .values({ team, channel, player })
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  }

  async remove({ team, channel }: Destination, player: string): Promise<void> {
    await this.db
      .deleteFrom('reminders')
      .where((where) => where.and({ team, channel, player }))
      .execute();
  }

  async has({ team, channel }: Destination, player: string): Promise<boolean> {
    const row = await this.db
      .selectFrom('reminders')
      .select('player')
      .where((where) => where.and({ team, channel, player }))
      .executeTakeFirst();
    return row !== undefined;
  }

  async playersIn({ team, channel }: Destination): Promise<string[]> {
    const rows = await this.db
      .selectFrom('reminders')
      .select('player')
      .where((where) => where.and({ team, channel }))
      .orderBy('player')
      .execute();
    return rows.map(({ player }) => player);
  }
}
