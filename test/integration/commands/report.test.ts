import { describe, expect, it } from 'vitest';
import { DAY } from '../../../src/base/clock.js';
import { MAX_REPORT_ANSWERS, withinLimit } from '../../../src/game/standings/report.js';
import { parse, solve } from '../../../src/index.js';
import { DATABASES, useDatabase } from '../../support/databases.js';
import { CHAT_PLATFORMS } from '../../support/harness.js';
import { startQuizChat } from '../../support/quiz-chat.js';
import { newEntry, newRound, openRound, openStore, playRound } from '../../support/stores.js';

const plain = ({ text }) => text.replace(/[*\\\u200b]/g, '').replaceAll('&gt;', '>');
const COACH = { user: 'mod' };
/** Its answer is the given time, with 2 markers. */
const puzzleOf = (time: number) => `4 A 2 B 2 C 50 B 2 C 1 D 90 C 1 D ${time - 3} D 0 0`;

async function startTeam(platform) {
  const chat = await startQuizChat(platform);
  async function play(time: number, answers: Record<string, string>) {
    const post = await chat.start({ input: puzzleOf(time), seconds: 600 });
    for (const [user, typed] of Object.entries(answers)) await chat.answer(post, user, typed);
    await chat.runOut(post);
    await chat.catchUp();
  }
  return { ...chat, play, report: (options = {}) => chat.command('report', options, COACH) };
}

describe.each(CHAT_PLATFORMS)('the report on %s', (platform) => {
  it('says who played, who has stopped, and what was missed', async () => {
    const chat = await startTeam(platform);
    await chat.play(7, { ann: '7 2', old: '7 2' });
    chat.skip(20 * DAY);
    await chat.play(8, { ann: '8 2', bob: '8 1' });
    await chat.play(9, { ann: '9 3', bob: '9 1', cy: '9 1' });
    const seen = await chat.report();
    expect(seen.isPrivate).toBe(true);
    expect(plain(seen)).toContain('4 players in 3 rounds: ann (3), bob (2), ');
    expect(plain(seen)).toContain('Stopped (no answer for 14 days): old.');
    expect(plain(seen)).toMatch(/Right answers: \w+ 43% of 7\./);
    expect(plain(seen)).toMatch(
      /1\. Missed by 3 of 3.*\n2 said time 9, 1 marker\..*a wizard could take A-B-D.*\n2\. Missed by 1 of 2/,
    );
    const { systems } = parse(seen.files['markers.in'].toString());
    expect(systems.map((system) => solve(system).time)).toEqual([9, 8]);
    expect(plain(await chat.report({ period: 'week' }))).toContain('3 players in 2 rounds');
  });

  it('has a file with a row for each answer, and nothing that was typed', async () => {
    const chat = await startTeam(platform);
    await chat.play(7, { '=cmd()': '7 2', bob: '4321 1' });
    const [header, ...rows] = (await chat.report()).files['report.csv'].toString().trim().split('\r\n');
    expect(header).toBe('date,kind,difficulty,player,points,hint,seconds');
    expect(rows.toSorted()).toEqual([
      expect.stringMatching(/^[\d-]{10} [\d:]{8},quiz,\w+,'=cmd\(\),1\d\d,no,[\d.]+$/),
      expect.stringMatching(/^[\d-]{10} [\d:]{8},quiz,\w+,bob,0,no,[\d.]+$/),
    ]);
  });

  it('keeps back a lone answer, and any answer to an open round', async () => {
    const chat = await startTeam(platform);
    await chat.play(7, { ann: '4321 1' });
    await chat.answer(await chat.start({ input: puzzleOf(8) }), 'bob', '8 2');
    const text = plain(await chat.report());
    expect(text).toContain('1 player in 1 round: ann (1).');
    expect(text).not.toContain('4321');
  });

  it('is refused to anyone but a moderator', async () => {
    const chat = await startTeam(platform);
    await chat.play(7, { ann: '7 2', bob: '7 1' });
    const seen = await chat.command('report', {}, { user: 'ann' });
    expect(seen.text).toContain('Only a moderator');
    expect(Object.keys(seen.files)).toEqual([]);
  });

  it('says when there is nothing to report', async () => {
    const chat = await startTeam(platform);
    expect(plain(await chat.report())).toContain('no revealed round has an answer');
  });
});

describe.each(DATABASES)("the report's answers on %s", (database) => {
  const databases = useDatabase(database);

  it("are the team's own, from closed quizzes and daily puzzles in the period", async () => {
    let now = 2 ** 41;
    const store = await openStore(await databases.createUnshared(), () => now++);
    const entries = [newEntry('ann')];
    await playRound(store, newRound('last season'), entries);
    await store.game.standings.endSeason({ bot: 'bot', team: 'home', channel: 'general' }, 1);
    await playRound(store, newRound('quiz'), entries);
    await playRound(store, newRound('daily', { source: 'daily' }), entries);
    await playRound(store, newRound('away', { team: 'away' }), entries);
    await playRound(store, newRound('practice', { source: 'generated', host: 'ann' }), entries);
    await openRound(store, newRound('cancelled'));
    await store.entries.answer('cancelled', newEntry('ann'), 0);
    await store.lifecycle.end(newRound('cancelled'), 'cancelled');
    const roundsIn = async (period, limit = 10) =>
      (await store.standings.answers('home', period, limit)).map(({ round }) => round.id);
    expect(await roundsIn('all')).toEqual(['daily', 'quiz', 'last season']);
    expect(await roundsIn('season')).toEqual(['daily', 'quiz']);
    expect(await roundsIn('all', 1)).toEqual(['daily']);
  });
});

it('leaves out a round that the limit would cut in two', () => {
  const answers = Array.from({ length: MAX_REPORT_ANSWERS + 1 }, (_, index) => ({
    round: { id: String(Math.floor(index / 7)) },
  }));
  expect(withinLimit(answers)).toHaveLength(MAX_REPORT_ANSWERS - (MAX_REPORT_ANSWERS % 7));
});
