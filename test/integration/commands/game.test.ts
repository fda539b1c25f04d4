// The rules of the game, which are the same on every platform.
import { describe, expect, it, vi } from 'vitest';
import { DAY, HOUR, MINUTE, SECOND } from '../../../src/base/clock.js';
import { SAMPLE } from '../../../src/puzzle/sample.js';
import { startBareChat } from '../../support/bare-chat.js';
import { DATABASES, useDatabase } from '../../support/databases.js';
import { everythingIn } from '../../support/stores.js';
import { FIRST } from '../../support/systems.js';

const player = (user: string) => ({ user, isModerator: false });
const HOST = player('host');
/** A Thursday. */
const START = Date.parse('2027-01-07T08:00Z');

describe.each(DATABASES)('on %s', (kind) => {
  const database = useDatabase(kind);

  async function startGame() {
    const DATABASE_URL = await database.createUnshared();
    const time = { now: START };
    const chat = await startBareChat({ environment: { DATABASE_URL }, clock: () => time.now });
    function wait(milliseconds: number) {
      time.now += milliseconds;
      return chat.wait(0);
    }
    let puzzles = 0;
    /** A host's own easy puzzle, on which each right answer earns 150 points. */
    async function playOwn(...users: string[]) {
      const round = await chat.say(`quiz ${FIRST.replace('C 3', `C ${3 + ++puzzles}`)}`, HOST);
      for (const user of users) await round.answer(user, 'right');
      return round.control('Reveal');
    }
    return { ...chat, wait, playOwn };
  }

  describe('the daily puzzle', () => {
    it('keeps streaks over a weekend and a cancelled day, and recaps the week on Monday', async () => {
      const { say, wait } = await startGame();
      await say('daily 9am UTC easy weekdays');
      const verdictOf = async (post, user: string, how = 'right') =>
        (await post.answer(user, how)).text.split('\n')[0];

      const thursday = await wait(HOUR);
      expect(thursday.text).toMatch(/^Daily #1 \(easy\)(?!.*(speed|Last week))/s);
      expect(await verdictOf(thursday, 'ann')).toBe('Daily #1: right, 100 points. Streak: 1 puzzle.');
      await wait(20 * HOUR);
      expect(await verdictOf(thursday, 'bob')).toBe('Daily #1: right, 100 points. Streak: 1 puzzle.');
      const friday = await wait(4 * HOUR);
      expect(await verdictOf(friday, 'ann', 'rightTime')).toBe(
        'Daily #2: part right, 25 points. Streak: 2 puzzles.',
      );
      expect(await verdictOf(friday, 'cy', 'wrong')).toBe('Daily #2: wrong, 0 points. Streak: 1 puzzle.');
      for (const _day of ['Saturday', 'Sunday'])
        expect((await wait(DAY)).text).not.toContain('One answer each');

      const monday = await wait(DAY);
      expect(monday.text).toContain(
        "Last week's daily puzzles\n🥇 ann: 125 points\n🥈 bob: 100 points\nLongest streak: ann, 2 puzzles.\nHardest: #2, with 0 of 2 right.",
      );
      expect(await verdictOf(monday, 'ann')).toContain('Daily #3: right, 100 points. Streak: 3 puzzles.');
      expect(await verdictOf(monday, 'bob')).toContain('Streak: 1 puzzle.');
      const tuesday = await wait(DAY);
      expect(tuesday.text.match(/Last week/g), "only in Monday's reveal").toHaveLength(1);
      await (await tuesday.control('Cancel')).press('Yes, cancel');
      const wednesday = await wait(DAY);
      expect((await say('stats')).text).toContain('Daily streak: 3 puzzles');
      expect(await verdictOf(wednesday, 'ann')).toContain('Daily #5: right, 100 points. Streak: 4 puzzles.');
    });

    it('has no recap of a week in which nobody played, and counts each channel apart', async () => {
      const { say, wait } = await startGame();
      await say('daily 9am UTC');
      await wait(HOUR);
      await say('daily 9am UTC', { channel: 'random' });
      const { text } = await wait(4 * DAY);
      expect(text.match(/Daily #\d \(/g).sort()).toEqual(['Daily #1 (', 'Daily #2 (']);
      expect(text).not.toContain('Last week');
    });

    it('shows the solution before the reveal only to someone who has answered, and shares once', async () => {
      const { say, wait, bot } = await startGame();
      await say('daily 9am UTC');
      const post = await wait(HOUR);
      await (await (await say('daily')).press('Show it to me')).press('Hint');
      const verdict = await post.answer('ann', 'right');
      expect(verdict).toMatchObject({
        audience: 'private',
        text: expect.stringContaining('right, 100 points'),
      });
      expect(await verdict.press('How did I do?')).toMatchObject({
        audience: 'private',
        text: expect.stringContaining('The right answer'),
      });
      expect((await verdict.press('How did I do?', player('bob'))).text).toContain('not revealed yet');
      expect((await verdict.press('Share', player('bob'))).text).toContain('no result to share');
      vi.spyOn(bot.game.displays.of({ destination: { bot: 'bot' } }).poster, 'post').mockRejectedValueOnce(
        new Error('Down'),
      );
      expect((await verdict.press('Share')).text).toContain('keep trying');
      expect((await wait(MINUTE)).text).toContain('markers daily #1 (medium): ✅ with a hint, 🔥1');
      expect((await verdict.press('Share')).text).toBe('You have shared that result already.');
    });

    it('comes back as it was, and every change says what it was before', async () => {
      const { say, wait } = await startGame();
      const plan = 'Monday to Friday at 09:00 UTC (hard, choice mode, open for 2 h)';
      await say('daily 9am UTC hard choice 2 hours on weekdays');
      await wait(HOUR);
      expect((await say('daily off')).text).toBe(
        `The daily puzzle is off in this channel. It was ${plan}. Streaks are kept.`,
      );
      expect((await wait(DAY)).text).not.toContain('One answer each');
      expect((await say('daily on', player('bob'))).text).toContain('Only a moderator');
      expect((await say('daily on')).text).toContain(`here ${plan}. Before, it was off.`);
      expect((await say('daily weekdays:no')).text).toMatch(
        /here every day at 09:00.* Before, it was Monday to Friday at 09:00 UTC\./,
      );
      expect((await wait(DAY)).text).toContain('Daily #2 (hard)');
    });

    it('pings everyone who asked, however many, until they stop it or are erased', async () => {
      const { say, wait, bot } = await startGame();
      expect((await say('daily remind me', player('p0'))).text).toContain('no daily puzzle');
      await say('daily 9am UTC');
      const users = Array.from({ length: 53 }, (_, index) => `p${index}`);
      for (const user of [...users, 'leaver', 'zelda']) await say('daily remind me', player(user));
      expect((await say('daily reminder off', { user: 'leaver' })).text).toContain('will not ping you');
      await say('daily 11pm UTC', { channel: 'other' });
      await say('daily remind me', { user: 'neighbour', channel: 'other' });
      await bot.game.eraseUser('zelda');
      expect(await everythingIn(bot.store)).not.toContain('zelda');
      expect((await wait(HOUR)).pings).toEqual(users.sort().slice(0, 50));
      expect((await wait(MINUTE)).pings).toEqual(users.slice(50));
    });
  });

  describe('a match', () => {
    it('can be hurried on or cancelled between rounds, by its host alone', async () => {
      const { say, wait } = await startGame();
      const first = await say('quiz 4 rounds', HOST);
      await first.answer('ann', 'right');
      const reveal = await first.control('Reveal');
      for (const label of ['Start round 2 now', 'Host'])
        expect((await reveal.press(label, player('ann'))).text).toContain('Only the host');
      expect((await wait(15 * SECOND - 1)).text).toBe('');
      const second = await reveal.press('Start round 2 now');
      expect((await reveal.press('Start round 2 now')).text).toContain('started already');
      const cancelled = await (await (await second.control('Reveal')).press('Cancel')).press('Yes, cancel');
      expect(cancelled.text).toContain('Cancelled after round 2 of 4\n🥇 ann: 300 points');
      expect((await wait(HOUR)).text).toBe('');
      expect((await cancelled.press('Results')).files['results.csv']).toBe(
        'player,round,points\r\nann,1,300\r\nann,2,0\r\n',
      );
    });

    it('is played again with the same settings, once, and gives its results to its host alone', async () => {
      const { say, wait, bot } = await startGame();
      await say('quiz easy choice 2 rounds 50 seconds', HOST);
      for (let step = 0; step < 2; step++) await wait(MINUTE);
      const podium = await wait(MINUTE);
      expect(podium.text).toContain('The match is over\nNobody scored.');
      expect((await podium.press('Results', { user: 'ann' })).text).toContain("only the match's host");
      expect((await podium.press('Play again', player('ann'))).text).toContain(
        'round 1 of 2 (easy, hosted by ann)',
      );
      expect((await podium.press('Play again', player('bob'))).text).toContain('A match is running');
      expect(await bot.game.queries.rounds.openIn('team')).toMatchObject([{ mode: 'choice', seconds: 50 }]);
    });

    it('asks before a second one starts in its channel, and keeps its file meanwhile', async () => {
      const { say, lastingState } = await startGame();
      await say('quiz 2 rounds');
      const before = await lastingState();
      const asked = await say('quiz 3 rounds', { user: 'bob', files: [{ name: 'a.in', content: SAMPLE }] });
      expect([asked.labels, await lastingState()]).toEqual([['Start mine too'], before]);
      expect((await say('quiz')).text).toContain('The round has begun');
      expect((await say('quiz 2 rounds', { channel: 'random' })).text).toContain('has begun');
      expect((await asked.press('Start mine too')).text).toMatch(/round 1 of 3 \(\w+, set by bob/);
    });
  });

  describe('a season', () => {
    it("ends on a moderator's confirming tap, once, and deletes nothing", async () => {
      const { say, playOwn, bot } = await startGame();
      await playOwn('ann', 'bob', 'zelda');
      await playOwn('zelda');
      const others = async () => [
        (await say('leaderboard')).text,
        (await say('leaderboard week')).text,
        (await say('stats')).text,
      ];
      const before = await others();
      expect((await say('season new', player('bob'))).text).toContain('Only a moderator');
      const asked = await say('season new');
      expect((await say('season')).text).toMatch(/^Season 1\n🥇 zelda: 300 points/);
      expect((await asked.press('End season 1', player('bob'))).text).toContain('Only a moderator');
      expect((await asked.press('End season 1')).text).toContain(
        'Season 1 is over\n🥇 zelda: 300 points\n🥈 ann: 150 points\n🥈 bob: 150 points',
      );
      expect((await asked.press('End season 1')).text).toContain('ended already');
      expect(await others()).toEqual(before);
      expect((await say('leaderboard season')).text).toContain('empty');

      await playOwn('bob');
      expect((await say('leaderboard this season')).text).toContain(
        'this season\n1. bob: 150 points, 1 of 1 right\nYou (ann) are not',
      );
      expect((await say('season')).text).toMatch(
        /^Season 2.*🥇 bob: 150.*Past winners\nSeason 1: zelda, 300 points/s,
      );
      await (await say('season new')).press('End season 2');
      expect((await say('season')).text).toContain('Season 2: bob, 150 points\nSeason 1: zelda');
      await playOwn('ann', 'zelda');
      expect((await (await say('season new')).press('End season 3')).text).toContain(
        '🥇 ann: 150 points\n🥇 zelda: 150 points',
      );
      await bot.game.eraseUser('zelda');
      expect(await everythingIn(bot.store)).not.toContain('zelda');
    });
  });

  describe("a host's own puzzle", () => {
    it('pays nothing if no wizard has a choice, even where an unreachable place has one', async () => {
      const { say } = await startGame();
      const round = await say('quiz 4 A 1 D 5 B 2 C 1 D 7 C 1 D 1 D 0', HOST);
      expect(round.text).toContain('pays no points');
      await round.answer('ann', 'right');
      expect((await round.control('Reveal')).text).toMatch(/1 answer, 1 right.\n.*pays no points/);
      expect((await say('leaderboard')).text).toContain('ann: 0 points');
    });

    it('pays a player at most 600 points in a day, and says so', async () => {
      const { say, wait, playOwn } = await startGame();
      const generated = await say('quiz hard', HOST);
      for (const user of ['ann', 'bob']) await generated.answer(user, 'right');
      await generated.control('Reveal');
      const partly = await say(`quiz ${FIRST}`, HOST);
      await partly.answer('ann', 'rightTime');
      await partly.control('Reveal');
      for (let round = 0; round < 3; round++) expect((await playOwn('ann')).text).not.toContain('limit');
      const reached = await playOwn('ann', 'bob');
      expect(reached.text).toMatch(
        /1. bob \+150\n2. ann \+125\n.*ann reached the limit of 600 points a day/s,
      );
      expect((await reached.press('How did I do?', player('ann'))).text).toContain('125 points');
      await wait(DAY - SECOND);
      expect((await playOwn('ann')).text).toMatch(/^(?!.*ann \+).*ann reached the limit/s);
      expect((await say('leaderboard')).text).toContain('ann: 1,050 points');
      await wait(SECOND);
      expect((await playOwn('ann')).text).toContain('ann +150');
    });
  });
});
