// What happens to a team's game when its bot account is removed or replaced.
// Work belongs to the team, so when a team moves to a new app, its work moves too.
import { sql } from 'kysely';
import type { Log } from '../base/log.js';
import type { Db, Row } from '../store/db/db.js';
import type { Store } from '../store/store.js';
import type { Membership } from '../store/teams/teams.js';
import { DuelQueries } from './duels/queries.js';
import { enqueue } from './outbox.js';
import type { RoundContext } from './rounds/context.js';
import { OLD_BOT_POST } from './rounds/display.js';
import { roundFromRow } from './rounds/queries.js';
import { LIVE_STATES } from './rounds/round.js';

/** Ends a removed account's duels and rounds. Answers that were confirmed still score, in case the team comes back. */
export async function endWork(
  { db, lifecycle, schedule }: RoundContext,
  { bot, team }: Membership,
): Promise<void> {
  await new DuelQueries(db).cancel({ bot, team }, { due_at: null });
  const all = db.from('rounds', { bot, team }).selectAll().orderBy('number', 'desc');
  const unfinished = all.where((eb) => eb('state', 'in', LIVE_STATES).or('due_at', 'is not', null));
  for (const round of (await unfinished.execute()).map(roundFromRow)) {
    const ended = await lifecycle.end(round, round.state === 'open' ? 'closed' : 'cancelled');
    await schedule.finish(ended ?? round, db.clock());
  }
}

/** Returns false if another process has moved it all already. */
async function moveWork(tx: Db, { team, bot: oldBot }: Membership, bot: string): Promise<boolean> {
  const old = { team, bot: oldBot };
  const needsNewPost = sql`(state = 'open' or paused_at is not null)`;
  const { rows: rounds } = await sql`
    update rounds set bot = ${bot}, failures = 0,
      post = case when post is not null then ${OLD_BOT_POST} end,
      due_at = case when due_at is not null and ${needsNewPost} then ${tx.clock()} else due_at end
    where bot = ${oldBot} and match_id in (select match_id from rounds where team = ${team} and due_at is not null)
    returning id`.execute(tx.kysely);
  // On Slack this post also brings the new app into the channel, which a daily puzzle does not do.
  for (const { channel } of await tx.findAll('dailies', { ...old, arena: team, is_off: 0 }))
    await enqueue(tx, { bot, team, channel }, { kind: 'takeover' });
  const others = [
    // The new account cannot edit the post of a challenge.
    await tx.update('duels', old, { bot, post: null }),
    await tx.update('dailies', old, { bot }),
    await tx.update('outbox', old, { bot }),
  ];
  return rounds.length > 0 || others.includes(true);
}

/** In the teams that these accounts are in, takes over the work of each account that was removed or is no longer served. */
export async function takeOver({ db, teams }: Store, bots: readonly string[], log: Log): Promise<void> {
  if (bots.length === 0) return;
  await teams.markUnserved(bots);
  const { rows } = await sql<Row<'teams'> & { successor: string }>`
    select other.*, own.bot as successor
    from teams as other
    join teams as own on own.team = other.team and own.bot <> other.bot
    where own.bot in (${sql.join(bots)}) and own.removed_at is null and (other.team, other.bot) in (
      select team, bot from dailies
      union select team, bot from rounds where due_at is not null
      union select team, bot from duels where due_at is not null
      union select team, bot from outbox)`.execute(db.kysely);
  for (const { successor, ...old } of rows) {
    if (old.removed_at === null && !teams.isUnserved(old)) continue;
    if (await db.exclusively(old.team, (tx) => moveWork(tx, old, successor)))
      log.info(
        { team: old.team, from: old.bot, to: successor },
        "Took over a team's work from its old bot account",
      );
  }
}
