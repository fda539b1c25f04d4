import { type SelectQueryBuilder, sql } from 'kysely';
import { GRADES } from '../../game/rounds/round.js';
import type { Database, Tables } from '../db/schema.js';
import type { Asker } from '../quotas.js';

/** The names that a team's players appear under. Someone who has not played has none stored. */
export class Names {
  constructor(private readonly db: Database) {}

  /** Every name that the player would be shown under. */
  async of({ team, user }: Asker): Promise<string[]> {
    const { rows } = await sql<{ name: string }>`
      select name from standings where scoreboard = ${team} and player = ${user}
      union select name from ratings where team = ${team} and player = ${user}
      union select name from entries where player = ${user} and made_at > 0 and round_id in ${this.openRounds(team)}`.execute(
      this.db,
    );
    return rows.map(({ name }) => name);
  }

  rename({ team, user: player }: Asker, name: string): Promise<void> {
    return this.db.transaction().execute(async (db) => {
      await db
        .updateTable('entries')
        .set({ name })
        .where('player', '=', player)
        .where('grade', 'in', GRADES)
        .where('round_id', 'in', this.openRounds(team))
        .execute();
      await db
        .updateTable('standings')
        .set({ name })
        .where((where) => where.and({ scoreboard: team, player }))
        .execute();
      await db
        .updateTable('ratings')
        .set({ name })
        .where((where) => where.and({ team, player }))
        .execute();
    });
  }

  private openRounds(team: string): SelectQueryBuilder<Tables, 'rounds', { id: string }> {
    return this.db.selectFrom('rounds').select('id').where('team', '=', team).where('state', '=', 'open');
  }
}
