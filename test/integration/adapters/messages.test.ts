// What people really send, through each way in.
import { describe, expect, it } from 'vitest';
import { MINUTE } from '../../../src/base/clock.js';
import { SAMPLE } from '../../../src/puzzle/sample.js';
import { CHAT_PLATFORMS, startChat, startTerminal } from '../../support/harness.js';
import { FIRST_FLAT, SAMPLE_OUTPUT, STATEMENT_TABLE } from '../../support/systems.js';

const P = '2 A 1 B 5 B 0 0';
const SOLVED = /Answers\W+5 0\W+Data set 1 of 1/;
const ACCEPTED = /Accepted/;
const fenced = (text: string) => `\`\`\`\n${text}\n\`\`\``;
const input = { name: 'markers.in', content: SAMPLE };
const output = { name: 'mine.out', content: SAMPLE_OUTPUT };
const photo = { name: 'IMG1.jpg', content: Buffer.alloc(3 * 2 ** 20, 0xff) };

/** Each of these is changed on its way by a platform's markup, or comes with files. */
const TALK = [
  [`check\n${fenced(P)}\nmine\n${fenced('5 0')}`, ACCEPTED],
  [`check ${STATEMENT_TABLE}`, /Accepted\W+3 of 3/],
  [`is E>D enough or do I need a second? ${FIRST_FLAT}`, /A best placement/],
  [`hi! https://example.org/e <:wizard:112233445566778899>\n**${P}**`, SOLVED],
  ['- 2\n- A 1 B 5\n- B 0', SOLVED],
  ['check', /Accepted.*IMG1.jpg: I do not read pictures/s, [input, photo, output]],
  ['', /^\W*I do not read pictures/, [photo]],
];

describe.each([
  ['Discord', () => startChat('discord')],
  ['Slack', () => startChat('slack')],
  ['the terminal', () => startTerminal()],
])('on %s', (_name, start) => {
  it('finds the puzzle and the output in the talk around them', async () => {
    const chat = await start();
    for (const [text, meant, files] of TALK)
      expect.soft((await chat.mention(text, { files })).text, text).toMatch(meant);
  });

  it('plays a round that a loose request led to, and saves only a whole answer', async () => {
    const chat = await start();
    const say = (text: string) => chat.mention(text, { isDirect: true });
    const offer = await say('gimme a hard one');
    expect((await chat.press(offer, 'Start a hard quiz', { isDirect: true })).text).toMatch(
      /Practice\W+hard/,
    );
    expect((await say('give me 2-3 minutes')).text).toContain('did not use up');
    expect((await say('1 1')).text).toMatch(/You said: time 1, 1 marker/);
    expect((await say('how did I do?')).text).toContain('No route is that fast');
    expect((await say('next')).text).toMatch(/Practice\W+hard/);
  });
});

describe.each(CHAT_PLATFORMS)('on %s', (platform) => {
  it('shows nobody else any reply to a wish for privacy', async () => {
    const chat = await startChat(platform);
    for (const [text, meant] of [
      [`solve --private ${P}`, SOLVED],
      [`solve —private ${P}`, SOLVED],
      [`${P} privatly pls`, SOLVED],
      ['explain', /A fastest route/],
      ['check none', /A best placement/],
      ['solve --private 2 A 1 B x B 0', /found "x"/],
      [`solve --private sett:2 ${P}`, /no option "sett"/],
      ['frobnicate\nwidgets -p', /"frobnicate widgets/],
      ['leaderbord --private', /Leaderboard/],
      [`quiz --private ${P}`, /have not run it/],
      ['quiz me solo', /have not run it/],
      ['a quiz by myself please', /have not run it/],
    ]) {
      const { text: reply, isPrivate } = await chat.mention(text);
      expect.soft([reply, isPrivate], text).toEqual([expect.stringMatching(meant), true]);
    }
    expect((await chat.command('solve', { input: `${P} --private` })).isPrivate).toBe(true);
  }, 180_000);

  it('offers practice in place of a private quiz', async () => {
    const chat = await startChat(platform);
    const practice = await chat.press(
      await chat.press(await chat.mention('private quiz'), 'Practise'),
      'Easy',
    );
    expect(practice).toMatchObject({ text: expect.stringContaining('only you see this'), isPrivate: true });
  });

  it('starts no round for the team on a late `next`', async () => {
    const chat = await startChat(platform);
    await chat.mention(SAMPLE);
    chat.skip(30 * MINUTE);
    expect((await chat.mention('next')).text).toContain('nothing to go on from');
    expect(await chat.bot.game.queries.rounds.locks()).toEqual([]);
    expect((await chat.press(await chat.mention('next round'), 'Start a quiz')).text).toContain(
      'One answer each',
    );
  });

  it('keeps a last puzzle to its sender and its conversation, until `stats erase`', async () => {
    const chat = await startChat(platform);
    await chat.mention(`private ${FIRST_FLAT}`);
    for (const actor of [{ user: 'bob' }, { channel: 'random' }])
      expect((await chat.mention('check A>B', actor)).text).toContain('no input to check against');
    expect((await chat.mention('check A>B')).text).toContain('A best placement');
    await chat.press(await chat.command('stats', { erase: true }), 'Erase my data');
    expect((await chat.mention('check A>B')).text).toContain('no input to check against');
  });

  it('solves the message that is replied to, or says how to', async () => {
    const chat = await startChat(platform);
    const { server } = chat;
    const replyTo = (id: string, text: string, actor = {}) =>
      chat.act(() =>
        platform === 'discord'
          ? server.reply(id, text, actor)
          : server.mention(text, actor, { thread_ts: id }),
      );
    let id = '';
    await chat.act(async () => {
      id = await server.mention(P, { user: 'bob' });
    });
    expect((await replyTo(id, 'solve this')).text).toMatch(/5 0.*(that you replied to|of this thread)/s);
    expect((await replyTo(id, 'check 5 0', { user: 'cy' })).text).toMatch(ACCEPTED);
    const unreadable = platform === 'discord' ? await server.say(P) : '1.000001';
    expect((await replyTo(unreadable, 'solve this')).text).toContain('Solve tunnels');
  });

  it("answers past the quota of kept inputs, with the quota's words", async () => {
    const chat = await startChat(platform);
    const padded = (letter: string) => [{ name: 'long.in', content: `${P}\n${letter.repeat(2_000_000)}` }];
    for (const letter of 'vwxyz') await chat.mention('', { files: padded(letter) });
    const { text, labels } = await chat.mention('', { files: padded('q') });
    expect(text).toMatch(/5 0.*no buttons.*your quota of 10 MiB/s);
    expect(labels).toEqual(['Delete']);
    expect(text).not.toContain('out of reach');
  }, 180_000);
});
