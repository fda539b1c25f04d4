// What the bot must not read into a message.
import { describe, expect, it } from 'vitest';
import { SAMPLE } from '../../../../src/puzzle/sample.js';
import { startBareChat } from '../../../support/bare-chat.js';
import { SAMPLE_OUTPUT } from '../../../support/systems.js';

const P = '4 A 2 B 2 C 5 B 2 C 1 D 9 C 1 D 4 D 0 0';
const STRAY = [
  'Last modified on October 20, 2012.',
  'we meet in hall 12 14',
  'due 10/12, can you do it?',
  'Friday, 10 30',
  '1/2',
  'printed 12/25 page 1/1',
  'I have 10 minutes and 2 questions',
];

describe('two numbers', () => {
  it.each(STRAY)('are talk beside a puzzle in %j', async (words) => {
    const { say } = await startBareChat();
    expect((await say(`${P}\n${words}`)).text).toMatch(/^Answers\W+7 2/);
  });

  it.each(STRAY)('are talk after a puzzle in %j', async (words) => {
    const { say } = await startBareChat();
    await say(P);
    expect((await say(words)).text).not.toMatch(/not right|Wrong answer/);
  });

  it.each([
    'I get 7 1',
    'my answer is 7 1',
    'is it 7 1?',
    'time=7 markers=1',
    'my code spits out 7 1',
    '7 1 right?',
    'mine prints 7 and 1',
    '7, 1 marker',
  ])('are an answer in %j', async (words) => {
    const { say } = await startBareChat();
    expect((await say(`${P}\n${words}`)).text).toMatch(/^7 1 is not right/);
  });

  it('are judged too where they correct an answer', async () => {
    const { say } = await startBareChat();
    expect((await say(`${P}\nfirst i had 7 1 but now im pretty sure its 7 2`)).text).toMatch(
      /^7 2 is right, and 7 1 is not/,
    );
  });

  it('are left out of the check of a real answer', async () => {
    const { say } = await startBareChat();
    expect((await say(`${P}\nI get 7 2. See you in hall 12 14`)).text).not.toContain('12 14');
  });
});

describe('a pasted page', () => {
  const prose =
    'The wizards climb from the cave below, and each one of them walks on toward the open sky above it. ';
  const page = `Problem E\n${prose.repeat(5)}They do not know why. The time is 8 with 1 marker. ${prose.repeat(5)}
Example input:\n${SAMPLE}Example output:\n${SAMPLE_OUTPUT}Last modified on October 20, 2012.`;

  it('gets its answers and no verdict', async () => {
    const { say } = await startBareChat();
    expect((await say(page)).text).toMatch(/^Answers\W+8 1\n10 3\n12 2/);
  });

  it('still has the words that its sender adds', async () => {
    const { say } = await startBareChat();
    expect((await say(`no spoilers please\n${page}`)).text).toMatch(/^Valid/);
  });
});

describe('a guess', () => {
  it.each([
    'no more quizzes today',
    'please dont ever remove the daily',
    'I do not want a duel',
    'dont delete my data',
    'never reset the leaderboard',
  ])('offers nothing for %j', async (text) => {
    const { say } = await startBareChat();
    await say('daily 9am UTC');
    expect((await say(text)).labels).toEqual([]);
  });

  it('offers the opposite of a refused reminder', async () => {
    const { say } = await startBareChat();
    await say('daily 9am UTC');
    expect((await say('stop pinging me')).labels).toEqual(['Stop reminding me']);
  });

  it('offers what stands beside a refusal', async () => {
    const { say } = await startBareChat();
    expect((await say('no duel, lets have a quiz')).labels).toEqual(['Start a quiz']);
  });

  it.each(['delete my last message', 'remove me from the list', 'reset my puzzle', 'wipe it'])(
    'does not offer to erase for %j',
    async (text) => {
      const { say } = await startBareChat();
      expect((await say(text)).labels.join()).not.toContain('Erase');
    },
  );

  it.each([
    ['no no dont show it, still thinking', /changed nothing/],
    ['ok i surrender, spill it', /^Answers/],
    ['what means the second number in output?', /Lesson 1/],
    ['quiz me, something easy', /Quiz \(easy/],
    ['thanks, that was a big help!', /^Any time/],
    ['I no understand what is marker. can explain simple?', /Lesson 1/],
    ['how big can the input get? max places and tunnels', /The contest allows/],
    ['got another like that but a bit harder?', /^Did you mean/],
  ])('meets %j after a puzzle', async (text, meant) => {
    const { say } = await startBareChat();
    await say(P);
    expect((await say(text)).text).toMatch(meant);
  });

  it.each([
    ["take me off the leaderboard, I don't want my name shown", 'Erase my data (asks first)'],
    ["please don't put me on the leaderboard", 'Erase my data (asks first)'],
    ['I need three practice problems with an answer key', 'Generate test files'],
  ])('has a button for %j', async (text, label) => {
    const { say } = await startBareChat();
    expect((await say(text)).labels.join()).toContain(label);
  });

  it('says how to list the tunnels of a puzzle that is told in prose', async () => {
    const { say } = await startBareChat();
    const prose =
      'From A it takes 4 minutes to B and 9 minutes to C. From B to C is 5 minutes. How many marks?';
    expect(await say(prose)).toMatchObject({
      text: expect.stringContaining('give each tunnel a line'),
      labels: [],
    });
  });

  it('does not go on to a data set that is not there', async () => {
    const { say } = await startBareChat();
    await say(`draw ${P}`);
    expect((await say('still stuck, one more hint please')).labels).toContain('Read the editorial');
  });

  it('shows no command for a weak word in a long message', async () => {
    const { say } = await startBareChat();
    expect((await say('the bus is at 4 15 tomorrow, so I must run')).text).not.toContain('daily puzzle');
  });

  it('takes a refusal over the word "next"', async () => {
    const { say } = await startBareChat();
    expect((await say('dont solve anything yet, im typing up the next one')).text).toContain(
      'changed nothing',
    );
  });

  it('neither shows nor offers a topic that is refused and then named again', async () => {
    const { say } = await startBareChat();
    await say(P);
    const { text, labels } = await say("dont explain it, I'll figure out the why myself");
    expect(`${text} ${labels}`).not.toMatch(/Explain|fastest route/);
  });

  it('offers nothing that its reply has a button for', async () => {
    const { say } = await startBareChat();
    expect((await say('hi im new here, what do u do')).labels).not.toContain('Learn the rules');
  });

  it('leads from a daily puzzle with no zone to its form', async () => {
    const { say } = await startBareChat();
    const offer = await say('could you post a puzzle every weekday at 9am?');
    expect((await offer.press(offer.labels[0])).labels).toContain('Set it up');
  });

  it('offers at most two buttons', async () => {
    const { say } = await startBareChat();
    expect((await say('maybe a quiz or a duel or some test data or practice')).labels).toHaveLength(2);
  });

  it.each(['how do i answer without the others seeing', 'can everyone see my answer?'])(
    'explains the answer form for %j',
    async (text) => {
      const { say } = await startBareChat();
      await say('quiz');
      expect((await say(text)).text).toContain('a form that only you see');
    },
  );
});
