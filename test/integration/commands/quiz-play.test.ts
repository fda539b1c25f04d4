import { describe, expect, it } from 'vitest';
import { formatInput } from '../../../src/puzzle/format.js';
import { SAMPLE } from '../../../src/puzzle/sample.js';
import { CHAT_PLATFORMS, startTerminal } from '../../support/harness.js';
import { startQuizChat } from '../../support/quiz-chat.js';
import { readDrawing } from '../../support/read-drawing.js';
import { FIRST, FIRST_FLAT } from '../../support/systems.js';

const plain = (text: string) => text.replace(/[*\\\u200b]/g, '');
const markersIn = ({ text }) => readDrawing(text).markers.map(({ from, to }) => `${from}>${to}`);
const ALONE = { isDirect: true };

/** 40 places and 100 tunnels, the most that a round takes. */
const LARGEST = {
  places: 40,
  tunnels: [1, 2, 3]
    .flatMap((step) =>
      Array.from({ length: 40 - step }, (_, from) => ({ from, to: from + step, time: 2 * step - 1 })),
    )
    .slice(0, 100),
};

/** Leaves out the post, which changes on its own. */
function onlyPrivate(seen) {
  const messages = structuredClone(seen.messages.filter(({ onlyFor }) => onlyFor));
  return { messages, text: messages.map(({ text }) => text).join('\n') };
}

/** Picks, moves, undoes and unmarks, and ends with E>D alone. */
async function pickInPanel(chat, opened) {
  let panel = opened;
  for (const [label, markers] of [
    ['E to C (time 3)', ['E>C']],
    ['E to D (time 5)', ['E>D']],
    ['Undo', ['E>C']],
    ['A to B (time 3)', ['A>B', 'E>C']],
    ['E to D (time 5)', ['A>B', 'E>D']],
    ['A to B (unmark)', ['E>D']],
  ]) {
    panel = onlyPrivate(await chat.press(panel, label));
    expect(panel.messages).toMatchObject([{ id: opened.messages[0].id }]);
    expect(markersIn(panel).sort()).toEqual(markers);
  }
  return panel;
}

describe.each(CHAT_PLATFORMS)('playing on %s', (platform) => {
  it('places markers from a private panel, which gives no sign of being right', async () => {
    const chat = await startQuizChat(platform);
    const post = await chat.start({ input: FIRST, mode: 'place' });
    const press = async (seen, label: string, user: string) =>
      onlyPrivate(await chat.press(seen, label, { user }));
    const open = (user: string) => press({ messages: [post] }, 'Answer', user);
    const right = (await pickInPanel(chat, await open('ann'))).messages;
    const wrong = await press(await open('bob'), 'E to C (time 3)', 'bob');
    const words = ([{ text }]) => text.replace(/E to [CD]/, '').match(/^.*\p{Ll}{3}.*[.?!]$/gmu);
    expect(words(right)).toHaveLength(2);
    expect(words(right)).toEqual(words(wrong.messages));

    const saved = await press({ messages: right }, 'Submit 1 marker', 'ann');
    expect(saved.messages).toMatchObject([{ id: right[0].id, onlyFor: 'ann', buttons: [] }]);
    expect(plain(saved.text)).toContain('Answer saved: E>D.');
    expect(await chat.tap(right[0], 'Submit 1 marker', 'ann')).toContain('answered this round already');
    await chat.press(wrong, 'Submit 1 marker', { user: 'bob' });
    const late = await open('cy');
    expect(chat.server.messages.get(post.id).text).toContain('One answer each');

    const reveal = structuredClone(await chat.runOut(post));
    expect(await chat.tap(reveal, 'Why', 'cy')).toContain('1 said E>C\n1 said E>D (right)');
    expect(await chat.tap(late.messages[0], 'Submit no markers', 'cy')).toContain('Too late');
    const review = await chat.tap(reveal, 'How did I do?', 'bob');
    expect(plain(review)).toMatch(/You said: E>C.*A right answer: E>D.*could take A-E-C-F, 2\+3\+4=9/s);
    expect(markersIn({ text: review })).toEqual(['E>C']);
  });

  it("holds the largest round's tunnels, and a marker at every place, within the platform's limits", async () => {
    const chat = await startQuizChat(platform);
    const post = await chat.start({ input: formatInput([LARGEST]), mode: 'place', seconds: 3000 });
    const panelIn = ({ messages }) =>
      structuredClone(
        messages.find(({ buttons }) => buttons.some(({ label }) => label.startsWith('Submit'))),
      );
    const first = panelIn(await chat.press({ messages: [post] }, 'Answer'));
    const second = panelIn(await chat.press({ messages: [first] }, 'Places Q-AM'));
    const options = [...first.buttons, ...second.buttons].filter(({ label }) => label.includes('(time'));
    expect(new Set(options.map(({ label }) => label)).size).toBe(100);
    // The state that a tap on each of these would leave.
    const picks = options
      .filter(({ label }) => label.endsWith('(time 1)'))
      .map(({ action }) => action.split(':'));
    const state = Buffer.concat(picks.map(([, , pick]) => Buffer.from(pick, 'base64url'))).toString(
      'base64url',
    );
    const full = await chat.act(() => chat.server.press(second, picks[0].with(2, state).join(':')));
    expect(chat.privately(await chat.press(full, 'Submit 39 markers'))).toContain('AM>AN');
    const reveal = await chat.runOut(post, 3000);
    expect(await chat.tap(reveal, 'How did I do?', 'ann')).toContain('Partly right');
  });

  it('spreads the answers without names, and tells each player privately how they did', async () => {
    const chat = await startQuizChat(platform);
    const post = await chat.start({ input: FIRST });
    const answers = { ann: '8, one marker', bob: '(9, 0)', cy: '9-0', di: '8 0' };
    for (const [user, typed] of Object.entries(answers)) await chat.answer(post, user, typed);
    const tooSoon = post.buttons[0].action.replace('ask', 'review');
    expect((await chat.act(() => chat.server.press(post, tooSoon))).text).toContain('not revealed yet');
    const reveal = structuredClone(await chat.runOut(post));
    expect(await chat.tap(reveal, 'Why', 'ed')).toContain(
      '2 said time 9, 0 markers\n1 said time 8, 0 markers\n1 said time 8, 1 marker (right)',
    );
    expect(reveal.text).not.toMatch(/bob|cy/);
    for (const [user, told] of Object.entries({
      ann: /Right! You said: time 8, 1 marker.*You earned 1\d\d points/s,
      bob: /Not right.*The right answer: time 8, 1 marker \(E>D\).*There is a faster way.*No points/s,
      di: /Partly right.*With no marker, a wizard could take A-E-C-F/s,
      ed: /You did not answer.*Without E>D/s,
    }))
      expect(plain(await chat.tap(reveal, 'How did I do?', user))).toMatch(told);
    const notifications = chat.server
      .shown()
      .flatMap(({ onlyFor, notification }) => (onlyFor && onlyFor !== 'ed' && notification) || []);
    expect(notifications.join()).not.toMatch(/time \d/);
  });

  it('says why an answer gave the leaderboard nothing', async () => {
    const chat = await startQuizChat(platform);
    async function play(options, user: string) {
      const post = await chat.start(options);
      await chat.answer(post, user, (await chat.workOut(post)).right);
      await chat.control(post, 'Reveal');
      const reveal = await chat.shows(post, /revealed/);
      return plain(`${reveal.text}\n${await chat.tap(reveal, 'How did I do?', user)}`);
    }
    await play({ input: FIRST }, 'ann');
    expect(await play({ input: FIRST }, 'ann')).toMatch(/paid ann before.*paid you in this team/s);
    expect(await play({}, 'host')).toMatch(/Only the host answered.*count as solo practice/s);
  });

  it("takes wishes in a team round's form, where giving up ends nothing", async () => {
    const chat = await startQuizChat(platform);
    chat.server.nicknames.set('host', 'Merlin');
    await chat.mention('quiz', { user: 'host' });
    const post = structuredClone(await chat.server.waitFor(/hosted by Merlin/));
    expect(await chat.answer(post, 'host', 'I give up')).toContain('You can still answer');
    expect(await chat.answer(post, 'ann', 'hint please')).toContain('one fastest route is');
    expect(await chat.answer(post, 'ann', '1,000')).toContain('did not use up');
    expect((await chat.mention('8 1')).labels).toContain('Answer 8 1');
    expect(await chat.answer(post, 'ann', '8 1!')).toContain('Answer saved');
  });

  it('plays by message in a direct message, to the newest open round', async () => {
    const chat = await startQuizChat(platform);
    const send = async (text: string) => plain((await chat.mention(text, ALONE)).text);
    expect(await send('8 1')).toContain('no round is open here');
    await chat.start({ input: FIRST, mode: 'place' }, ALONE);
    const choice = await chat.start({ mode: 'choice', difficulty: 'easy' }, ALONE);
    expect(await send('1')).toContain('did not use up');
    expect(await send('99 1')).toContain('not one of the options');
    expect(await send('thanks')).not.toContain('did not use up');
    expect(await send((await chat.workOut(choice)).right)).toContain('That is right');
    expect(await send('what does A>B mean?')).toMatch(/even a slow one.*did not use up/s);
    expect(await send('mark E to C')).toContain('Answer saved: E>C');
    expect(await send('why?')).toContain('could take A-E-C-F');
    expect(await send('next')).toContain('Mark as few tunnels');
    expect(await send("I don't know")).toMatch(/revealed.*You did not answer/s);
  });

  it('ends a solo match with its total, even of nothing', async () => {
    const chat = await startQuizChat(platform);
    await chat.start({ input: SAMPLE, rounds: 2 }, ALONE);
    expect(plain((await chat.mention('1 1', ALONE)).text)).toContain('Total: 0 points');
    expect((await chat.mention('next', ALONE)).text).toContain('round 2 of 2');
    expect(plain((await chat.mention('10 3', ALONE)).text)).toMatch(
      /The match is over\nYou won \d+ points, with 1 of 2 right/,
    );
  });

  it('takes the buttons and forms of the first release, whose choice rounds have ten options', async () => {
    const chat = await startQuizChat(platform);
    const placing = await chat.start({ input: FIRST, mode: 'place' });
    const id = placing.buttons[0].action.replace(/^ask:/, '');
    const round = await chat.bot.game.queries.rounds.find(id);
    await chat.press(await chat.press({ messages: [placing] }, 'Answer'), 'Type instead');
    expect(
      chat.server.calls.map(({ raw }) => decodeURIComponent(String(raw).replace(/%(?!3A)/g, ''))).join(),
    ).toContain(`answer:${id}`);

    const choices = [7, 8].map((time) => [0, 1, 2, 3, 4].map((count) => ({ time, count })));
    await chat.bot.game.rounds.startMatch('old', {
      ...round,
      host: undefined,
      mode: 'choice',
      puzzles: [{ ...round.puzzle, choices }],
    });
    const post = await chat.server.waitFor(/Tap the fastest/);
    expect(post.buttons[9].action).toMatch(/^answer:\w+:9$/);
    expect(await chat.tap(post, 'time 8, 4 markers', 'ann')).toContain('time 8, 4 markers');
  });
});

it('keeps the drawing of a hard round in its one Discord message, where no picture can show', async () => {
  const chat = await startQuizChat('discord');
  chat.server.hindrances.set(chat.server.channelId(), ['Attach Files']);
  for (let round = 0; round < 4; round++) {
    const post = await chat.start({ difficulty: 'hard', mode: 'choice' });
    for (const { text, files } of [post, await chat.runOut(post)]) {
      expect(readDrawing(text).tunnels.length).toBeGreaterThan(20);
      expect(Object.keys(files).filter((name) => name.endsWith('.txt'))).toEqual([]);
    }
  }
});

describe('playing in the terminal', () => {
  it('places markers from the panel', async () => {
    const chat = await startTerminal();
    const panel = await pickInPanel(
      chat,
      await chat.press(await chat.mention(`quiz mode:place ${FIRST_FLAT}`), 'Answer'),
    );
    expect(panel.text).toContain('Mark a tunnel:');
    await chat.mention('how to play');
    expect((await chat.mention('a>e')).text).toContain('Your markers: E to D, A to E');
    await chat.mention('undo');
    expect((await chat.mention('submit')).text).toMatch(/Answer saved: E>D.*That is right/s);
    expect((await chat.mention('how did I do')).text).toContain('Right! You said: E>D');
  });

  it('gives a typed answer to the newer of two rounds, though it is a button of the older', async () => {
    const chat = await startTerminal();
    const older = await chat.workOut(await chat.mention('quiz easy choice'));
    const newer = await chat.workOut(await chat.mention('quiz hard'));
    expect((await chat.mention(older.choice)).text).toContain(`revealed: time ${newer.time}`);
    expect((await chat.mention(older.right)).text).toContain('That is right');
  });
});
