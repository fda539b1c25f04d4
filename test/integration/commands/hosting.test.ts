// Who a round waits for, and how its host sets the pace.
import { describe, expect, it, vi } from 'vitest';
import { DAY, HOUR, MINUTE, SECOND } from '../../../src/base/clock.js';
import { SAMPLE } from '../../../src/puzzle/sample.js';
import { startBareChat } from '../../support/bare-chat.js';
import { DATABASES, useDatabase } from '../../support/databases.js';
import { CHAT_PLATFORMS } from '../../support/harness.js';
import { startQuizChat } from '../../support/quiz-chat.js';
import { FIRST } from '../../support/systems.js';

const player = (user: string) => ({ user, isModerator: false });
const HOST = player('host');
const NOTICE = 'Closes in 10 seconds';
const plain = ({ text }) => text.replace(/[*\\]/g, '');

describe.each(DATABASES)('on %s', (kind) => {
  const database = useDatabase(kind);

  async function startGame() {
    const DATABASE_URL = await database.create();
    const time = { now: Date.parse('2027-01-07T08:00Z') };
    const open = () => startBareChat({ environment: { DATABASE_URL }, clock: () => time.now });
    let chat = await open();
    function wait(milliseconds: number) {
      time.now += milliseconds;
      return chat.wait(0);
    }
    const say = (text: string, sender = HOST) => chat.say(text, sender);
    /** Plays one round for each list of players, and gives the round after them. */
    async function roundAfter(...rounds: string[][]) {
      let round = await say('quiz 5 rounds easy');
      for (const users of rounds) {
        for (const user of users) await round.answer(user, 'right');
        await round.control('Reveal');
        round = await wait(15 * SECOND);
      }
      return round;
    }
    /** Round 2, whose post has just said that it is about to close. */
    async function closing() {
      const round = await roundAfter(['ann']);
      await round.answer('ann', 'right');
      expect((await wait(4 * SECOND)).edited).toContain(NOTICE);
      return round;
    }
    async function restart() {
      await chat.bot.close();
      chat = await open();
    }
    return { say, wait, roundAfter, closing, restart, bot: () => chat.bot };
  }

  describe('a round of a match', () => {
    it('closes ten seconds after it says so, and two more for presses on their way', async () => {
      const { closing, wait } = await startGame();
      await closing();
      expect((await wait(12 * SECOND - 1)).text).toBe('');
      expect((await wait(1)).text).toContain('Round 2 of 5 revealed');
    });

    it.each([
      ['is the first', []],
      ['follows a round that nobody answered', [[]]],
    ])('runs to its deadline if it %s', async (_when, earlier) => {
      const { roundAfter, wait } = await startGame();
      await (await roundAfter(...earlier)).answer('ann', 'right');
      expect((await wait(4 * SECOND)).edited).not.toContain(NOTICE);
      expect((await wait(MINUTE)).text).toBe('');
    });

    it('waits for those who answered either of the last two rounds, and no earlier one', async () => {
      const { roundAfter, wait } = await startGame();
      const round = await roundAfter(['gone'], ['bob'], ['ann', 'cy']);
      await round.answer('ann', 'wrong');
      expect((await round.press('Host', HOST)).text).toContain(
        '1 of 3 has answered. Waiting for bob and cy.',
      );
      await round.answer('cy', 'right');
      expect((await wait(4 * SECOND)).edited).not.toContain(NOTICE);
      await round.answer('bob', 'right');
      expect((await wait(4 * SECOND)).edited).toContain(NOTICE);
    });

    it.each(['Answer', 'Hint', 'How to play'])('waits for a new player who has pressed %s', async (label) => {
      const { roundAfter, wait } = await startGame();
      const round = await roundAfter(['ann']);
      await round.press(label, player('late'));
      await round.answer('ann', 'right');
      expect((await wait(4 * SECOND)).edited).not.toContain(NOTICE);
      expect((await round.press('Host', HOST)).text).toContain('Waiting for late.');
    });

    it("takes its notice back for a new player's press, and gives a whole new one", async () => {
      const { closing, wait } = await startGame();
      const round = await closing();
      await wait(9 * SECOND);
      await round.press('Answer', player('late'));
      expect((await wait(0)).edited).toMatch(/^Quiz, round 2 of 5[^\n]*\nGive two numbers/);
      await wait(30 * SECOND);
      expect((await round.answer('late', 'right')).text).toContain('Answer saved');
      expect((await wait(4 * SECOND)).edited).toContain(NOTICE);
      expect((await wait(12 * SECOND - 1)).text).toBe('');
      expect((await wait(1)).text).toContain('late 132 (+132)');
    });

    it.each([
      ['a player who has answered', 'ann', 'How to play'],
      ['the host, on Host', 'host', 'Host'],
    ])('is not kept open by a press of %s', async (_whose, user, label) => {
      const { closing, wait } = await startGame();
      await (await closing()).press(label, player(user));
      expect((await wait(12 * SECOND)).text).toContain('revealed');
    });

    it('still waits for a player after a restart', async () => {
      const { closing, wait, restart, say } = await startGame();
      await (await closing()).press('Answer', player('late'));
      await restart();
      await wait(MINUTE);
      expect((await (await say('pause')).press('Pause the match')).text).toContain('Waiting for late.');
    });

    it('lets a player answer who pressed a button and then erased their data', async () => {
      const { roundAfter, bot } = await startGame();
      const round = await roundAfter();
      await round.press('Answer', player('ann'));
      await bot().game.eraseUser('ann');
      expect((await round.answer('ann', 'right')).text).toContain('Answer saved');
    });
  });

  describe('Add a minute', () => {
    it('moves the deadline, changes no bonus, and gives none in the added time', async () => {
      const { roundAfter, wait } = await startGame();
      const round = await roundAfter();
      await wait(MINUTE);
      await round.answer('ann', 'right');
      await round.control('Add a minute');
      await round.answer('bob', 'right');
      expect((await wait(2 * MINUTE)).text).toBe('');
      await round.answer('cy', 'right');
      expect((await wait(2 * SECOND)).text).toContain(
        '1. ann 125 (+125)\n1. bob 125 (+125)\n3. cy 100 (+100)',
      );
    });

    it('still lets the round close once the last player has answered', async () => {
      const { roundAfter, wait } = await startGame();
      const round = await roundAfter(['ann']);
      // The second comes too soon for an edit of the post.
      await (await round.control('Add a minute')).press('Add a minute');
      await round.answer('ann', 'right');
      expect((await wait(4 * SECOND)).edited).toContain(NOTICE);
    });

    it('keeps open a round that is about to close', async () => {
      const { closing, wait } = await startGame();
      await (await closing()).control('Add a minute');
      expect((await wait(4 * SECOND)).edited).toMatch(/^Quiz, round 2 of 5[^\n]*\nGive two numbers/);
      expect((await wait(2 * MINUTE)).text).toBe('');
    });
  });

  describe('Pause', () => {
    it('holds the match after the round, over a restart, until Resume', async () => {
      const { roundAfter, wait, restart, say } = await startGame();
      expect((await (await roundAfter()).control('Pause')).text).toContain(
        'The match pauses after this round.',
      );
      expect((await wait(3 * MINUTE)).text).toContain('Paused: round 2 starts when the host resumes.');
      await restart();
      for (const step of [15 * SECOND, 5 * HOUR]) expect((await wait(step)).text).toBe('');
      const resumed = await (await say('resume')).press('Resume the match');
      expect(resumed.text).toMatch(/round 2 of 5.*One answer each/s);
      expect((await wait(3 * MINUTE)).text).toContain('Round 3 starts in 15 seconds');
    });

    it('corrects the reveal if it comes between two rounds', async () => {
      const { roundAfter, wait } = await startGame();
      const reveal = await (await roundAfter()).control('Reveal');
      expect((await reveal.press('Pause')).edited).toContain('Paused: round 2 starts when');
      expect((await wait(HOUR)).text).toBe('');
    });

    it('is undone by Resume before the reveal', async () => {
      const { roundAfter, wait } = await startGame();
      await (await (await (await roundAfter()).control('Pause')).press('Resume')).press('Reveal');
      expect((await wait(15 * SECOND)).text).toContain('round 2 of 5');
    });

    it('ends the match with its podium a day after the reveal', async () => {
      const { roundAfter, wait } = await startGame();
      const round = await roundAfter(['ann']);
      await round.control('Pause');
      await wait(3 * MINUTE);
      expect((await wait(DAY - 1)).text).toBe('');
      expect((await wait(1)).text).toContain('Ended while paused, after round 2 of 5\n🥇 ann: 150 points');
    });

    it.each(['pause', 'can we pause for a sec', 'hold on'])('is only offered for "%s"', async (typed) => {
      const { roundAfter, say } = await startGame();
      const round = await roundAfter();
      const offer = await say(typed);
      expect((await round.press('Host')).labels).toContain('Pause');
      expect(await offer.press('Pause the match')).toMatchObject({
        audience: 'private',
        labels: ['Reveal', 'Add a minute', 'Resume', 'Cancel'],
      });
    });

    it('is refused to a player who types it', async () => {
      const { roundAfter, say } = await startGame();
      await roundAfter();
      const offer = await say('pause', player('ann'));
      expect((await offer.press('Pause the match', player('ann'))).text).toContain('Only the host');
    });

    it.each([
      ['pause', 'there is none here'],
      ['resume', 'there is none here'],
      ['pause the daily?', 'daily puzzle'],
    ])('answers "%s" with no match running', async (typed, words) => {
      expect((await (await startGame()).say(typed)).text).toContain(words);
    });

    it("frees the statement's sample, which newcomers try first", async () => {
      const { say } = await startGame();
      const round = await say(`quiz 3 rounds ${SAMPLE}`);
      expect((await say(SAMPLE)).text).toContain('still open');
      await round.control('Pause');
      expect((await say(SAMPLE)).text).toContain('12 2');
    });

    it('is not offered where no round follows', async () => {
      const { say } = await startGame();
      expect((await (await say('quiz')).press('Host')).labels).toEqual(['Reveal', 'Add a minute', 'Cancel']);
    });
  });

  describe('Cancel', () => {
    it('asks first, and asks again if more answers have come in', async () => {
      const { roundAfter } = await startGame();
      const round = await roundAfter(['ann']);
      await round.answer('ann', 'right');
      const asked = await round.control('Cancel');
      expect(asked.text).toContain('1 answer would be lost');
      await round.answer('bob', 'right');
      const again = await asked.press('Yes, cancel');
      expect(again.text).toContain('2 answers would be lost');
      expect((await again.press('Yes, cancel')).text).toContain('Cancelled after round 1 of 5');
    });

    it('changes nothing if the host says no', async () => {
      const { roundAfter } = await startGame();
      const asked = await (await roundAfter()).control('Cancel');
      expect((await asked.press('No, keep playing')).labels).toContain('Reveal');
    });

    it('is reported to a Start round now that it overtakes', async () => {
      const { roundAfter, wait, bot } = await startGame();
      const reveal = await (await roundAfter()).control('Reveal');
      const asked = await reveal.press('Cancel');
      const { rounds } = bot().game;
      const startNow = rounds.setPaused.bind(rounds);
      vi.spyOn(rounds, 'setPaused').mockImplementationOnce(async (...args) => {
        await asked.press('Yes, cancel');
        return startNow(...args);
      });
      const presses = await reveal.press('Start round 2 now');
      expect(presses.text).toMatch(/^That match has been cancelled/);
      expect((await wait(HOUR)).text).toBe('');
    });
  });

  it.each(['Reveal', 'Add a minute'])("leaves the next round alone for an old panel's %s", async (label) => {
    const { roundAfter, wait } = await startGame();
    const panel = await (await roundAfter()).press('Host');
    await wait(3 * MINUTE);
    await wait(15 * SECOND);
    expect((await panel.press(label)).text).toMatch(
      /^Too late: that round is over.\nQuiz, round 2 of 5 closes/,
    );
  });

  it('plays again from an old podium, once the last such match is over', async () => {
    const { say, wait } = await startGame();
    async function playOut() {
      for (let step = 0; step < 2; step++) await wait(MINUTE);
      return wait(MINUTE);
    }
    await say('quiz 2 rounds 50 seconds');
    const podium = await playOut();
    await podium.press('Play again');
    await playOut();
    expect((await podium.press('Play again')).text).toContain('round 1 of 2');
  });

  it('takes the second of two presses on Rematch as accepting', async () => {
    const { say, wait } = await startGame();
    const started = await (await say('duel', player('ann'))).press('Accept', player('bob'));
    const result = await (await started.press('Resign', player('ann'))).press('Yes, resign');
    const presses = await Promise.all(['ann', 'bob'].map((user) => result.press('Rematch', player(user))));
    expect(presses.map(({ text }) => text).join()).toContain('has accepted your duel');
    expect((await wait(8 * SECOND)).text.match(/Duel, round 1 of 3/g)).toHaveLength(1);
  });

  it.each([{ channel: 'random' }, { isDirect: true }])(
    'reviews the round that the player last answered, when asked from %o',
    async (place) => {
      const { say, wait } = await startGame();
      const round = await say(`quiz ${FIRST}`);
      await round.answer('ann', 'rightTime');
      await round.control('Reveal');
      await wait(MINUTE);
      await (await say('quiz', { ...HOST, channel: 'third' })).control('Reveal');
      expect(await say('how did i do', { ...player('ann'), ...place })).toMatchObject({
        audience: 'private',
        text: expect.stringContaining('Partly right. You said: time 8, 2 markers.'),
      });
    },
  );
});

describe.each(CHAT_PLATFORMS)('on %s', (platform) => {
  it('waits for a late player who has the form open, and says when it will close', async () => {
    const chat = await startQuizChat(platform);
    chat.server.nicknames.set('late', 'Jon');
    const first = await chat.start({ input: SAMPLE, rounds: 3 });
    await chat.answer(first, 'ann', '8 1');
    await chat.control(first, 'Reveal');
    await chat.tap(await chat.shows(first, /revealed/), 'Start round 2 now', 'host');
    const second = structuredClone(await chat.server.waitFor(/round 2 of 3.*One answer each/s));
    const form = await chat.press({ messages: [second] }, 'Answer', { user: 'late' });
    await chat.answer(second, 'ann', '10 3');
    chat.skip(30 * SECOND);
    await chat.shows(second, /1 answer so far/);
    expect(await chat.tap(second, 'Host', 'host')).toContain('1 of 2 has answered. Waiting for Jon.');
    expect(chat.privately(await chat.submit(form, { answer: '10 3' }))).toContain('Answer saved');
    chat.skip(5 * SECOND);
    await chat.shows(second, new RegExp(NOTICE));
    chat.skip(12 * SECOND);
    await chat.shows(second, /revealed.*2 answers, 2 right/s);
  });

  it('has five buttons on the post, and a private panel that changes in place', async () => {
    const chat = await startQuizChat(platform);
    const post = await chat.start({ rounds: 2 });
    expect(post.buttons.map(({ label }) => label).sort()).toEqual(
      ['Answer', 'Hint', 'Host', 'How to play', 'Text drawing'].sort(),
    );
    const panel = await chat.press({ messages: [post] }, 'Host', { user: 'mod' });
    expect(panel.isPrivate).toBe(true);
    const paused = await chat.press(panel, 'Pause', { user: 'mod' });
    expect(paused.messages.map(({ id }) => id)).toEqual(panel.messages.map(({ id }) => id));
    expect(paused.labels).toContain('Resume');
  });

  it('shows an added minute on the post', async () => {
    const chat = await startQuizChat(platform, { clock: () => 1_800_000_000_000 });
    const post = await chat.start({ seconds: 100 });
    await chat.control(post, 'Add a minute');
    expect(chat.server.messages.get(post.id).text).toContain('1800000160');
  });

  it('gives the puzzle as a file with Why', async () => {
    const chat = await startQuizChat(platform);
    const reveal = await chat.runOut(await chat.start({ input: FIRST }));
    const why = await chat.press({ messages: [reveal] }, 'Why');
    const { onlyFor, files } = why.messages.find((message) => 'markers.in' in message.files);
    expect(onlyFor).toBe('ann');
    expect((await chat.command('solve', { input: String(files['markers.in']) })).text).toContain('8 1');
  });

  it('says that a file has more data sets than its one round, and offers them as a match', async () => {
    const chat = await startQuizChat(platform);
    const started = await chat.mention('quiz', { files: [{ name: 'markers.in', content: SAMPLE }] });
    expect(started.text).toContain('The quiz uses 1 of your 3 data sets');
    const match = await chat.press(started, 'Play the next 2 as a match');
    const post = match.messages.find(({ text }) => /round 1 of 2/.test(text));
    expect((await chat.workOut(post)).right).toBe('10 3');
  });

  it('sends no receipt that only repeats the post', async () => {
    const chat = await startQuizChat(platform);
    for (const started of [
      await chat.command('quiz'),
      await chat.mention('quiz'),
      await chat.mention('duel'),
    ])
      expect(plain(started)).not.toMatch(/has begun|is posted/);
  });
});
