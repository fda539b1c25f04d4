import type { Db, Row } from '../db/db.js';

/** What each team gave the bot on installing it. The adapter encrypts it, so the store never sees a token. */
export class Installations {
  constructor(private readonly db: Db) {}

  put(team: string, sealed: string): Promise<void> {
    return this.db.upsert('installations', ['team'], { team, sealed });
  }

  /** Does nothing if the team has installed the app again since `sealed` was read. */
  remove(team: string, sealed: string): Promise<void> {
    return this.db.delete('installations', { team, sealed });
  }

  async find(team: string): Promise<string | undefined> {
    return (await this.db.find('installations', { team }))?.sealed;
  }

  all(): Promise<Row<'installations'>[]> {
    return this.db.kysely.selectFrom('installations').selectAll().execute();
  }
}
