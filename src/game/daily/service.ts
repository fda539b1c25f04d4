import { sql } from 'kysely';
import { HOUR } from '../../base/clock.js';
import { type Destination, DestinationLost } from '../../base/destination.js';
import { Refusal } from '../../base/refusal.js';
import type { Db } from '../../store/db/db.js';
import { overQuota } from '../../store/quotas.js';
import { enqueue, type Outbox } from '../outbox.js';
import type { Displays } from '../rounds/display.js';
import type { Round } from '../rounds/round.js';
import type { RoundService } from '../rounds/service.js';
import { endOfDay, nextOccurrence } from './local-time.js';
import type { Daily, DailyPlan } from './plan.js';
import type { DailyQueries } from './queries.js';
import { historyBefore, type RecentHistory } from './recap.js';

const MAX_CHANNELS = 50;
/** A puzzle that is later than this is skipped, rather than posted just before the next. */
const MAX_LATENESS_MS = 12 * HOUR;
/** After this many, the channel is probably gone, and nobody could turn the puzzle off there. */
const MAX_DAYS_UNPOSTED = 14;
const BATCH_SIZE = 20;

/** Changes a channel's daily plan, and starts each day's puzzle. From then on it is a round like any other. */
export class DailyService {
  constructor(
    private readonly db: Db,
    private readonly dailies: DailyQueries,
    private readonly rounds: RoundService,
    private readonly displays: Displays<unknown>,
    private readonly outbox: Outbox,
  ) {}

  /**
   * A day that has had its puzzle gets no second one, whatever the new time is.
   * If `announce` fails, no puzzle could be posted either, so the change is undone.
   */
  async setPlan(
    plan: DailyPlan,
    announce: () => Promise<unknown>,
  ): Promise<{ nextAt: number; isPostedToday: boolean }> {
    const { destination, scoreboard } = plan;
    const { team, channel } = destination;
    const running = await this.db.findAll('dailies', { team, arena: scoreboard, is_off: 0 });
    if (running.filter((other) => other.channel !== channel).length >= MAX_CHANNELS)
      throw new Refusal({
        problem: overQuota('team', `${MAX_CHANNELS} channels with a daily puzzle`),
        fix: 'Turn one off with /markers daily off.',
      });
    const previous = await this.dailies.find(destination);
    const now = this.db.clock();
    const latest = await this.dailies.latest(destination);
    // A puzzle that has not opened yet is about to.
    const postedUntil = latest ? endOfDay(latest.openedAt || now, plan.zone) : 0;
    const nextAt = nextOccurrence(plan, Math.max(now, postedUntil));
    await this.dailies.save(plan, nextAt);
    try {
      await announce();
    } catch (error) {
      await (previous ? this.restore(previous) : this.db.delete('dailies', { team, channel }));
      throw error;
    }
    return { nextAt, isPostedToday: postedUntil >= now };
  }

  async turnOff({ team, channel }: Destination): Promise<void> {
    await this.db.update('dailies', { team, channel }, { is_off: 1 });
  }

  /** Asking again starts the count of missed puzzles anew. */
  async setReminder(destination: Destination, player: string, isWanted: boolean): Promise<void> {
    const reminder = { team: destination.team, channel: destination.channel, player };
    if (!isWanted) return this.db.delete('reminders', reminder);
    if (!(await this.dailies.find(destination)))
      throw new Refusal({
        problem: 'This channel has no daily puzzle to remind you of.',
        fix: 'A moderator can start one with /markers daily.',
      });
    await this.db.upsert('reminders', ['team', 'channel', 'player'], { ...reminder, puzzles_missed: 0 });
  }

  clearReminders({ team, channel }: Destination): Promise<void> {
    return this.db.delete('reminders', { team, channel });
  }

  /** Returns undefined if the player has shared this result already. @throws {DestinationLost} */
  async share(
    { id, destination }: Round,
    player: string,
    name: string,
  ): Promise<'posted' | 'delayed' | undefined> {
    const entry = { round_id: id, player };
    const queued = await this.db.transaction(async (tx) => {
      const isNew = await tx.update('entries', { ...entry, shared_at: null }, { shared_at: tx.clock() });
      return isNew ? enqueue(tx, destination, { kind: 'share', round: id, player, name }) : undefined;
    });
    const outcome = queued && (await this.outbox.send(queued));
    if (!(outcome instanceof DestinationLost)) return outcome;
    await this.db.update('entries', entry, { shared_at: null });
    throw outcome;
  }

  async historyBefore(round: Round): Promise<RecentHistory> {
    const plan = await this.dailies.find(round.destination);
    return plan ? historyBefore(this.db, round, plan.zone) : {};
  }

  /** Starts the puzzles that are due. */
  async tick(stop: AbortSignal): Promise<void> {
    while (!stop.aborted && this.displays.size > 0) {
      const due = await this.dailies.due(this.displays.bots, BATCH_SIZE);
      for (const daily of due) await this.startPuzzle(daily);
      if (due.length < BATCH_SIZE) return;
    }
  }

  private async startPuzzle(daily: Daily): Promise<void> {
    const { destination, scoreboard, difficulty, mode, seconds, nextAt } = daily;
    const { team, channel } = destination;
    if (daily.daysUnposted >= MAX_DAYS_UNPOSTED) return this.turnOff(destination);
    const now = this.db.clock();
    const occurrence = nextOccurrence(daily, Math.max(nextAt - 1, now - MAX_LATENESS_MS));
    if (occurrence <= now) {
      // The key is the same in every process, so however many try, one round is made.
      const idempotencyKey = `daily:${team}:${channel}:${occurrence}`;
      const puzzles = await this.rounds.newPuzzles(scoreboard, difficulty, 1);
      const dailyNumber = ((await this.dailies.latest(destination))?.dailyNumber ?? 0) + 1;
      const options = { destination, scoreboard, mode, seconds, puzzles, dailyNumber };
      await this.rounds.scheduleMatch(idempotencyKey, { ...options, source: 'daily' }, now);
    }
    // The old time is a condition, because a moderator or another process may have changed it meanwhile.
    const next = { next_at: nextOccurrence(daily, now), days_unposted: sql<number>`days_unposted + 1` };
    await this.db.update('dailies', { team, channel, next_at: nextAt }, next);
  }

  private async restore({ isOff, nextAt, daysUnposted: _, ...plan }: Daily): Promise<void> {
    await this.dailies.save(plan, nextAt);
    if (isOff) await this.turnOff(plan.destination);
  }
}
