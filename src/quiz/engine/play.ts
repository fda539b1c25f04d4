import type { Clock } from '../../clock.js';
import { fastestRoute, type Route } from '../../puzzle/walk.js';
import { Refusal } from '../../refusal.js';
import type { Store } from '../../store/store.js';
import { printable } from '../../words.js';
import type { Graded } from '../rules/grading.js';
import { isSolo, type Player, type Round, scoreboardOf } from '../rules/round.js';
import { afterHint, pointsFor } from '../rules/scoring.js';
import { LONGEST_NAME } from './matches.js';
import { COUNT_DELAY } from './round-steps.js';

const tooLate = (): Refusal => new Refusal({ problem: 'Too late: that round is over.' });
const answeredAlready = (): Refusal =>
  new Refusal({ problem: 'You have answered this round already, and each player has one answer.' });

/** What players do to a round, and the rules on who may. */
export class Play {
  constructor(
    private readonly store: Store,
    private readonly clock: Clock,
  ) {}

  /** Another team's round is treated as missing. */
  async find(id: string, player: Player): Promise<Round> {
    const round = await this.store.rounds.find(id);
    if (round?.scoreboard === scoreboardOf(player)) return round;
    throw new Refusal({ problem: 'That round is not one of yours.', fix: 'Start one with /markers quiz.' });
  }

  /** The round, if this player could answer it at the given moment. */
  async findAnswerable(id: string, player: Player, moment: number): Promise<Round> {
    const round = await this.find(id, player);
    if (round.state !== 'open' || moment > round.deadline) throw tooLate();
    if (round.source === 'own' && round.host === player.user && !isSolo(round))
      throw new Refusal({ problem: 'This is your own puzzle, so you cannot score on it.' });
    if (await this.store.entries.hasAnswered(id, player.user)) throw answeredAlready();
    return round;
  }

  /** Resolves once the answer is committed. It is timed by when it was received, not by when it was saved. */
  async answer(round: Round, player: Player, graded: Graded, receivedAt: number): Promise<void> {
    const milliseconds = Math.max(0, receivedAt - round.openedAt);
    const points = pointsFor(round, graded.grade, milliseconds);
    const entry = {
      ...graded,
      user: player.user,
      name: printable(player.userName, LONGEST_NAME),
      points,
      milliseconds,
    };
    if (!(await this.store.entries.answer(round.id, entry, afterHint(points, graded.grade))))
      throw await this.whyNot(round, player);
    // The answer is safe whether or not its count gets shown, so a failure here must not say otherwise.
    await this.store.schedule.bringForward(round.id, this.clock() + COUNT_DELAY).catch(() => {});
  }

  async hint(round: Round, player: Player): Promise<Route> {
    if (!(await this.store.entries.takeHint(round.id, player.user))) throw await this.whyNot(round, player);
    return fastestRoute(round.puzzle.system);
  }

  async end(
    round: Round,
    state: 'closed' | 'cancelled',
    player: Player,
    isModerator: () => Promise<boolean>,
  ): Promise<void> {
    if (round.host !== player.user && !isSolo(round) && !(await isModerator()))
      throw new Refusal({ problem: 'Only the host or a moderator can end a round early.' });
    if (!(await this.store.rounds.end(round.id, state))) throw tooLate();
  }

  private async whyNot({ id }: Round, { user }: Player): Promise<Refusal> {
    return (await this.store.entries.hasAnswered(id, user)) ? answeredAlready() : tooLate();
  }
}
