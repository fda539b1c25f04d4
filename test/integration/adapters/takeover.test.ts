import { describe, expect, it, vi } from 'vitest';
import { DAY, HOUR } from '../../../src/base/clock.js';
import { UNSERVED_AFTER_MS } from '../../../src/store/teams/teams.js';
import { CHAT_PLATFORMS } from '../../support/harness.js';
import { startQuizChat } from '../../support/quiz-chat.js';

const MODERATOR = { user: 'mod' };

describe.each(CHAT_PLATFORMS)('a new app on %s', (platform) => {
  async function open() {
    const chat = await startQuizChat(platform);
    const { db, teams } = chat.bot.store;
    const team = chat.server.teamId();
    const { bot } = await vi.waitUntil(() => db.find('teams', { team }), 20_000);
    return {
      ...chat,
      /** The loopback server has one app, so what it did so far is put down to an earlier one. */
      async giveAllToOldApp() {
        await chat.catchUp();
        const old = `${bot}0`;
        await teams.recordPresent(old, [team]);
        for (const table of ['rounds', 'dailies'] as const) await db.update(table, { team }, { bot: old });
        await chat.catchUp();
      },
      async wait(milliseconds: number) {
        const { revision } = chat.server;
        chat.skip(milliseconds);
        await chat.catchUp();
        return revision;
      },
      isRemoved: async () => !(await teams.presentFor(bot)).includes(team),
      isOnRecord: async () => (await teams.membershipsIn([team])).length > 0,
    };
  }

  it('posts an open round anew, takes answers there, and leaves the old post alone', async () => {
    const chat = await open();
    const old = await chat.start({ seconds: 600 });
    await chat.hasPicture(old);
    await chat.giveAllToOldApp();
    const { revision } = chat.server.messages.get(old.id);
    const again = await chat.server.waitFor(/One answer each/, await chat.wait(UNSERVED_AFTER_MS));
    expect(again.id).not.toBe(old.id);
    expect(await chat.answer(again, 'ann', '8 1')).toContain('saved');
    await chat.runOut(again);
    expect(chat.server.messages.get(old.id).revision).toBe(revision);
  });

  it('offers Resume anew for a paused match', async () => {
    const chat = await open();
    const old = await chat.start({ rounds: 2 });
    const round = await chat.bot.store.db.find('rounds', { state: 'open' });
    await chat.bot.store.db.update('rounds', { match_id: round.match_id }, { paused_at: round.opened_at });
    await chat.runOut(old);
    await chat.giveAllToOldApp();
    const since = await chat.wait(UNSERVED_AFTER_MS);
    const again = await chat.server.waitFor(/paused/i, since);
    expect(again.id).not.toBe(old.id);
    await chat.press({ messages: [again] }, 'Resume', { user: 'host' });
    await chat.server.waitFor(/round 2 of 2/, since);
  });

  it('reveals a round that ran out meanwhile in one new post', async () => {
    const chat = await open();
    const old = await chat.start();
    await chat.giveAllToOldApp();
    const since = await chat.wait(HOUR);
    await chat.server.waitFor(/revealed/, since);
    await chat.catchUp();
    const posts = chat.server.shown(since).filter(({ text }) => /revealed|is over/.test(text));
    expect(posts).toHaveLength(1);
    expect(posts[0].id).not.toBe(old.id);
  });

  it('says that it takes over the daily puzzle, and posts the next one', async () => {
    const chat = await open();
    await chat.mention('daily 9am UTC', MODERATOR);
    await chat.giveAllToOldApp();
    if (platform === 'slack') chat.server.unjoined.add(chat.server.channelId());
    await chat.wait(UNSERVED_AFTER_MS);
    await chat.server.waitFor(/I replace the earlier app/);
    for (let half = 0; half < 2; half++) await chat.wait(DAY / 2);
    expect((await chat.server.waitFor(/One answer each/)).channel).toBe(chat.server.channelId());
  });

  it('takes the daily puzzle at once on "daily on"', async () => {
    const chat = await open();
    await chat.mention('daily 9am UTC', MODERATOR);
    await chat.giveAllToOldApp();
    await chat.mention('daily on', MODERATOR);
    const [{ destination }] = await chat.bot.game.queries.dailies.inTeam(chat.server.teamId());
    expect(chat.bot.game.displays.bots).toEqual([destination.bot]);
  });

  it('erases a team that removes it, although the old app never heard of that', async () => {
    const chat = await open();
    await chat.giveAllToOldApp();
    if (platform === 'discord') chat.server.removeFrom('home');
    else {
      chat.server.tokens.clear();
      await chat.server.event({ type: 'app_uninstalled' });
    }
    await expect.poll(chat.isRemoved).toBe(true);
    await chat.wait(31 * DAY);
    await chat.bot.store.removeExpired();
    expect(await chat.isOnRecord()).toBe(false);
  });
});
