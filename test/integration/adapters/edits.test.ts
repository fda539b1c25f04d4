import { describe, expect, it } from 'vitest';
import { MINUTE } from '../../../src/base/clock.js';
import { CHAT_PLATFORMS, startChat } from '../../support/harness.js';
import { until } from '../../support/loopback.js';
import { FIRST_FLAT } from '../../support/systems.js';

const SLIP = '2 A 1 B five B 0 0';
const answers = ({ server }) => server.shown().filter(({ text }) => /Answers/.test(text));

describe.each(CHAT_PLATFORMS)('an edited request on %s', (platform) => {
  async function ask(text: string, actor = {}, environment = {}) {
    const chat = await startChat(platform, { environment });
    let id: string;
    await chat.act(async () => {
      id = await chat.server.mention(text, actor);
    });
    return {
      ...chat,
      id,
      async edit(edited: string) {
        // Two edits in one millisecond would have the same timestamp.
        const now = Date.now();
        await until(() => Date.now() > now + 1);
        return chat.act(() => chat.server.edit(id, edited, actor));
      },
    };
  }

  it.each([{}, { isDirect: true }])(
    'is answered again in place of its earlier reply, from %j',
    async (actor) => {
      const chat = await ask(SLIP, actor);
      expect((await chat.edit('2 A 1 B 5 B 0 0')).text).toContain('5 0');
      // Slack cannot take back a refusal that only the asker could see.
      if (platform === 'discord' || actor.isDirect)
        expect(chat.server.shown().filter(({ text }) => text.includes('five'))).toEqual([]);
      const [{ id }] = answers(chat);
      await chat.edit(FIRST_FLAT);
      expect(answers(chat)).toMatchObject([{ id, text: expect.stringContaining('8 1') }]);
      await expect
        .poll(() => chat.server.shown().flatMap(({ alt }) => alt ?? []))
        .toEqual([expect.stringContaining('6 places')]);
    },
  );

  it('is not answered again for a pin or a preview, before an edit or after', async () => {
    const actor = { isDirect: true };
    const chat = await ask(SLIP, actor);
    for (const next of [FIRST_FLAT, 'help']) {
      const { revision } = chat.server;
      await chat.server.touch(chat.id, actor);
      // Events keep their order, so the pin has been handled once this has.
      await chat.server.mention('stats', actor);
      await chat.server.waitFor(/no results/, revision);
      expect(chat.server.shown(revision)).toMatchObject([{ text: expect.stringContaining('no results') }]);
      await chat.edit(next);
    }
  });

  it('is not answered for a pin that repeats the time of an old edit', async () => {
    const chat = await startChat(platform);
    const actor = { isDirect: true };
    const id = await chat.server.say(FIRST_FLAT);
    await chat.server.edit(id, FIRST_FLAT, actor, Date.now() - 11 * MINUTE);
    await chat.mention('stats', actor);
    // Stopping waits for every request that has been taken.
    await chat.bot.stop();
    expect(chat.server.shown()).toMatchObject([{ text: expect.stringContaining('no results') }]);
  });

  it('is answered when the edit adds the mention', async () => {
    const chat = await startChat(platform);
    const id = await chat.server.say(FIRST_FLAT);
    expect((await chat.act(() => chat.server.edit(id, FIRST_FLAT))).text).toContain('8 1');
  });

  it('leaves nothing in public once it asks for privacy', async () => {
    const chat = await ask(FIRST_FLAT);
    expect((await chat.edit(`private ${FIRST_FLAT}`)).text).toContain('8 1');
    await expect.poll(() => chat.server.shown().filter(({ onlyFor }) => !onlyFor)).toEqual([]);
  });

  it('keeps its answer while it is told to wait, and replaces both afterwards', async () => {
    const chat = await ask(FIRST_FLAT, { isDirect: true }, { REQUESTS_PER_MINUTE: '1' });
    expect((await chat.edit('2 A 1 B 5 B 0 0')).text).toContain('Try again');
    expect(answers(chat)).toMatchObject([{ text: expect.stringContaining('8 1') }]);
    chat.skip(MINUTE);
    await chat.edit('2 A 1 B 6 B 0 0');
    await expect
      .poll(() => chat.server.shown().filter(({ text }) => /Answers|Try again/.test(text)))
      .toMatchObject([{ text: expect.stringContaining('6 0') }]);
  });

  it('starts no second round', async () => {
    const chat = await ask('quiz');
    expect((await chat.edit('quiz hard')).text).toContain('started already');
    expect(await chat.bot.game.queries.rounds.locks()).toHaveLength(1);
  });
});
