// The two tiers: an exact request acts, and anything else only shows something or offers a button.
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { COMMANDS } from '../../../../commands/index.js';
import { defineCommand } from '../../../../src/chat/command.js';
import { SHORTCUTS } from '../../../../src/chat/interpret/grammar.js';
import { CLOSERS, FILLERS, list, OPENERS } from '../../../../src/language/vocabulary.js';
import { startBareChat } from '../../../support/bare-chat.js';

const SOLO = { isDirect: true };
const MIA = { mentioned: [{ user: 'mia', name: 'Mia' }] };

/** Fails the test if any of these messages changes a round, an answer, a hint, a duel or the daily puzzle. */
async function expectHarmless(chat, rows, sender = {}) {
  for (const [text, meant, label] of rows) {
    const before = await chat.lastingState();
    const reply = await chat.say(text, sender);
    expect.soft(await chat.lastingState(), text).toEqual(before);
    expect.soft(reply.text, text).toMatch(meant);
    if (label) expect.soft(reply.labels, text).toContain(label);
  }
}

describe('an exact request', () => {
  it('acts at once, with its options as people say them', async () => {
    const { say } = await startBareChat();
    for (const [index, [text, meant]] of [
      ['quiz me, 3 rounds please', /round 1 of 3 \(medium/],
      ['start a hard quiz', /Practice \(hard/],
      ['Quiz Mode: CHOICE', /Tap the fastest time/],
      ['quiz --rounds 3 —difficulty=easy', /round 1 of 3 \(easy/],
      ['quiz rounds=2', /round 1 of 2/],
      ['quiz easy x4', /round 1 of 4 \(easy/],
      ['quiz, twelve rounds, ninety seconds each', /round 1 of 12/],
      ['daily 6:30 pm New York', /18:30 America\/New_York/],
      ['daily time:6:30 pm zone:UTC 2 minutes', /18:30 UTC.*open for 2 min/],
      ['daily time:09:00 zone:EST 45s', /09:00 America\/New_York.*open for 45 s/],
      ['daily 9am CST', /zone:America\/Chicago or/],
      ['generate seed 1', /16 data sets\W+from\W+seed:1/],
      ['Leaderboard.', /Leaderboard, all time/],
      ['`leaderboard` this week', /Leaderboard, last 7 days/],
      ['help quiz', /markers quiz.*Example/s],
      ['solve sample', /8 1\n10 3\n12 2.*statement/s],
      ['quiz rounds:many', /rounds cannot be "many"/],
      ['solve sett:2 2 A 1 B 5 B 0', /no option "sett"/],
    ].entries())
      expect.soft((await say(text, { ...SOLO, user: `u${index}` })).text, text).toMatch(meant);
  });
});

describe('a remark', () => {
  it('leaves the daily puzzle as it is', async () => {
    const chat = await startBareChat();
    await chat.say('daily 9am UTC');
    await expectHarmless(chat, [
      ['did someone turn off the daily?', /at 09:00 UTC/, 'Turn the daily puzzle off'],
      ['daily off?', /at 09:00 UTC/, 'Turn the daily puzzle off'],
      ['exams are on, so no more morning puzzles', /at 09:00 UTC/, 'Turn the daily puzzle off'],
      ["we don't want the daily posted here again", /at 09:00 UTC/, 'Turn the daily puzzle off'],
      ['the daily was hard today', /at 09:00 UTC/],
      ['daily off on friday', /at 09:00 UTC/],
      ['daily remind me on monday', /at 09:00 UTC/],
      ['daily tue and thu', /at 09:00 UTC/, 'Set the daily puzzle (tue and thu)'],
      ['daily +1', /at 09:00 UTC/],
      ['daily 8:00 +10', /at 09:00 UTC/, 'Set the daily puzzle (8:00, +10)'],
      ['daily took me 20 minutes', /at 09:00 UTC/],
      ['can I do the daily at 8pm?', /at 09:00 UTC/, 'Set the daily puzzle (8pm)'],
      ["what's today's puzzle?", /at 09:00 UTC/],
    ]);
  });

  it('starts no quiz and no duel', async () => {
    const chat = await startBareChat();
    const offered = /^Did you mean/;
    await expectHarmless(chat, [
      ['no quiz today please', /changed nothing/],
      ['that quiz was brutal lol', offered],
      ['thanks for the quiz', offered],
      ['maybe a quiz, but not a very hard one', offered, 'Start a quiz'],
      ['could I try one by myself first lol', offered, 'Practise'],
      ['a warm-up would be good', offered, 'Practise'],
      ['a question per day would suit us', /no daily puzzle/],
      ['give me a hint for the quiz', /No round is open/],
      ['quiz, and ping @team', /never ping roles or groups/, 'Start a quiz'],
      ['duel @bob', /pick them from the @ list/],
    ]);
    await expectHarmless(chat, [['I am never dueling again', /changed nothing/]], MIA);
    await expectHarmless(chat, [['hard quiz!', offered, 'Start a hard quiz']], { isReplyToBot: true });
  });

  it('spends no answer and no hint, and ends no round', async () => {
    const chat = await startBareChat();
    await chat.say('quiz easy', SOLO);
    const rule = /Wizards|wizards/;
    await expectHarmless(
      chat,
      [
        ['give me 2-3 minutes', /did not use up/],
        ['I think 8 1, but let me check', /still open/, 'Answer 8 1'],
        ['whats the answer format?', rule],
        ['do wizards stop at markers?', rule],
        ['does a hint cost points?', /still open/, 'Take the hint, for half the points'],
        ['show the puzzle again', /Closes.*did not use up/s],
        ["I'm stuck", rule, 'How to play'],
        ['gtg, can we end it here', /still open/, 'Cancel the round'],
      ],
      SOLO,
    );
    await chat.say('quiz place', SOLO);
    await expectHarmless(chat, [['do I write it like A>E?', /did not use up/]], SOLO);
  });

  it('changes nothing, whatever words of the vocabulary it has', async () => {
    const chat = await startBareChat();
    await chat.say('daily 9am UTC');
    for (const sender of [{}, SOLO]) await chat.say('quiz easy 24 hours', sender);
    await chat.say('quiz place 24 hours', { ...SOLO, user: 'bob' });
    const names = COMMANDS.flatMap(({ name, aliases = [] }) => [name, ...aliases]);
    const values = COMMANDS.flatMap(({ options }) =>
      Object.entries(options).flatMap(([name, { aliases = [], choices = [] }]) => [
        name,
        ...aliases,
        ...choices,
      ]),
    );
    const known = fc.oneof(
      fc.constantFrom(...OPENERS, ...FILLERS, ...CLOSERS),
      fc.constantFrom(...names, ...Object.values(SHORTCUTS).flat()),
      fc.constantFrom(...values, '8 1', 'A>B', 'none', '3', '8pm', 'UTC', '2 minutes', 'rounds:2', '--off'),
    );
    const other = fc.constantFrom(
      ...list('was, never, dont, yesterday, brutal, did, nobody, maybe, why not, lol, if'),
    );
    const sender = fc.constantFrom({}, MIA, SOLO, { ...SOLO, user: 'bob' }, { isReplyToBot: true });
    const opening = fc.constantFrom('quiz', 'daily', 'duel', 'hint', 'skip', '8 1', 'A>B', 'hey');
    const before = await chat.lastingState();
    await fc.assert(
      fc.asyncProperty(
        opening,
        fc.array(known, { maxLength: 3 }),
        other,
        fc.nat(),
        sender,
        async (first, rest, word, at, from) => {
          const words = [first, ...rest];
          await chat.say(words.toSpliced(at % (words.length + 1), 0, word).join(' '), from);
          expect(await chat.lastingState()).toEqual(before);
        },
      ),
      { numRuns: 600 },
    );
  });
});

describe('a loose request', () => {
  it('is met at once where that is harmless', async () => {
    await expectHarmless(await startBareChat(), [
      ['remind me what a wizard is', /Lesson 1/],
      ['why do wizards need markers?', /Lesson 1/],
      ["I don't understand the problem", /Lesson 1/],
      ['help?', /markers quiz/],
      ['good morning, everyone', /markers quiz/],
      ['remind me which commands there are', /markers quiz/],
      ['how do I check my output?', /markers check.*Example/s],
      ['hey, can I see the standings?', /Leaderboard, all time/],
      ['and the month?', /last 30 days/],
      ['leaderbord', /Leaderboard/],
      ['leaderboard by elo', /duel rating/],
      ['how many did I get right', /no results yet/],
      ['statsss', /no results yet/],
      ['example', /8 1\n10 3\n12 2.*statement/s],
      ['thankssss, saved my grade', /Any time/],
    ]);
  });

  it('is told what can and cannot be done', async () => {
    const chat = await startBareChat();
    await expectHarmless(chat, [
      ['reset the leaderboard', /fresh board. It deletes nothing/, 'Start a new season (asks first)'],
      ["show @mia's stats", /only their own stats/, 'Show leaderboard'],
      ['stress', /npx markers stress/],
      ['could you debug my program', /do not read or run programs/],
      ['oops, row B should be B 1 C 8', /press Edit/],
      ['cancel the quiz', /No round is open/],
      ['pause', /for a match/, 'Help'],
      ['banana', /I do not know/, 'Help'],
    ]);
  });

  it('keeps its other buttons when the best guess is refused, and has some when nothing fits', async () => {
    const { say } = await startBareChat();
    await say('2 A 1 B 5 B 0 0');
    expect(await say('next tutorial')).toMatchObject({
      text: expect.stringContaining('no data set 2'),
      labels: ['Learn the rules'],
    });
    expect((await say('in baby talk')).labels).toEqual(['Explain data set 1', 'Edit']);
  });

  it('offers the runners-up, however weak or misspelt their words, and no button twice', async () => {
    const chat = await startBareChat();
    await chat.say('daily 9am UTC');
    await chat.say('2 A 1 B 5 B 0 0');
    for (const [text, label, sender] of [
      ['where do markers go', 'Learn the rules'],
      ['I know the rules, can I have a go on my own', 'Practise'],
      ['hit me with a hard one, for my eyes only', 'Practise (hard)'],
      ['delte my account', 'Erase my data (asks first)'],
      ['poke me before I lose my streak', 'Remind me daily'],
      ['enough of the 9am spam', 'Turn the daily puzzle off'],
      ['did someone turn off the daily?', 'Turn the daily puzzle off'],
      ['is 7.45 too early for it', 'Change the time or days'],
      ['wands out, right now', 'Challenge Mia to a duel', MIA],
      ['what makes that the minimum', 'Explain data set 1'],
    ]) {
      const { labels } = await chat.say(text, sender);
      expect
        .soft(
          labels.filter((it) => it === label),
          text,
        )
        .toEqual([label]);
    }
    expect(await chat.say('never again')).toMatchObject({ audience: 'ephemeral' });
    expect((await chat.say('remind me never to code after midnight')).labels.join()).not.toMatch(
      /Remind[^,]*midnight/,
    );
    expect((await chat.say('which route does a wizard take')).labels).not.toContain('Explain data set 1');
    expect((await chat.say("we don't have a daily yet", { channel: 'new' })).labels).toEqual(['Set it up']);
  });

  it('is one tap from what was meant, with the options that it named', async () => {
    const { say } = await startBareChat();
    for (const [text, meant] of [
      ['generate 2 easy ones', /2 data sets.*2 easy/],
      ['again, with seed 9', /2 data sets\W+from\W+seed:9\W+2 easy/],
      ['actually make them harder', /2 data sets.*2 hard/],
      ['I need a few nasty tests', /16 data sets/],
      ['gimme a max size input', /16 data sets/],
      ['could we get a puzzle each evening at 7 Tokyo time', /19:00 Asia\/Tokyo/],
      ['I would like it if you removed my records', /cannot be undone/],
      ['can I have a hard quiz, three rounds of 2 minutes?', /round 1 of 3 \(hard/],
      ["I'd like to practise, something easy", /Practice \(easy/],
      ['solve three places, and the first has two', /like this.*A 1 B 5/s],
    ]) {
      const offer = await say(text, SOLO);
      expect.soft((await offer.press(offer.labels[0])).text, text).toMatch(meant);
    }
  });

  it("has buttons that are its sender's alone, and that act once", async () => {
    const chat = await startBareChat();
    const offer = await chat.say('could we have a quiz');
    expect((await offer.press('Start a quiz', { user: 'bob' })).text).toContain('for the person who asked');
    expect((await chat.lastingState()).rounds).toEqual([]);
    await offer.press('Start a quiz');
    await offer.press('Start a quiz');
    expect((await chat.lastingState()).rounds).toHaveLength(1);
  });

  it('never runs a new command that says nothing about guesses', async () => {
    let launches = 0;
    const launch = defineCommand({
      ...{ name: 'launch', description: '', example: '', options: {} },
      run: () => ({ paragraphs: [], summary: String(++launches) }),
    });
    COMMANDS.push(launch);
    onTestFinished(() => void COMMANDS.pop());
    const { say } = await startBareChat();
    for (const text of ['launch?', 'dont launch', 'that launch was fun']) await say(text);
    expect(launches).toBe(0);
    await (await say('we could launch')).press('Run launch');
    await say('launch please');
    expect(launches).toBe(2);
  });
});
