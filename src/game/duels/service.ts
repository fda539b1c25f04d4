import { MINUTE, SECOND } from '../../base/clock.js';
import { DestinationLost } from '../../base/destination.js';
import { newId } from '../../base/ids.js';
import type { Log } from '../../base/log.js';
import { Refusal } from '../../base/refusal.js';
import type { Db } from '../../store/db/db.js';
import { enqueue, type Outbox, type QueuedPost } from '../outbox.js';
import type { Displays } from '../rounds/display.js';
import { buildRounds } from '../rounds/match.js';
import { RoundQueries } from '../rounds/queries.js';
import type { Player } from '../rounds/round.js';
import type { RoundService } from '../rounds/service.js';
import {
  type Challenge,
  canBeAccepted,
  type Duel,
  type DuelPlayer,
  INITIAL_SCORE,
  isDuelPlayer,
  isReverseOf,
  type Side,
} from './duel.js';
import { checkAndCountChallenge, requireNotPlaying } from './limits.js';
import { DuelQueries } from './queries.js';
import { finishDuel, hasRatedDuelsLeft } from './scoring.js';

const CHALLENGE_LIFETIME_MS = 5 * MINUTE;
/** Gives the challenger time to see that the duel has begun. */
const FIRST_ROUND_DELAY_MS = 8 * SECOND;
const EDIT_RETRY_MS = MINUTE;

/** Shows a duel apart from its rounds. Each method returns the handle of the message. */
export interface DuelDisplay {
  postChallenge(duel: Duel): Promise<string>;
  /** Replaces a challenge with what became of it. It may be repeated. */
  updateChallenge(duel: Duel, post: string): Promise<string>;
}

const noLongerOpen = (): Refusal =>
  new Refusal({ problem: 'That challenge is no longer open.', fix: 'Make a new one with /markers duel.' });

const notYours = ({ challenger, opponent }: Duel): Refusal =>
  new Refusal({
    problem: opponent
      ? `That challenge is for ${opponent.name}.`
      : `Only ${challenger.name} can withdraw that challenge.`,
    fix: 'Make your own with /markers duel.',
  });

/** Queues a post with the duel's new state. */
async function enqueueStateChange(tx: Db, before: Duel): Promise<QueuedPost> {
  const { id: duel, options, state, score } = (await new DuelQueries(tx).find(before.id)) ?? before;
  return enqueue(tx, options.destination, { kind: 'duel', duel, state, callOffOffer: score.callOffOffer });
}

/**
 * A duel begins as a challenge. Accepting it creates a match with the same id, whose rounds run like any
 * others under `policies.ts`. It ends when `scoring.ts` finds it decided, or by resigning or calling it off.
 */
export class DuelService {
  constructor(
    private readonly db: Db,
    private readonly duels: DuelQueries,
    private readonly rounds: RoundService,
    private readonly displays: Displays<DuelDisplay>,
    private readonly outbox: Outbox,
    private readonly log: Log,
  ) {}

  /**
   * One idempotency key makes one challenge. Its post is never retried, so nobody is pinged twice.
   * If the opponent has made the same challenge, as when both press Rematch, theirs is accepted instead.
   */
  async challenge(idempotencyKey: string, challenge: Challenge): Promise<'posted' | 'accepted' | 'repeat'> {
    const { team } = challenge.options.destination;
    const expiresAt = this.db.clock() + CHALLENGE_LIFETIME_MS;
    const duel: Duel = { ...challenge, id: newId(), state: 'offered', expiresAt, score: INITIAL_SCORE };
    const stored = await this.db.exclusively(team, async (tx) => {
      const duels = new DuelQueries(tx);
      const live = await duels.live({ team });
      const theirs = live.find((other) => canBeAccepted(other, tx.clock()) && isReverseOf(other, challenge));
      if (theirs) return theirs;
      if (!(await duels.insert(idempotencyKey, duel))) return undefined;
      await checkAndCountChallenge(tx, duel, live);
      return duel;
    });
    if (!stored) return 'repeat';
    if (stored !== duel) {
      await this.accept(stored.id, team, challenge.challenger);
      return 'accepted';
    }
    try {
      await this.duels.recordPost(duel.id, await this.displays.of(duel.options).postChallenge(duel));
    } catch (error) {
      await this.duels.resolveChallenge(duel.id, { state: 'withdrawn' });
      throw error;
    }
    return 'posted';
  }

  async accept(id: string, team: string, player: DuelPlayer): Promise<void> {
    const duel = await this.findOpen(id, team);
    const { difficulty, bestOf, ...options } = duel.options;
    if (player.user === duel.challenger.user)
      throw new Refusal({ problem: 'That is your own challenge: a teammate must accept it.' });
    if (duel.opponent && duel.opponent.user !== player.user) throw notYours(duel);
    const puzzles = await this.rounds.newPuzzles(team, difficulty, bestOf);
    const rounds = buildRounds(id, { ...options, source: 'duel', scoreboard: team, puzzles });
    const news = await this.db.exclusively(team, async (tx) => {
      const duels = new DuelQueries(tx);
      const live = await duels.live({ team });
      const isUnrated = !(await hasRatedDuelsLeft(tx, team, [duel.challenger, player]));
      const score = JSON.stringify({ ...INITIAL_SCORE, isUnrated });
      const opponent = { opponent: player.user, opponent_name: player.name };
      if (!(await duels.resolveChallenge(id, { state: 'playing', ...opponent, score }))) throw noLongerOpen();
      requireNotPlaying(live, player, duel.challenger);
      await new RoundQueries(tx).insertMatch(`duel:${id}`, rounds, tx.clock() + FIRST_ROUND_DELAY_MS);
      return enqueueStateChange(tx, duel);
    });
    this.rounds.locks.remember(rounds);
    await this.outbox.send(news);
  }

  async decline(id: string, { team, user }: Player): Promise<void> {
    const duel = await this.findOpen(id, team);
    if (!isDuelPlayer(duel, user)) throw notYours(duel);
    const state = user === duel.challenger.user ? 'withdrawn' : 'declined';
    if (!(await this.duels.resolveChallenge(id, { state }))) throw noLongerOpen();
  }

  async resign(id: string, player: Player): Promise<void> {
    await this.endEarly(id, player, async (tx, duel, resigned) => {
      await finishDuel(tx, duel, { ...duel.score, resigned });
      return true;
    });
  }

  /** The first player to ask makes an offer, and the second accepts it. Returns whether the duel is over. */
  callOff(id: string, player: Player): Promise<boolean> {
    return this.endEarly(id, player, async (tx, { score }, side) => {
      if (score.callOffOffer === side)
        throw new Refusal({
          problem: 'You have offered that already, and the other player has yet to agree.',
        });
      const isAgreed = score.callOffOffer !== undefined;
      if (isAgreed) await new DuelQueries(tx).cancel({ id });
      else await new DuelQueries(tx).update(id, 'playing', { ...score, callOffOffer: side });
      return isAgreed;
    });
  }

  /** Expires old challenges, and writes the outcome of each challenge on its post. */
  async tick(): Promise<void> {
    const { bots } = this.displays;
    if (bots.length === 0) return;
    const due = await this.duels.claimDue(bots, this.db.clock() + EDIT_RETRY_MS);
    await Promise.all(due.map((duel) => this.updatePost(duel)));
  }

  /** `change` returns whether the duel is over. It holds the lock under which rounds are scored, so a duel ends only once. */
  private async endEarly(
    id: string,
    { team, user }: Player,
    change: (tx: Db, duel: Duel, side: Side) => Promise<boolean>,
  ): Promise<boolean> {
    const { isOver, news } = await this.db.exclusively(team, async (tx) => {
      const duel = await new DuelQueries(tx).find(id);
      if (duel?.options.destination.team !== team || !isDuelPlayer(duel, user))
        throw new Refusal({ problem: 'Only the two in this duel can end it.' });
      if (duel.state !== 'playing') throw new Refusal({ problem: 'That duel is over.' });
      const isOver = await change(tx, duel, user === duel.challenger.user ? 0 : 1);
      if (isOver) await new RoundQueries(tx).endAll({ match_id: id }, 'cancelled');
      return { isOver, news: await enqueueStateChange(tx, duel) };
    });
    await this.outbox.send(news);
    return isOver;
  }

  private async updatePost(duel: Duel): Promise<void> {
    try {
      if (duel.post !== undefined) await this.displays.of(duel.options).updateChallenge(duel, duel.post);
    } catch (err) {
      this.log.warn({ err, duel: duel.id }, 'Could not edit a challenge');
      if (!(err instanceof DestinationLost)) return;
    }
    await this.db.update('duels', { id: duel.id }, { due_at: null });
  }

  private async findOpen(id: string, team: string): Promise<Duel> {
    const duel = await this.duels.find(id);
    if (duel?.options.destination.team !== team || !canBeAccepted(duel, this.db.clock()))
      throw noLongerOpen();
    return duel;
  }
}
