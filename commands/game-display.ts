import { type Destination, DestinationLost } from '../src/base/destination.js';
import type { ChannelPoster } from '../src/chat/channel-poster.js';
import type { Services } from '../src/chat/command.js';
import { withPicture } from '../src/chat/delivery/pictures.js';
import { type Reply, say } from '../src/chat/reply.js';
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
import { shareReply } from './daily/players.js';
import { dailyPost, reminderLine } from './daily/posts.js';
import {
  challengeReply,
  duelQuestionReply,
  duelRoundResultReply,
  duelStateReply,
  resolvedChallengeReply,
} from './duel/posts.js';
import { GREETING } from './help/greeting.js';
import { finalReply } from './quiz/match.js';
import { questionReply } from './quiz/question.js';
import { roundOverReply, roundResultReply } from './quiz/reveal.js';
import { seasonWinnersReply } from './stats/season.js';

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

  async announce(destination: Destination, news: Announcement, { key, isRetry }: PostAttempt): Promise<void> {
    const reply = await this.announcement(news, destination.team);
    if (!reply) return;
    // A greeting goes to the first channel that takes it.
    const channels = news.kind === 'greeting' ? news.channels : [destination.channel];
    for (const channel of channels) {
      try {
        const target = { ...destination, channel };
        if (isRetry && (await this.poster.hasPosted?.(target, key))) return;
        return void (await this.poster.post(target, reply, key));
      } catch (error) {
        if (!(error instanceof DestinationLost) || channel === channels.at(-1)) throw error;
      }
    }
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

  /** Returns undefined if what it was about has been erased, or is no longer true. */
  private async announcement(news: Announcement, team: string): Promise<Reply | undefined> {
    const { game, log } = this.services;
    const { rounds, entries, duels } = game.queries;
    if (news.kind === 'greeting') return GREETING;
    if (news.kind === 'takeover')
      return say("I replace the earlier app, and will post this channel's daily puzzle.");
    if (news.kind === 'season') return seasonWinnersReply(game, team, news.number);
    if (news.kind === 'duel') {
      const duel = await duels.find(news.duel);
      const isCurrent = duel?.state === news.state && duel.score.callOffOffer === news.callOffOffer;
      return isCurrent ? duelStateReply(duel) : undefined;
    }
    const round = await rounds.find(news.round);
    if (!round) return undefined;
    if (news.kind === 'reminders') {
      const pings = await reminderLine(round, news.from, game);
      return pings && { paragraphs: [pings] };
    }
    if (news.kind === 'share') return shareReply(round, news.player, news.name, game);
    const duel = await duels.find(round.matchId);
    if (duel) return news.kind === 'match-result' ? duelStateReply(duel) : undefined;
    const results = await entries.results(round);
    if (news.kind === 'late-reveal') return roundOverReply(round, results);
    if (round.post && round.post !== OLD_BOT_POST && round.number < round.matchLength) {
      // Removes "next round" from the last reveal. The result is posted even if that fails.
      await this.poster
        .reword(round.destination, round.post, roundResultReply(round, results, true))
        .catch((err: unknown) => log.debug({ err }, 'Could not correct a reveal'));
    }
    return finalReply(round, results.standings);
  }
}
