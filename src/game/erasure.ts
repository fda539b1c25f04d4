// Removes what the game keeps about a user or a team. Each step may be repeated, and none holds the database long.
import type { Db, Filter } from '../store/db/db.js';
import { BATCH, inBatches } from '../store/db/statements.js';
import { DuelQueries } from './duels/queries.js';
import { NO_ANSWER } from './rounds/entry-queries.js';
import { RoundQueries } from './rounds/queries.js';
import { LIVE_STATES, soloScoreboard } from './rounds/round.js';

/** Small, because a round is large and its many answers are deleted with it. */
const ROUND_BATCH = 10;
/** These name both a team and a player. */
const SHARED_TABLES = ['outbox', 'season_winners', 'ratings', 'past_ratings', 'reminders'] as const;
const PLAYER_TABLES = [...SHARED_TABLES, 'standings', 'day_totals'] as const;
const TEAM_TABLES = ['duels', 'dailies', 'seasons', ...SHARED_TABLES] as const;

/** In every team. */
export async function eraseUser(db: Db, user: string): Promise<void> {
  await db.delete('dailies', { arena: soloScoreboard(user) });
  await deleteRounds(db, { arena: soloScoreboard(user) });
  await leaveDuels(db, user);
  await withdrawAnswers(db, user);
  for (const table of PLAYER_TABLES) await db.delete(table, { player: user });
  await forgetHost(db, user);
}

/** Also erases the solo practice of those who practised in no other team. */
export async function eraseTeam(db: Db, team: string): Promise<void> {
  for (const scoreboard of [team, ...(await soloScoreboardsOnlyIn(db, team))]) {
    await db.delete('standings', { scoreboard });
    const days = db.from('day_totals', { scoreboard }).select('day').limit(BATCH);
    const totals = db.kysely.deleteFrom('day_totals').where('scoreboard', '=', scoreboard);
    await inBatches(totals.where('day', 'in', days).returning('day'));
  }
  await deleteRounds(db, { arena: team });
  await deleteRounds(db, { team });
  for (const table of TEAM_TABLES) await db.delete(table, { team });
}

/** Practice is a solo round, or a team's round that only its host answered. */
async function soloScoreboardsOnlyIn(db: Db, team: string): Promise<string[]> {
  const solo = db.kysely.selectFrom('rounds').select('arena');
  const lone = db
    .from('entries', { caveat: 'practice' })
    .innerJoin('rounds', 'id', 'round_id')
    .select('player');
  const soloHere = await solo.distinct().where('team', '=', team).where('arena', '<>', team).execute();
  const loneHere = await lone.distinct().where('team', '=', team).execute();
  const scoreboards = new Set([
    ...soloHere.map((it) => it.arena),
    ...loneHere.map((it) => soloScoreboard(it.player)),
  ]);
  for (const scoreboard of scoreboards) {
    const player = scoreboard.slice(soloScoreboard('').length);
    const elsewhere =
      (await solo.where('arena', '=', scoreboard).where('team', '<>', team).limit(1).executeTakeFirst()) ??
      (await lone.where('player', '=', player).where('team', '<>', team).limit(1).executeTakeFirst());
    if (elsewhere) scoreboards.delete(scoreboard);
  }
  return [...scoreboards];
}

async function deleteRounds(db: Db, filter: Filter<'rounds'>): Promise<void> {
  for (;;) {
    const batch = await db.from('rounds', filter).select('id').limit(ROUND_BATCH).execute();
    const ids = batch.map(({ id }) => id);
    if (ids.length === 0) return;
    await db.transaction(async (tx) => {
      await tx.delete('rounds', { id: ids });
      await tx.delete('entries', { round_id: ids });
    });
  }
}

/** Calls off the user's live duels, and takes their id and name out of all their duels. */
async function leaveDuels(db: Db, user: string): Promise<void> {
  for (const side of ['challenger', 'opponent']) {
    for (const { id, options } of await new DuelQueries(db).live({ [side]: user })) {
      await db.exclusively(options.destination.team, async (tx) => {
        await new DuelQueries(tx).cancel({ id }, { due_at: tx.clock() });
        await new RoundQueries(tx).endAll({ match_id: id }, 'cancelled');
      });
    }
    await db.update('duels', { [side]: user }, { [side]: '', [`${side}_name`]: '' });
  }
}

/** In an open round a blank row stays until the round ends, or erasing would allow a second answer or a free hint. */
async function withdrawAnswers(db: Db, player: string): Promise<void> {
  const own = db.from('entries', { player }).leftJoin('rounds', 'id', 'round_id').select('round_id');
  const ended = own.where((eb) => eb('state', 'is', null).or('state', 'not in', LIVE_STATES)).limit(BATCH);
  const deleteEnded = db.kysely
    .deleteFrom('entries')
    .where('player', '=', player)
    .where('round_id', 'in', ended);
  await inBatches(deleteEnded.returning('round_id'));
  await db.delete('entries', { player, grade: 'unanswered', took_hint: 0 });
  await db.update('entries', { player }, { ...NO_ANSWER, grade: 'withdrawn', took_hint: 0 });
  // Waits for a round that is closing. Otherwise its totals could be written after the user's are deleted.
  if (db.isPostgres)
    await db.kysely.selectFrom('rounds').select('id').where('id', 'in', own).forShare().execute();
  await inBatches(deleteEnded.returning('round_id'));
}

/** A live round keeps its host's id until it ends, or they could answer their own puzzle. */
async function forgetHost(db: Db, host: string): Promise<void> {
  await db.update('rounds', { host, state: LIVE_STATES }, { host_name: null });
  const ended = db.from('rounds', { host }).select('id').where('state', 'not in', LIVE_STATES).limit(BATCH);
  const forget = db.kysely.updateTable('rounds').set({ host: null, host_name: null });
  await inBatches(forget.where('id', 'in', ended).returning('id'));
}
