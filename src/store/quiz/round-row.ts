import type { Insertable, Selectable } from 'kysely';
import type { Destination } from '../../base/destination.js';
import type { NewRound, Round, RoundSetup } from '../../game/rounds/round.js';
import type { Database, RoundsTable } from '../db/schema.js';

/** A round's set-up under the keys that it is stored with. */
type StoredSetup = Omit<RoundSetup, 'destination'> & { readonly venue: Destination };

export const dailyChannelOf = ({ team, channel }: Destination): string => `${team}:${channel}`;

export function roundOf(row: Selectable<RoundsTable>): Round {
  const { venue, ...setting } = JSON.parse(row.setting) as StoredSetup;
  return {
    ...setting,
    destination: venue,
    id: row.id,
    matchId: row.match_id,
    number: row.number,
    scoreboard: row.arena,
    source: row.source,
    host: row.host ?? undefined,
    hostName: row.host_name ?? undefined,
    dailyNumber: row.daily_number ?? undefined,
    state: row.state,
    openedAt: row.opened_at,
    deadline: row.deadline,
    post: row.post ?? undefined,
    shownAnswers: row.shown_answers ?? undefined,
    failures: row.failures,
  };
}

function rowOf({
  id,
  matchId,
  number,
  scoreboard,
  source,
  host,
  hostName,
  dailyNumber,
  destination,
  ...setting
}: NewRound): Insertable<RoundsTable> {
  return {
    ...{
      id,
      number,
      arena: scoreboard,
      source,
      match_id: matchId,
      host: host ?? null,
      host_name: hostName ?? null,
    },
    bot: destination.bot,
    team: destination.team,
    fingerprint: setting.puzzle.fingerprint,
    difficulty: setting.puzzle.difficulty,
    daily_channel: dailyNumber ? dailyChannelOf(destination) : null,
    daily_number: dailyNumber ?? null,
    state: 'waiting',
    setting: JSON.stringify({ ...setting, venue: destination } satisfies StoredSetup),
  };
}

/** False if a match with this idempotency key exists. The first round is due at `dueAt`. `db` is a transaction. */
export async function insertMatch(
  db: Database,
  idempotencyKey: string,
  rounds: readonly NewRound[],
  dueAt: number,
): Promise<boolean> {
  for (const round of rounds) {
    const created = await db
      .insertInto('rounds')
      .values({ ...rowOf(round), ...(round.number === 1 && { cause: idempotencyKey, due_at: dueAt }) })
      .onConflict((conflict) => conflict.column('cause').doNothing())
      .returning('id')
      .executeTakeFirst();
    if (!created) return false;
  }
  return true;
}
