import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { DAY } from '../../../src/base/clock.js';
import { CHAT_PLATFORMS } from '../../support/harness.js';
import { questionOn } from '../../support/player.js';
import { startQuizChat } from '../../support/quiz-chat.js';
import { FIRST } from '../../support/systems.js';

const plain = ({ text }) => text.replace(/[*\\\u200b]/g, '');

let puzzles = 0;
/** Another puzzle each time, with the same answer as the first of the sample. */
const freshInput = () => FIRST.replace('C 3', `C ${3 + ++puzzles}`);

async function playRound(chat: Awaited<ReturnType<typeof startQuizChat>>, answers: Record<string, string>) {
  const post = await chat.start({ input: freshInput(), seconds: 9000 });
  for (const [user, typed] of Object.entries(answers)) await chat.answer(post, user, typed);
  await chat.control(post, 'Reveal');
}

describe.each(CHAT_PLATFORMS)('standings on %s', (platform) => {
  it('keeps a board for the week, the month and all time, apart for each team', async () => {
    const chat = await startQuizChat(platform);
    for (const [user, days] of Object.entries({ ann: 25, bob: 10, cy: 0 })) {
      await playRound(chat, { [user]: '8 1' });
      chat.skip(days * DAY);
    }
    const names = async (text: string) => plain(await chat.mention(text)).match(/\w+(?=: 150)/g);
    expect(await names('leaderboard week')).toEqual(['cy']);
    expect(await names('leaderboard period:month')).toEqual(['bob', 'cy']);
    expect(await names('leaderboard')).toEqual(['ann', 'bob', 'cy']);
    expect((await chat.command('leaderboard', {}, { team: 'away' })).text).toContain('empty');
    expect((await chat.command('stats', {}, { team: 'away' })).text).toContain('no results');
  });

  it('pages, shares ranks, shows your own, and pings nobody', async () => {
    const chat = await startQuizChat(platform);
    const players = Array.from({ length: 11 }, (_, index) => [`p${index}`, '8 1']);
    await playRound(chat, { ...Object.fromEntries(players), '<!here> @everyone': '8 2', ann: '1 1' });
    const first = await chat.command('leaderboard');
    expect(plain(first).match(/^1\. p/gm)).toHaveLength(10);
    expect(plain(first)).toContain('You (ann) rank 13 of 13');
    const second = await chat.press(first, 'Next', { user: 'zed' });
    expect(plain(second)).toMatch(
      /page 2 of 2.*12\. <!here> @everyone: 25 points.*You \(zed\) are not on it/s,
    );
    expect(second.labels).toEqual(['Previous', 'Delete']);
  });

  it('shows accuracy, streaks and best times, with solo practice apart', async () => {
    const chat = await startQuizChat(platform);
    for (const typed of ['8 1', '8 1', '8 2', '8 1']) await playRound(chat, { ann: typed });
    const solo = await chat.start({ mode: 'choice' }, { isDirect: true });
    await chat.tap(solo, (await chat.workOut(solo)).choice, 'ann', { isDirect: true });
    await chat.shows(solo, /revealed.*You said/s);
    expect(plain(await chat.command('leaderboard'))).toContain('ann: 475 points, 3 of 4 right');
    const stats = chat.privately(await chat.command('stats'));
    expect(plain({ text: stats })).toMatch(
      /In this team: 475 points, 3 of 4 right \(75%\).*1 now, 2 at best.*Best times: easy .*Points\n475 \| .* {2}0 \|.*Solo practice: \d+ points, 1 of 1/s,
    );
  });

  it('shows players under the name that their team knows, as of their latest request', async () => {
    const chat = await startQuizChat(platform);
    chat.server.nicknames.set('ann', 'Annie').set('host', 'Hal');
    await chat.mention('quiz', { user: 'host' });
    const post = await questionOn(chat.server);
    expect(post.text).toContain('hosted by Hal');
    await chat.answer(post, 'ann', (await chat.workOut(post)).right);
    expect((await chat.runOut(post)).text).toContain('Annie +');

    chat.server.nicknames.set('ann', 'Dr Ann');
    // Slack's names are kept for ten minutes by the system's clock.
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + DAY, shouldAdvanceTime: true });
    onTestFinished(() => void vi.useRealTimers());
    await chat.command('help');
    expect((await chat.command('leaderboard', {}, { user: 'bob' })).text).toContain('Dr Ann: ');
  });

  it("erases a player's own data after they confirm, without giving them a second answer", async () => {
    const chat = await startQuizChat(platform);
    await playRound(chat, { ann: '8 1', bob: '8 1' });
    const saved = await chat.command('solve', { input: FIRST });
    const alone = { isDirect: true };
    await chat.start({}, alone);
    await chat.command('daily', { time: '9', zone: 'UTC' }, alone);
    const open = await chat.start({ input: FIRST });
    await chat.answer(open, 'ann', '9 9');
    const asked = await chat.command('stats', { erase: true });
    expect((await chat.press(asked, 'Erase my data', { user: 'bob' })).text).toContain("someone else's");
    expect((await chat.press(asked, 'Erase my data')).text).toContain('erased');
    expect(await chat.bot.game.queries.rounds.locks()).toHaveLength(1);
    expect((await chat.command('daily', {}, alone)).text).toContain('no daily puzzle');
    expect(await chat.answer(open, 'ann', '8 1')).toContain('answered this round already');
    expect((await chat.runOut(open)).text).toContain('Nobody answered');
    expect(plain(await chat.command('leaderboard', {}, { user: 'bob' }))).toContain('rank 1 of 1');
    expect((await chat.command('stats')).text).toContain('no results');
    expect((await chat.press(saved, 'Why')).text).toContain('expired');
  });
});
