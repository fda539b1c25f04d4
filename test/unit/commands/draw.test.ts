import { describe, expect, it } from 'vitest';
import { SAMPLE } from '../../../src/puzzle/sample.js';
import { startBareChat } from '../../support/bare-chat.js';

const P = '4 A 2 B 2 C 5 B 2 C 1 D 9 C 1 D 4 D 0 0';
const VALID = /^Valid: 4 places, 5 tunnels\./;
const ANY_ANSWER = /fastest|marker|#/i;
const file = { name: 'markers.in', content: SAMPLE };

describe('draw', () => {
  it('says that the input is valid, and shows nothing of its answer', async () => {
    const { text, labels } = await (await startBareChat()).say(`draw ${P}`);
    expect(text).toMatch(VALID);
    expect(text).not.toMatch(ANY_ANSWER);
    expect(labels).toEqual(['Solve here', 'Solve privately', 'Quiz the team']);
  });

  it('names a contest rule that is broken', async () => {
    const { say } = await startBareChat();
    expect((await say('draw 2 A 1 B 900 B 0 0')).text).toContain('times of at most 500');
  });

  it("shows another form of input in the contest's form", async () => {
    const { say } = await startBareChat();
    expect((await say('draw\nA: B 2, C 5\nB: C 1')).text).toContain('3\nA 2 B 2 C 5\nB 1 C 1\nC 0');
  });

  it('lets only the sender show the answer', async () => {
    const drawn = await (await startBareChat()).say(`draw ${P}`);
    expect((await drawn.press('Solve here', { user: 'bob' })).text).toContain('for the person who asked');
    expect((await drawn.press('Solve here')).text).toContain('7 2');
  });

  it('quizzes the team, and so locks the puzzle for it, from a reply that came by direct message', async () => {
    const chat = await startBareChat();
    await (await chat.say(`draw ${P} privately`)).press('Quiz the team', { isDirect: true });
    expect((await chat.say(P, { user: 'bob' })).text).not.toContain('7 2');
  });

  it.each([
    ['draw the 3rd', 3],
    ['draw the second please', 2],
    ['could you draw the last one?', 3],
  ])('takes the data set of the last puzzle from %j', async (text, dataSet) => {
    const { say } = await startBareChat();
    await say('', { files: [file] });
    expect((await say(text)).text).toContain(`Data set ${dataSet} has`);
  });

  it('steps through the data sets, and stays private', async () => {
    const drawn = await (await startBareChat()).say('draw privately', { files: [file] });
    expect(await drawn.press('Draw data set 2')).toMatchObject({
      audience: 'private',
      text: expect.stringContaining('Data set 2 has'),
    });
  });

  it.each(['next', 'set 2', 'why?', 'what is the answer?', 'I get 8 2', 'is E>D enough?'])(
    'keeps the answer hidden from the follow-up %j',
    async (text) => {
      const { say } = await startBareChat();
      await say('draw', { files: [file] });
      expect((await say(text)).text).not.toMatch(ANY_ANSWER);
    },
  );
});

describe.each([
  ['in a channel', {}],
  ['in a direct message', { isDirect: true }],
])('a paste %s', (_where, sender) => {
  it.each([
    'no spoilers pls',
    'just draw it, i want to figure it out myself',
    'do not say me the result, only is this input valid?',
    'is this well formed?',
    'make the class guess this one',
    'any mistakes in this input?',
    'let me try before you tell me',
    'check that this input is valid',
  ])('is only drawn beside %j', async (words) => {
    const { say } = await startBareChat();
    for (const text of [`${words}\n${P}`, `${P}\n${words}`]) {
      const reply = await say(text, sender);
      expect(reply.text).toMatch(VALID);
      expect(reply.text).not.toMatch(ANY_ANSWER);
      expect((await reply.press('Solve here')).text).toContain('7 2');
    }
  });
});

it('offers the check that a cautious paste asks for', async () => {
  const drawn = await (await startBareChat()).say(`${P} I get 7 1, dont tell me the answer yet`);
  expect((await drawn.press('Check privately')).text).toContain('7 1 is not right');
});

it.each(['which algorithm works for this?', 'tiny nudge please', 'where do i start'])(
  'leads %j to the editorial',
  async (words) => {
    const drawn = await (await startBareChat()).say(`${words}\n${P}`);
    expect(
      (await drawn.press(words.includes('nudge') ? 'Get a nudge' : 'Read the editorial')).text,
    ).toContain('Editorial, step 1');
  },
);

it('offers a check of an answer that is written like options', async () => {
  const drawn = await (await startBareChat()).say(`time=7 markers=2 ?? just yes or no\n${P}`);
  expect((await drawn.press('Check privately')).text).toContain('7 2 is right');
});

it('offers the reasons where they are asked for with a drawing', async () => {
  const drawn = await (await startBareChat()).say(`can u draw this and walk me thru it\n${P}`);
  expect((await drawn.press('Explain here')).text).toContain('A fastest route');
});

it('warns that a check shows the answer', async () => {
  const { say } = await startBareChat();
  expect((await say(`${P} I get 7 1, dont tell me the answer`)).text).toContain('shows the right answer too');
});

it('keeps a broken cautious paste in a form', async () => {
  const { say } = await startBareChat();
  expect((await say('no spoilers\n2\nA 1 B x\nB 0')).labels).toEqual(['Edit and retry']);
});
