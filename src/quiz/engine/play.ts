import type { Clock } from '../../base/clock.js';
import { Refusal } from '../../base/refusal.js';
import { shownName } from '../../base/words.js';
import type { Graded } from '../../game/rounds/grading.js';
import { isSolo, type Player, type Round, scoreboardOf } from '../../game/rounds/round.js';
import { fastestRoute, type Route } from '../../puzzle/walk.js';
import type { Store } from '../../store/store.js';
import { isDuellist } from '../rules/duel.js';
import { afterHint, pointsFor } from '../rules/scoring.js';
import type { AnswersInFlight } from './answers-in-flight.js';
import { delayAfterAnswer } from './round-steps.js';

const tooLate = (): Refusal => new Refusal({ problem: 'Too late: that round is over.' });
const answeredAlready = (): Refusal =>
  new Refusal({ problem: 'You have answered this round already, and each player has one answer.' });

async function requireControl(
  round: Round,
  { user }: Player,
  isModerator: () => Promise<boolean>,
  deed: string,
): Promise<void> {
  if (round.host !== user && !isSolo(round) && !(await isModerator()))
    throw new Refusal({ problem: `Only the host or a moderator can ${deed}.` });
}

/** What players do to a round, and the rules on who may. */
export class Play {
  /** A crowd shares one reading of its round. What it does with the round is checked again as it is written. */
  private readonly readings = new Map<string, Promise<Round | undefined>>();

  constructor(
    private readonly store: Store,
    private readonly clock: Clock,
    private readonly inFlight: AnswersInFlight,
  ) {}

  /** Another team's round is treated as missing. */
  async find(id: string, player: Player): Promise<Round> {
    const reading =
      this.readings.get(id) ?? this.store.rounds.find(id).finally(() => this.readings.delete(id));
    this.readings.set(id, reading);
    const round = await reading;
    if (round && [player.team, scoreboardOf(player)].includes(round.scoreboard)) return round;
    throw new Refusal({ problem: 'That round is not one of yours.', fix: 'Start one with /markers quiz.' });
  }

  /** The round, if this player could answer it at the given moment. */
  findAnswerable(id: string, player: Player, moment: number): Promise<Round> {
    return this.inFlight.track(id, this.admit(id, player, moment));
  }

  /** Resolves once the answer is committed. It is timed by when it was received, not by when it was saved. */
  async answer(round: Round, player: Player, graded: Graded, receivedAt: number): Promise<void> {
    const milliseconds = Math.max(0, receivedAt - round.openedAt);
    const points = pointsFor(round, graded.grade, milliseconds);
    const entry = {
      ...graded,
      user: player.user,
      name: shownName(player.userName),
      points,
      milliseconds,
    };
    const saving = this.store.entries.answer(round.id, entry, afterHint(points, graded.grade));
    if (!(await this.inFlight.track(round.id, saving))) throw await this.whyNot(round, player);
    // The answer is safe whether or not its count gets shown, so a failure here must not say otherwise.
    await this.store.schedule.bringForward(round.id, this.clock() + delayAfterAnswer(round)).catch(() => {});
  }

  async hint(round: Round, player: Player): Promise<Route> {
    if (round.source === 'duel') throw new Refusal({ problem: 'A duel has no hints.' });
    if (!(await this.store.entries.takeHint(round.id, player.user))) throw await this.whyNot(round, player);
    return fastestRoute(round.puzzle.system);
  }

  async end(
    round: Round,
    state: 'closed' | 'cancelled',
    player: Player,
    isModerator: () => Promise<boolean>,
  ): Promise<void> {
    if (await this.isDuelling(round, player))
      throw new Refusal({
        problem: 'You cannot end a round of your own duel.',
        fix: 'Resign, or offer to call it off.',
      });
    await requireControl(
      round,
      player,
      isModerator,
      round.state === 'waiting' ? 'cancel a match' : 'end a round early',
    );
    if (!(await this.store.rounds.end(round.id, state))) throw tooLate();
  }

  /** Makes a round that is waiting for its turn due now. */
  async startEarly(round: Round, player: Player, isModerator: () => Promise<boolean>): Promise<void> {
    await requireControl(round, player, isModerator, 'start a round early');
    await this.store.schedule.bringForward(round.id, this.clock());
  }

  private async admit(id: string, player: Player, moment: number): Promise<Round> {
    const round = await this.find(id, player);
    if (round.state !== 'open' || moment > round.deadline) throw tooLate();
    if (round.source === 'own' && round.host === player.user && !isSolo(round))
      throw new Refusal({ problem: 'This is your own puzzle, so you cannot score on it.' });
    if (round.source === 'duel' && !(await this.isDuelling(round, player)))
      throw new Refusal({
        problem: 'Only the two in this duel can answer.',
        fix: 'Start your own with /markers duel.',
      });
    if (await this.store.entries.hasAnswered(id, player.user)) throw answeredAlready();
    return round;
  }

  private async isDuelling({ source, matchId }: Round, { user }: Player): Promise<boolean> {
    const duel = source === 'duel' && (await this.store.duels.find(matchId));
    return !!duel && isDuellist(duel, user);
  }

  private async whyNot({ id }: Round, { user }: Player): Promise<Refusal> {
    return (await this.store.entries.hasAnswered(id, user)) ? answeredAlready() : tooLate();
  }
}
