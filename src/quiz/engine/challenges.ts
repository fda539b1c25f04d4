import { type Clock, SECOND } from '../../base/clock.js';
import { DestinationLost } from '../../base/destination.js';
import type { Log } from '../../base/log.js';
import { Refusal } from '../../base/refusal.js';
import type { Player } from '../../game/rounds/round.js';
import type { Challenge } from '../../store/duels/duels.js';
import type { Store } from '../../store/store.js';
import { type Duel, type Duellist, isDuellist } from '../rules/duel.js';
import { type Matches, roundsOf } from './matches.js';
import type { Referee } from './referee.js';

/** Time for the challenger to see that it has begun. */
const BEFORE_THE_FIRST_ROUND = 8 * SECOND;

const noLongerOpen = (): Refusal =>
  new Refusal({ problem: 'That challenge is no longer open.', fix: 'Make a new one with /markers duel.' });

/** Starts duels, and ends them early. In between, a duel is a match like any other, and the referee runs it. */
export class Challenges {
  constructor(
    private readonly store: Store,
    private readonly clock: Clock,
    private readonly matches: Matches,
    private readonly referee: Referee,
    private readonly log: Log,
  ) {}

  /** False for a repeat. It is posted once and never again, so that nobody is pinged twice. */
  async make(challenge: Challenge): Promise<boolean> {
    const duel = await this.store.duels.offer(challenge);
    if (!duel) return false;
    try {
      await this.store.duels.recordPost(duel.id, await this.referee.displayOf(duel).postChallenge(duel));
    } catch (error) {
      await this.store.duels.turnDown(duel.id, 'withdrawn');
      throw error;
    }
    return true;
  }

  async accept(id: string, team: string, player: Duellist): Promise<void> {
    const duel = await this.findOpen(id, team);
    const { challenger, opponent, destination, difficulty, bestOf, mode, seconds } = duel;
    if (player.user === challenger.user)
      throw new Refusal({ problem: 'That is your own challenge: a teammate must accept it.' });
    if (opponent && opponent.user !== player.user) throw someoneElses(duel);
    const puzzles = await this.matches.freshPuzzles(team, difficulty, bestOf);
    const rounds = roundsOf(id, { source: 'duel', scoreboard: team, destination, mode, seconds, puzzles });
    if (!(await this.store.duels.accept(duel, player, rounds, this.clock() + BEFORE_THE_FIRST_ROUND)))
      throw noLongerOpen();
    await this.announce(id);
  }

  /** False where this was only an offer to call it off, so that the duel goes on. */
  async endEarly(id: string, how: 'resign' | 'callOff', player: Player): Promise<boolean> {
    const state = await this.store.duelEndings[how](id, player);
    await this.announce(id);
    return state !== 'playing';
  }

  async turnDown(id: string, team: string, user: string): Promise<'declined' | 'withdrawn'> {
    const duel = await this.findOpen(id, team);
    if (!isDuellist(duel, user)) throw someoneElses(duel);
    const state = user === duel.challenger.user ? 'withdrawn' : 'declined';
    if (!(await this.store.duels.turnDown(id, state))) throw noLongerOpen();
    return state;
  }

  /** Lapses old challenges, and shows on each challenge's message what became of it. */
  async tick(): Promise<void> {
    const { bots } = this.referee;
    if (bots.length === 0) return;
    await Promise.all((await this.store.duels.claimDue(bots)).map((duel) => this.show(duel)));
  }

  /** The change is saved by now, so a failure to post must not say that it was not. */
  private async announce(id: string): Promise<void> {
    try {
      const duel = await this.store.duels.find(id);
      if (duel) await this.referee.displayOf(duel).postDuelNews(duel);
    } catch (err) {
      this.log.warn({ err, duel: id }, 'Could not post the news of a duel');
    }
  }

  private async show(duel: Duel): Promise<void> {
    const { post } = duel;
    try {
      if (post !== undefined) await this.referee.displayOf(duel).settleChallenge({ ...duel, post });
    } catch (err) {
      this.log.warn({ err, duel: duel.id }, 'Could not edit a challenge');
      if (!(err instanceof DestinationLost)) return;
    }
    await this.store.duels.recordEdited(duel.id);
  }

  private async findOpen(id: string, team: string): Promise<Duel> {
    const duel = await this.store.duels.find(id);
    if (duel?.destination.team !== team || duel.state !== 'offered' || duel.lapsesAt <= this.clock())
      throw noLongerOpen();
    return duel;
  }
}

function someoneElses({ challenger, opponent }: Duel): Refusal {
  return new Refusal({
    problem: opponent
      ? `That challenge is for ${opponent.name}.`
      : `Only ${challenger.name} can withdraw that challenge.`,
    fix: 'Make your own with /markers duel.',
  });
}
