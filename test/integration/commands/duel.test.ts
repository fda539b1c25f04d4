import { describe, expect, it } from 'vitest';
import { MINUTE, SECOND } from '../../../src/base/clock.js';
import { CHAT_PLATFORMS, startTerminal } from '../../support/harness.js';
import { until } from '../../support/loopback.js';
import { startQuizChat } from '../../support/quiz-chat.js';

const plain = ({ text }) => text.replace(/[*\\]/g, '');
const challengeIn = ({ messages }) =>
  structuredClone(messages.findLast(({ text }) => text.includes('challenges')));

describe.each(CHAT_PLATFORMS)('a duel on %s', (platform) => {
  it('runs from the challenge to the ratings, and pings each of the two once', async () => {
    const chat = await startQuizChat(platform);
    const { server } = chat;
    server.nicknames.set('ann', 'Annie').set('bob', 'Bobby');
    async function nextRound(number: number) {
      const isNext = ({ text }) => text.includes(`Duel, round ${number} of 3`);
      await until(() => server.shown().some(isNext) || chat.skip(SECOND / 2), `round ${number}`);
      return structuredClone(server.shown().find(isNext));
    }
    const challenge = challengeIn(await chat.command('duel', {}, { mentions: ['bob'] }));
    expect(await chat.tap(challenge, 'Accept', 'cy')).toContain('That challenge is for Bobby');
    expect(await chat.tap(challenge, 'Accept', 'bob')).toBe('');
    expect(plain(await chat.shows(challenge, /accepted/))).toContain(
      'Annie challenges Bobby (best of 3, easy)',
    );

    const first = await nextRound(1);
    expect(await chat.answer(first, 'cy', (await chat.workOut(first)).right)).toContain('Only the two');
    expect(await chat.answer(first, 'ann', (await chat.workOut(first)).rightTime)).toContain('That is wrong');
    await chat.answer(first, 'bob', (await chat.workOut(first)).right);
    expect(plain(await chat.shows(first, /revealed/))).toMatch(
      /Bobby takes the round.*Annie 0-1 Bobby.*Round 2 starts/s,
    );
    const second = await nextRound(2);
    expect((await chat.workOut(second)).input).not.toBe((await chat.workOut(first)).input);
    await chat.answer(second, 'bob', (await chat.workOut(second)).right);
    const last = structuredClone(await server.waitFor(/wins the duel/));
    expect(last.id).not.toBe(second.id);
    expect(plain(last)).toContain(
      'Bobby wins the duel, 2-0.\nRatings: Annie 1338 (-162), Bobby 1662 (+162).',
    );
    expect(await chat.answer(second, 'ann', '1 1')).toContain('Too late');
    expect(server.shown().flatMap(({ pings }) => pings)).toEqual(['bob', 'ann']);

    expect(plain(await chat.mention('leaderboard rating'))).toContain(
      '1. Bobby: 1662, won 1 of 1 duel\n2. Annie: 1338, won 0 of 1 duel\nYou (Annie) rank 2 of 2, with a rating of 1338.',
    );
    expect((await chat.command('stats')).text).toMatch(
      /rating 1338, rank 2 of 2.*Rating\n1,500 \|\*\n.*1,338 \| \*{27}\n/s,
    );
    expect(await chat.tap(last, 'Rematch', 'cy')).toContain('the two who duelled');
    expect(challengeIn(await chat.press({ messages: [last] }, 'Rematch')).pings).toEqual(['bob']);
  });

  it('can be resigned, or called off by both, and says when it is not rated', async () => {
    const chat = await startQuizChat(platform);
    async function begin() {
      const challenge = challengeIn(await chat.command('duel', {}, { mentions: ['bob'] }));
      const { messages } = await chat.press({ messages: [challenge] }, 'Accept', { user: 'bob' });
      return structuredClone(messages.find(({ text }) => text.includes('has accepted')));
    }
    const resignOn = async (post) =>
      chat.press(await chat.press({ messages: [post] }, 'Resign'), 'Yes, resign');
    const offer = await chat.press({ messages: [await begin()] }, 'Call off');
    expect(
      await chat.tap(
        offer.messages.findLast(({ text }) => /offers/.test(text)),
        'Agree',
        'cy',
      ),
    ).toContain('Only the two');
    expect(plain(await chat.press(offer, 'Agree', { user: 'bob' }))).toContain(
      'ann and bob call their duel off',
    );
    for (let duel = 0; duel < 3; duel++)
      expect(plain(await resignOn(await begin()))).toMatch(/bob wins the duel, as ann resigns.\nRatings/);
    const fourth = await begin();
    expect(fourth.text).toContain('moves no rating');
    chat.skip(9 * SECOND);
    const round = await chat.server.waitFor(/Duel, round 1/);
    expect((await chat.mention('ok I give up')).labels).toContain('Resign the duel');
    expect(plain(await resignOn(round))).toMatch(/ann resigns.\n.*moves no rating/);
    expect((await chat.shows(round, /ann has resigned/)).buttons).toEqual([]);
  });

  it('may be declined, withdrawn or left to lapse, and is open to anyone if nobody is named', async () => {
    const chat = await startQuizChat(platform);
    const named = challengeIn(await chat.mention('duel', { mentions: ['bob'] }));
    await chat.tap(named, 'Decline', 'bob');
    expect((await chat.shows(named, /bob declined/)).buttons).toEqual([]);
    const open = challengeIn(await chat.command('duel', { best_of: '1' }));
    expect([plain(open), open.pings]).toEqual([
      expect.stringContaining('ann challenges anyone (one round'),
      [],
    ]);
    await chat.tap(open, 'Withdraw', 'ann');
    await chat.shows(open, /withdrew/);
    const ignored = challengeIn(await chat.command('duel'));
    chat.skip(5 * MINUTE);
    await chat.shows(ignored, /lapsed/);
    expect(await chat.tap(ignored, 'Accept', 'bob')).toContain('no longer open');
  });

  it('is refused with oneself, with two, alone, or where it cannot be posted', async () => {
    const chat = await startQuizChat(platform);
    expect((await chat.command('duel', {}, { mentions: ['ann'] })).text).toContain('cannot duel yourself');
    expect((await chat.mention('duel', { mentions: ['bob', 'cy'] })).text).toContain('is for two');
    expect((await chat.command('duel', {}, { isDirect: true })).text).toContain('we are alone here');
    chat.server.closedChannels.add(chat.server.channelId());
    expect((await chat.command('duel')).text).toContain('cannot post in this channel');
    expect((await chat.command('duel', {}, { channel: 'random' })).text).toContain('challenges anyone');
  });
});

it('says in the terminal that a duel takes a teammate', async () => {
  expect((await (await startTerminal()).command('duel')).text).toContain('A duel takes two');
});
