import { describe, expect, it } from 'vitest';
import { startBareChat } from '../../support/bare-chat.js';
import { DATABASES, useDatabase } from '../../support/databases.js';

const BOB = { user: 'bob' };

describe.each(DATABASES)('a saved input on %s', (kind) => {
  const database = useDatabase(kind);
  const open = async () => startBareChat({ environment: { DATABASE_URL: await database.createUnshared() } });

  describe.each([
    ['solve privately sample', {}, 'Why'],
    ['solve privately sample', {}, 'Next'],
    ['solve sample', { isDirect: true }, 'Why'],
  ])('of "%s" %j, behind %s', (typed, where, label) => {
    it('opens for its owner', async () => {
      const answer = await (await open()).say(typed, where);
      expect((await answer.press(label, where)).text).toContain('Data set');
    });

    it('is closed to a teammate', async () => {
      const answer = await (await open()).say(typed, where);
      expect((await answer.press(label, BOB)).text).toContain('expired');
    });
  });

  it('keeps a refused private input from a teammate', async () => {
    const refused = await (await open()).say('solve privately 2 A 1 Z 5 B 0 0');
    expect((await refused.press('Edit and retry', BOB)).text).toContain('expired');
  });

  it('opens for a teammate if it was answered in public', async () => {
    const answer = await (await open()).say('solve sample');
    expect((await answer.press('Why', BOB)).text).toContain('Data set');
  });

  it('knows a private answer that an earlier version saved', async () => {
    const { inputs } = (await open()).bot.store;
    const ann = { team: 'home', user: 'ann' };
    const id = await inputs.save(ann, 'answer', { text: '', solutions: [], quizVenue: { team: 'home' } });
    expect(await inputs.find(ann, 'answer', id)).toBeDefined();
    expect(await inputs.find({ ...ann, ...BOB }, 'answer', id)).toBeUndefined();
  });
});
