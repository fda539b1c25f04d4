import { describe, expect, it } from 'vitest';
import { DAY, SECOND } from '../../../src/base/clock.js';
import { SAMPLE } from '../../../src/puzzle/sample.js';
import { CHAT_PLATFORMS } from '../../support/harness.js';
import { buttonIn } from '../../support/loopback.js';
import { questionOn } from '../../support/player.js';
import { startQuizChat } from '../../support/quiz-chat.js';
import { readDrawing } from '../../support/read-drawing.js';
import { FIRST, FIRST_FLAT } from '../../support/systems.js';

const liveLabels = ({ buttons }) => buttons.filter(({ isDisabled }) => !isDisabled).map(({ label }) => label);
const plain = (text: string) => text.replaceAll('*', '');

describe.each(CHAT_PLATFORMS)('a quiz on %s', (platform) => {
  it('runs a match with several players from start to leaderboard', async () => {
    const chat = await startQuizChat(platform);
    const first = await chat.start({ rounds: 2, seconds: 3000, difficulty: 'easy' });
    expect(plain(first.text)).toContain('Quiz, round 1 of 2 (easy, hosted by host)');
    expect(first.onlyFor).toBeUndefined();
    const one = await chat.workOut(first);
    expect(await chat.answer(first, 'ann', one.right)).toContain('Answer saved');
    await chat.answer(first, 'bob', one.rightTime);
    await chat.answer(first, 'cy', one.wrong);
    const reveal = await chat.runOut(first, 3000);
    expect(plain(reveal.text)).toMatch(
      /^Round 1 of 2 revealed: time \d+, \d markers?\n1. ann 150 \(\+150\)\n2. bob 25 \(\+25\)\n3 answers, 1 right.\nRound 2 starts in 15 seconds.\s*$/,
    );
    expect(await chat.tap(reveal, 'Why', 'cy')).toMatch(/A fastest route.*(\n1 said time .*){3}/s);

    await chat.tap(reveal, 'Start round 2 now', 'host');
    const second = structuredClone(await chat.server.waitFor(/round 2 of 2/));
    const two = await chat.workOut(second);
    expect(two.input).not.toBe(one.input);
    await chat.answer(second, 'bob', two.right);
    const last = await chat.runOut(second, 3000);
    expect(plain(last.text)).toContain('1. bob 175 (+150)\n2. ann 150 (+0)\n1 answer');
    expect(liveLabels(last)).toEqual(['How did I do?', 'Why', 'Text drawing']);
    const podium = await chat.server.waitFor(/The match is over/);
    expect(plain(podium.text).trim()).toBe(
      'The match is over\n🥇 bob: 175 points\n🥈 ann: 150 points\n3 players took part.',
    );
    const results = await chat.press({ messages: [podium] }, 'Results', { user: 'host' });
    expect([results.isPrivate, String(results.files['results.csv'])]).toEqual([
      true,
      'player,round,points\r\nbob,1,25\r\nbob,2,150\r\nann,1,150\r\nann,2,0\r\ncy,1,0\r\ncy,2,0\r\n',
    ]);
    const standings = '1. bob: 175 points, 1 of 2 right\n2. ann: 150 points, 1 of 1 right';
    expect(plain((await chat.command('leaderboard')).text)).toContain(
      `${standings}\n3. cy: 0 points, 0 of 1 right\nYou (ann) rank 2 of 3`,
    );
  });

  it('takes back the promise of another round when the match is cancelled', async () => {
    const chat = await startQuizChat(platform);
    const reveal = await chat.runOut(await chat.start({ rounds: 2 }));
    await chat.cancel(reveal);
    await chat.server.waitFor(/Cancelled after round 1 of 2/);
    expect([reveal.text.includes('starts in'), liveLabels(reveal)]).toEqual([
      false,
      ['How did I do?', 'Why', 'Text drawing'],
    ]);
  });

  it('shows the bare system, and then the marked one, each with its picture', async () => {
    const chat = await startQuizChat(platform);
    const post = await chat.start({ input: FIRST });
    expect(post.text).not.toContain('```');
    const bare = await chat.drawingIn(post);
    expect(readDrawing(bare)).toMatchObject({ markers: [], bracketed: [], tunnels: { length: 8 } });
    expect(bare).not.toMatch(/[#*[]/);
    expect(await chat.hasPicture(post)).not.toMatch(/marker/i);
    for (const name of ['marked-drawing', 'reasons']) {
      const tooSoon = post.buttons[0].action.replace('ask', name);
      expect(chat.privately(await chat.act(() => chat.server.press(post, tooSoon)))).toContain(
        'not revealed yet',
      );
    }
    const reveal = await chat.runOut(post);
    expect(readDrawing(await chat.drawingIn(reveal)).markers).toEqual([{ from: 'E', to: 'D' }]);
    expect(await chat.tap(reveal, 'Why', 'ann')).toContain(
      'Without E>D, a wizard could take A-E-C-F, 2+3+4=9',
    );
    expect(await chat.hasPicture(post, /Markers/)).toContain('at E, take the tunnel to D');
  });

  it('sends nothing before the reveal that holds the answer', async () => {
    const chat = await startQuizChat(platform);
    const input = '3 A 2 B 400007 C 999999 B 1 C 300004 C 0 0';
    for (const mode of ['answer', 'place']) {
      const post = await chat.start({ input, mode }, { user: 'host', channel: 'random' });
      await chat.hasPicture(post);
      const wrong = await chat.answer(post, 'ann', mode === 'answer' ? '5 0' : 'none');
      expect(wrong).toMatch(/^\*+Answer saved\*+: [^.]+\.\nThe reveal will show how you did\.$/);
      await chat.command('leaderboard');
      await chat.drawingIn(post);
      await chat.cancel(post);
    }
    const sent = chat.server.calls.map(({ raw }) => raw.toString('latin1').replaceAll('+', ' ')).join('\n');
    expect(sent).toContain('400007');
    expect(sent).not.toMatch(/700011|take the tunnel/);
  });

  it('gives each player one answer, which a slip does not use up', async () => {
    const chat = await startQuizChat(platform);
    const post = await chat.start({ input: FIRST });
    const slip = await chat.submit(await chat.press({ messages: [post] }, 'Answer'), { answer: 'eight' });
    expect(chat.privately(slip)).toMatch(/Type two whole numbers.*did not use up/s);
    // Slack shows the slip in the form, which stays open.
    const again = slip.form ? slip : await chat.press(slip, 'Answer again');
    const spare = await chat.press({ messages: [post] }, 'Answer');
    expect(chat.privately(await chat.submit(again, { answer: '9 1' }))).toContain('time 9, 1 marker');
    expect(chat.privately(await chat.submit(spare, { answer: '8 1' }))).toContain(
      'answered this round already',
    );
    expect(await chat.answer(post, 'ann', '8 1')).toContain('answered this round already');
    expect((await chat.runOut(post)).text).toContain('1 answer, 0 right');
  });

  it('counts double clicks and repeated deliveries once', async () => {
    const chat = await startQuizChat(platform);
    await chat.act(async () => {
      await chat.server.mention('quiz mode:choice', { user: 'host' });
      await chat.server.repeatLast();
    }, 2);
    const post = await questionOn(chat.server);
    expect(chat.server.shown().filter(({ text }) => /One answer each/.test(text))).toHaveLength(1);
    const { action } = buttonIn([post], (await chat.workOut(post)).choice);
    const taps = await chat.act(async () => {
      await Promise.all([chat.server.press(post, action), chat.server.press(post, action)]);
      await chat.server.repeatLast();
    }, 3);
    expect(chat.privately(taps).match(/Answer saved/g)).toHaveLength(1);

    const reveal = structuredClone(await chat.runOut(post));
    expect(reveal.text).toContain('1 answer, 1 right');
    const next = buttonIn([reveal], 'Next round').action;
    const { messages } = await chat.act(
      () => Promise.all(['ann', 'bob'].map((user) => chat.server.press(reveal, next, { user }))),
      2,
    );
    expect(messages.filter(({ text }) => /Tap the fastest time/.test(text))).toHaveLength(1);
    expect(chat.privately({ messages })).toContain('started already');
  });

  it('takes any best placement, with part credit for a safe one', async () => {
    const chat = await startQuizChat(platform);
    const post = await chat.start({ input: FIRST, mode: 'place', seconds: 3000 });
    expect(await chat.answer(post, 'ann', 'A>F')).toMatch(/No tunnel goes up.*did not use up/s);
    for (const [user, typed] of Object.entries({ ann: 'a b', bob: 'E→D', cy: 'A>E, E>D', di: 'none' }))
      await chat.answer(post, user, typed);
    expect(plain((await chat.runOut(post, 3000)).text)).toMatch(
      /1. ann \+150\n1. bob \+150\n3. cy \+25\n4 answers, 2 right/,
    );
  });

  it('halves the points of a player who takes a hint, once', async () => {
    const chat = await startQuizChat(platform);
    const post = await chat.start({ input: FIRST, seconds: 3000 });
    for (let asked = 0; asked < 2; asked++) expect(await chat.tap(post, 'Hint', 'ann')).toContain('A-B-C-F');
    for (const user of ['cy', 'di']) await chat.tap(post, 'Hint', user);
    await chat.answer(post, 'di', '8 2');
    for (const user of ['ann', 'bob']) await chat.answer(post, user, '8 1');
    expect(await chat.tap(post, 'Hint', 'bob')).toContain('answered this round already');
    expect(plain((await chat.runOut(post, 3000)).text)).toMatch(/1. bob \+150\n2. ann \+75\n3 answers/);
  });

  it('shows the count in batches, and keeps the picture', async () => {
    const chat = await startQuizChat(platform);
    const post = await chat.start({ input: FIRST });
    await chat.hasPicture(post);
    const { length } = chat.server.calls;
    const users = Array.from({ length: 20 }, (_, index) => `player${index}`);
    for (const user of users) await chat.answer(post, user, '8 1');
    chat.skip(5 * SECOND);
    await chat.shows(post, /20 answers so far/);
    expect(chat.server.pictureOf(post).files).toHaveProperty(['tunnels.png']);
    const edits = chat.server.calls
      .slice(length)
      .filter(({ path }) => /chat.update|channels.*messages/.test(path));
    expect(edits.length).toBeLessThan(5);
    const lines = (await chat.runOut(post)).text.split('\n');
    expect(
      lines
        .slice(0, 5)
        .join()
        .match(/player\d+/g),
    ).toHaveLength(5);
    expect(lines[5]).toBe('20 answers, 20 right.');
  });

  it('lets only the host or a moderator end a round, and keeps the host from scoring on their own', async () => {
    const chat = await startQuizChat(platform);
    const post = await chat.start({ input: FIRST });
    expect(await chat.answer(post, 'host', '8 1')).toContain('your own puzzle');
    expect(await chat.tap(post, 'Host', 'ann')).toContain('Only the host');
    expect(await chat.tap(post, 'Host', 'mod', { team: 'away' })).toContain('not one of yours');
    expect(await chat.tap(post, 'Answer', 'ann', { team: 'away' })).toContain('not one of yours');
    await chat.control(post, 'Reveal');
    await chat.shows(post, /Nobody answered/);

    const match = await chat.start({ input: SAMPLE, rounds: 3 });
    await chat.answer(match, 'ann', '8 1');
    await chat.cancel(match, 'mod');
    expect(liveLabels(await chat.shows(match, /cancelled/))).toEqual([]);
    expect((await chat.command('leaderboard')).text).toContain('empty');
    expect((await chat.command('solve', { input: SAMPLE })).text).toContain('12 2');
  });

  it('tells a late player so, even from a form opened in time', async () => {
    const chat = await startQuizChat(platform);
    const post = await chat.start({ input: FIRST, seconds: 60 });
    const opened = await chat.press({ messages: [post] }, 'Answer');
    chat.skip(60 * SECOND);
    expect(chat.privately(await chat.submit(opened, { answer: '8 1' }))).toContain('Too late');
    expect((await chat.runOut(post)).text).toContain('Nobody answered');
    expect(await chat.answer(post, 'bob', '8 1')).toContain('Too late');
  });

  it("declines the host's system in that team, relabelled too, until the reveal", async () => {
    const chat = await startQuizChat(platform);
    const earlier = await chat.command('solve', { input: FIRST });
    const post = await chat.start({ input: FIRST });
    const relabelled = FIRST_FLAT.replace(/[BE]/g, (label) => (label === 'B' ? 'E' : 'B'));
    for (const seen of [
      await chat.command('solve', { input: SAMPLE, private: true }),
      await chat.command('explain', { input: relabelled }),
      await chat.command('check', { input: FIRST_FLAT, placement: 'E>D' }),
      await chat.command('check', { input: FIRST_FLAT, output: '8 1' }),
      await chat.command('quiz', { input: FIRST }),
      await chat.press(earlier, 'Why'),
    ]) {
      expect(chat.privately(seen)).toContain('quiz that is still open');
    }
    expect((await chat.command('solve', { input: FIRST }, { team: 'away' })).text).toContain('8 1');
    await chat.runOut(post);
    expect((await chat.command('solve', { input: FIRST })).text).toContain('8 1');
  });

  it('declines a generated system everywhere', async () => {
    const chat = await startQuizChat(platform);
    const { input } = await chat.workOut(await chat.start());
    for (const actor of [{}, { team: 'away' }, { isDirect: true }])
      expect((await chat.command('solve', { input }, actor)).text).toContain('quiz that is still open');
  });

  it('never repeats a generated puzzle for a team', async () => {
    const seeds = [1, 1, 1, 2, 1];
    const chat = await startQuizChat(platform, { newSeed: () => seeds.shift() });
    const [first, second] = [
      (await chat.workOut(await chat.start())).input,
      (await chat.workOut(await chat.start())).input,
    ];
    expect(second).not.toBe(first);
    expect((await chat.workOut(await chat.start({}, { team: 'away' }), { team: 'away' })).input).toBe(first);
  });

  it("takes the host's puzzle from a file, a form or a private answer", async () => {
    const chat = await startQuizChat(platform);
    const files = [{ name: 'markers.in', content: SAMPLE }];
    expect((await chat.command('solve', { input: SAMPLE })).labels).not.toContain('Quiz the team');
    const ways = [
      () => chat.command('quiz', { set: 2 }, { files }),
      async () => chat.submit(await chat.command('quiz', { form: true, set: 2 }), {}, files),
      async () =>
        chat.press(await chat.command('solve', { input: SAMPLE, set: 2, private: true }), 'Quiz the team'),
      async () => {
        const answered = await chat.mention('private set:2', { files });
        const isDirect = answered.messages[0].channel !== chat.server.channelId();
        return chat.press(answered, 'Quiz the team', { isDirect });
      },
    ];
    for (const way of ways) {
      const post = structuredClone((await way()).messages.find(({ text }) => /One answer each/.test(text)));
      expect(post).toMatchObject({ channel: chat.server.channelId(), onlyFor: undefined });
      expect((await chat.workOut(post)).right).toBe('10 3');
      await chat.cancel(post, 'ann');
    }
  });

  it('refuses a puzzle or a setting that cannot make a round', async () => {
    const chat = await startQuizChat(platform);
    const chain = Array.from({ length: 101 }, () => 'B 1').join(' ');
    expect((await chat.command('quiz', { input: `2 A 101 ${chain} B 0` })).text).toContain(
      'too large for a quiz',
    );
    expect((await chat.command('quiz', { input: SAMPLE, rounds: 4 })).text).toContain(
      'Set rounds to 3 or fewer',
    );
    expect((await chat.mention('quiz seconds:9')).text).toContain('from 10 to 604,800');
  });

  it('reveals a week later, and says so in a new message', async () => {
    const chat = await startQuizChat(platform);
    const post = await chat.start({ input: FIRST, seconds: (7 * DAY) / SECOND });
    await chat.answer(post, 'ann', '8 1');
    await chat.runOut(post, (7 * DAY) / SECOND);
    expect((await chat.server.waitFor(/is over/)).text).toMatch(/time 8, 1 marker.*ann/s);
  });
});
