import { type Clock, DAY } from '../clock.js';
import type { Solution } from '../puzzle/system.js';
import type { Destination } from '../quiz/rules/round.js';
import { newId } from './ids.js';
import type { Database } from './schema.js';

export const DAYS_KEPT = 30;

/** The stored formats, by kind. Later versions must still read them. */
export interface Saved {
  /** An answered input, with its solutions so that no button solves it again. */
  answer: {
    readonly text: string;
    readonly solutions: readonly Solution[];
    readonly fileName?: string;
    /** Where a private answer was asked for, if there is a team there to quiz. */
    readonly quizVenue?: Destination;
  };
  /** A refused command, kept so that its form can reopen filled in. */
  draft: { readonly command: string; readonly options: Readonly<Record<string, string>> };
}

export interface Asker {
  readonly team: string;
  readonly user: string;
  readonly isDirect: boolean;
}

export class SavedInputs {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
  ) {}

  async save<Kind extends keyof Saved>(
    { team, user }: Asker,
    kind: Kind,
    value: Saved[Kind],
  ): Promise<string> {
    const id = newId();
    const content = JSON.stringify({ [kind]: value });
    const expires_at = this.clock() + DAYS_KEPT * DAY;
    await this.db.insertInto('saved_inputs').values({ id, team, owner: user, content, expires_at }).execute();
    return id;
  }

  /** Another team's input is treated as missing, unless it is the asker's own and they ask in private. */
  async find<Kind extends keyof Saved>(
    asker: Asker,
    kind: Kind,
    id: string,
  ): Promise<Saved[Kind] | undefined> {
    const row = await this.db
      .selectFrom('saved_inputs')
      .select('content')
      .where('id', '=', id)
      .where((where) =>
        where.or(asker.isDirect ? { team: asker.team, owner: asker.user } : { team: asker.team }),
      )
      .where('expires_at', '>', this.clock())
      .executeTakeFirst();
    return row && (JSON.parse(row.content) as Partial<Saved>)[kind];
  }

  async erase(owner: string): Promise<void> {
    await this.db.deleteFrom('saved_inputs').where('owner', '=', owner).execute();
  }
}
