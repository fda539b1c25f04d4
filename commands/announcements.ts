// Puts the outbox's announcements into words, and posts them.
import { type Destination, DestinationLost } from '../src/base/destination.js';
import type { ChannelPoster } from '../src/chat/channel-poster.js';
import type { Services } from '../src/chat/command.js';
import { deleteActionOwnedBy } from '../src/chat/delivery/delete-button.js';
import { type Reply, say } from '../src/chat/reply.js';
import type { Announcement, PostAttempt } from '../src/game/outbox.js';
import { OLD_BOT_POST } from '../src/game/rounds/display.js';
import { reminderLine, shareReply } from './daily/posts.js';
import { duelStateReply } from './duel/posts.js';
import { GREETING } from './help/greeting.js';
import { finalReply } from './quiz/views/final.js';
import { roundOverReply, roundResultReply } from './quiz/views/reveal.js';
import { seasonWinnersReply } from './stats/season.js';

/** Returns undefined if what it was about has been erased, or is no longer true. */
async function replyFor(
  news: Announcement,
  team: string,
  poster: ChannelPoster,
  { game, log }: Services,
): Promise<Reply | undefined> {
  const { rounds, entries, duels, dailies } = game.queries;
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
  if (news.kind === 'share') {
    const entry = await entries.find(round.id, news.player);
    const streak = await dailies.streakOf(round.destination, news.player, round.dailyNumber);
    return (
      entry && {
        ...shareReply(round, entry, news.name, streak),
        deleteAction: deleteActionOwnedBy(news.player),
      }
    );
  }
  const duel = await duels.find(round.matchId);
  if (duel) return news.kind === 'match-result' ? duelStateReply(duel) : undefined;
  const results = await entries.results(round);
  if (news.kind === 'late-reveal') return roundOverReply(round, results);
  if (round.post && round.post !== OLD_BOT_POST && round.number < round.matchLength) {
    // Removes "next round" from the last reveal. The result is posted even if that fails.
    await poster
      .reword(round.destination, round.post, roundResultReply(round, results, true))
      .catch((err: unknown) => log.debug({ err }, 'Could not correct a reveal'));
  }
  return finalReply(round, results.standings);
}

export async function announce(
  destination: Destination,
  news: Announcement,
  { key, isRetry }: PostAttempt,
  poster: ChannelPoster,
  services: Services,
): Promise<void> {
  const reply = await replyFor(news, destination.team, poster, services);
  if (!reply) return;
  // A greeting goes to the first channel that takes it.
  const channels = news.kind === 'greeting' ? news.channels : [destination.channel];
  for (const channel of channels) {
    try {
      const target = { ...destination, channel };
      if (isRetry && (await poster.hasPosted?.(target, key))) return;
      return void (await poster.post(target, reply, key));
    } catch (error) {
      if (!(error instanceof DestinationLost) || channel === channels.at(-1)) throw error;
    }
  }
}
