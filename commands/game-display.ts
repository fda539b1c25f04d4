import type { Destination } from '../src/base/destination.js';
import type { ChannelPoster } from '../src/chat/channel-poster.js';
import type { Services } from '../src/chat/command.js';
import { withPicture } from '../src/chat/delivery/pictures.js';
import type { Reply } from '../src/chat/reply.js';
import type { Duel } from '../src/game/duels/duel.js';
import type { DuelDisplay } from '../src/game/duels/service.js';
import type { Announcement, Announcer, PostAttempt } from '../src/game/outbox.js';
import {
  OLD_BOT_POST,
  type PostedRound,
  type Results,
  type RoundDisplay,
} from '../src/game/rounds/display.js';
import type { Round } from '../src/game/rounds/round.js';
import { announce } from './announcements.js';
import { dailyPost } from './daily/posts.js';
import {
  challengeReply,
  duelQuestionReply,
  duelRoundResultReply,
  resolvedChallengeReply,
} from './duel/posts.js';
import { questionReply } from './quiz/views/question.js';
import { roundResultReply } from './quiz/views/reveal.js';

/** Builds the game's messages, and sends them as one bot account. */
export class GameDisplay implements RoundDisplay, DuelDisplay, Announcer {
  constructor(
    private readonly poster: ChannelPoster,
    private readonly services: Services,
  ) {}

  async post(round: Round): Promise<string> {
    const question = await withPicture(await this.question(round, 0), this.services);
    return this.poster.post(round.destination, question, round.id, round.source === 'daily');
  }

  async updateQuestion(round: PostedRound, answers: number): Promise<string> {
    return this.reword(round, await this.question(round, answers));
  }

  showPause(round: PostedRound, results: Results): Promise<string> {
    return this.reword(round, roundResultReply(round, results));
  }

  async reveal(round: PostedRound, results: Results): Promise<string> {
    const conclusion = await withPicture(await this.conclusion(round, results), this.services);
    if (round.post === OLD_BOT_POST)
      return this.poster.post(round.destination, conclusion, `${round.id}-end`);
    return this.poster.replace(round.destination, round.post, conclusion);
  }

  announce(destination: Destination, announcement: Announcement, attempt: PostAttempt): Promise<void> {
    return announce(destination, announcement, attempt, this.poster, this.services);
  }

  postChallenge(duel: Duel): Promise<string> {
    return this.poster.post(duel.options.destination, challengeReply(duel), duel.id);
  }

  updateChallenge(duel: Duel, post: string): Promise<string> {
    return this.poster.replace(duel.options.destination, post, resolvedChallengeReply(duel));
  }

  private async reword({ id, destination, post }: PostedRound, reply: Reply): Promise<string> {
    if (post !== OLD_BOT_POST) return this.poster.reword(destination, post, reply);
    return this.poster.post(destination, await withPicture(reply, this.services), `${id}-again`);
  }

  private async question(round: Round, answers: number): Promise<Reply> {
    if (round.source === 'daily') return dailyPost(questionReply(round, answers), round, this.services.game);
    const duel = await this.duelOf(round);
    return duel ? duelQuestionReply(round, duel, answers) : questionReply(round, answers);
  }

  private async conclusion(round: Round, results: Results): Promise<Reply> {
    if (round.source === 'daily')
      return dailyPost(roundResultReply(round, results), round, this.services.game);
    const duel = await this.duelOf(round);
    return duel ? duelRoundResultReply(round, duel, results.entries) : roundResultReply(round, results);
  }

  private async duelOf({ source, matchId }: Round): Promise<Duel | undefined> {
    return source === 'duel' ? this.services.game.queries.duels.find(matchId) : undefined;
  }
}
