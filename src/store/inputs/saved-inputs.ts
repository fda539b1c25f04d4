import { createHash } from 'node:crypto';
import { sql } from 'kysely';
import { DAY } from '../../base/clock.js';
import type { Destination } from '../../base/destination.js';
import { newId } from '../../base/ids.js';
import { KeyedMutex } from '../../base/keyed-mutex.js';
import type { Solution } from '../../puzzle/system.js';
import type { Db } from '../db/db.js';
import { BATCH, inBatches } from '../db/statements.js';
import { type Asker, checkQuota, type Quota, recordUsage } from '../quotas.js';

export const DAYS_KEPT = 30;
/** About what a row and its indexes take, so that many small inputs count too. */
const ROW_OVERHEAD_BYTES = 512;
const MEBIBYTE = 2 ** 20;
export const INPUT_QUOTA: Quota = {
  name: 'inputs',
  user: 10 * MEBIBYTE,
  team: 100 * MEBIBYTE,
  period: DAY,
  unit: MEBIBYTE,
  words: 'MiB of new inputs kept a day',
};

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
  /** The buttons that were offered for a guess, as the JSON that `suggestions.ts` wrote. */
  offer: { readonly text: string };
  /** A large file that belongs to an offer. */
  file: { readonly text: string };
}

/** The fields that can be large. They are stored once, under their digest, however often they are sent. */
const SHARED_FIELDS = ['text', 'solutions', 'options'];

export class SavedInputs {
  private readonly mutex = new KeyedMutex();

  constructor(private readonly db: Db) {}

  /** What is sent in private is kept for its sender alone. @throws {Refusal} past a quota. */
  async save<Kind extends keyof Saved>(
    sender: Asker & { readonly isPrivate: boolean | undefined },
    kind: Kind,
    value: Saved[Kind],
    /** More writes that need the id. They share the commit, which is most of a write's cost. */
    alsoWrite?: (id: string) => Promise<void>,
  ): Promise<string> {
    const fields = Object.entries(value);
    const own = Object.fromEntries(fields.filter(([name]) => !SHARED_FIELDS.includes(name)));
    const content = JSON.stringify({ [kind]: own, isPrivate: sender.isPrivate || sender.isDirect });
    const shared = JSON.stringify(
      Object.fromEntries(fields.filter(([name]) => SHARED_FIELDS.includes(name))),
    );
    const digest = createHash('sha256').update(shared).digest('base64url');
    const id = newId();
    const expires_at = this.db.clock() + DAYS_KEPT * DAY;
    const { db } = this;
    // A mutex rather than a transaction, so that SQLite commits many senders' inputs together.
    await this.mutex.runExclusive(sender.user, async () => {
      const known = await db.from('input_texts', { digest }).select('digest').executeTakeFirst();
      const amount = ROW_OVERHEAD_BYTES + (known ? 0 : Buffer.byteLength(shared));
      const usage = { quota: INPUT_QUOTA, asker: sender, amount };
      await checkQuota(db, usage);
      await Promise.all([
        recordUsage(db, usage),
        db.kysely
          .insertInto('input_texts')
          .values({ digest, expires_at, content: shared })
          .onConflict((conflict) => conflict.column('digest').doUpdateSet({ expires_at }))
          .execute(),
        db.kysely
          .insertInto('saved_inputs')
          .values({ id, team: sender.team, owner: sender.user, content, digest, expires_at })
          .execute(),
        alsoWrite?.(id),
      ]);
    });
    return id;
  }

  /**
   * Someone else's private input is treated as missing. So is another team's, unless its owner asks in a direct message.
   * `reserve` is given the input's size, and can make it wait before it is loaded.
   */
  async find<Kind extends keyof Saved>(
    { team, user, isDirect }: Asker,
    kind: Kind,
    id: string,
    reserve?: (bytes: number) => Promise<void>,
  ): Promise<Saved[Kind] | undefined> {
    const query = this.db
      .from('saved_inputs', { id })
      .leftJoin('input_texts', 'input_texts.digest', 'saved_inputs.digest')
      .where((eb) => eb.or(isDirect ? { team, owner: user } : { team }))
      .where('saved_inputs.expires_at', '>', this.db.clock());
    const bytes = sql<number>`octet_length(coalesce(input_texts.content, saved_inputs.content))`.as('bytes');
    await reserve?.((await query.select(bytes).executeTakeFirst())?.bytes ?? 0);
    const row = await query
      .select(['owner', 'saved_inputs.content', 'saved_inputs.digest', 'input_texts.content as shared'])
      .executeTakeFirst();
    if (!row || (row.digest && !row.shared)) return undefined;
    // A row without a digest is of the first format, and holds every field itself.
    const content: Partial<Saved> & { readonly isPrivate?: boolean } = JSON.parse(row.content);
    // Earlier formats have no flag, but only a private answer has a `quizVenue`.
    if ((content.isPrivate || content.answer?.quizVenue) && row.owner !== user) return undefined;
    const own = content[kind];
    return own && { ...own, ...JSON.parse(row.shared ?? '{}') };
  }

  /** A shared text is deleted with the last input that refers to it. */
  erase(column: 'owner' | 'team', value: string): Promise<void> {
    const eraseBatch = async (tx: Db): Promise<unknown[]> => {
      const own = tx.from('saved_inputs', { [column]: value }).select('id');
      const deletion = tx.kysely.deleteFrom('saved_inputs').where('id', 'in', own.limit(BATCH));
      const erased = await deletion.returning('digest').execute();
      const digests = ['', ...erased.flatMap(({ digest }) => digest ?? [])];
      await sql`
        delete from input_texts where digest in (${sql.join(digests)}) and not exists (
          select 1 from saved_inputs
          where saved_inputs.digest = input_texts.digest and saved_inputs.expires_at > ${tx.clock()})
      `.execute(tx.kysely);
      return erased;
    };
    return inBatches({ execute: () => this.db.transaction(eraseBatch) });
  }
}
