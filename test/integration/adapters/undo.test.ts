import { describe, expect, it } from 'vitest';
import { SAMPLE } from '../../../src/puzzle/sample.js';
import { CHAT_PLATFORMS, startChat } from '../../support/harness.js';
import { FIRST } from '../../support/systems.js';

const FILES = [
  { name: 'a.in', content: SAMPLE },
  { name: 'b.in', content: FIRST },
];
const inPublic = ({ server }) => server.shown().filter(({ onlyFor }) => !onlyFor);

describe.each(CHAT_PLATFORMS)('Delete on %s', (platform) => {
  it('removes a reply with its picture and files, for its sender or a moderator and nobody else', async () => {
    const chat = await startChat(platform);
    for (const user of ['ann', 'mod']) {
      for (const ask of [
        () => chat.command('solve', {}, { files: FILES.slice(0, 1) }),
        () => chat.mention('', { files: FILES.slice(0, 1) }),
      ]) {
        const reply = await ask();
        expect(Object.keys(reply.files).sort()).toEqual(['markers.out', 'tunnels.png']);
        expect(await chat.press(reply, 'Delete', { user: 'bob' })).toMatchObject({
          isPrivate: true,
          text: expect.stringContaining('Only the person who asked'),
        });
        expect(inPublic(chat)).toHaveLength(reply.messages.length);
        await chat.press(reply, 'Delete', { user });
        expect(inPublic(chat)).toEqual([]);
      }
    }
  });

  it('stays with the first sender when someone else turns the page', async () => {
    const chat = await startChat(platform);
    const turned = await chat.press(await chat.command('solve', { input: SAMPLE }), 'Next', { user: 'bob' });
    const jumped = await chat.submit(await chat.press(turned, 'Go to', { user: 'bob' }), { set: '3' });
    expect((await chat.press(jumped, 'Delete', { user: 'bob' })).text).toContain('Only the person');
    await chat.press(jumped, 'Delete');
    expect(inPublic(chat)).toEqual([]);
  });

  it('is on each of several replies, and on the reply to an edited request', async () => {
    const chat = await startChat(platform);
    const { messages } = await chat.mention('', { files: FILES });
    await chat.press({ messages }, 'Delete');
    expect(inPublic(chat).flatMap(({ text }) => text.match(/\w\.in/) ?? [])).toEqual(['a.in']);
    await chat.press({ messages: inPublic(chat) }, 'Delete');
    let id: string;
    const first = await chat.act(async () => {
      id = await chat.server.mention(FIRST);
    });
    await chat.press(first, 'Delete');
    await chat.press(await chat.act(() => chat.server.edit(id, SAMPLE)), 'Delete');
    expect(inPublic(chat)).toEqual([]);
  });

  it('is not on an ephemeral reply, even after a tap, nor on a round', async () => {
    const chat = await startChat(platform);
    const secret = await chat.command('solve', { input: SAMPLE, private: true });
    expect(secret.labels).not.toContain('Delete');
    expect((await chat.press(secret, 'Next')).labels).not.toContain('Delete');
    expect((await chat.command('quiz')).labels).not.toContain('Delete');
  });

  it('works for a sender who has used up their requests', async () => {
    const chat = await startChat(platform, { environment: { REQUESTS_PER_MINUTE: '1' } });
    await chat.press(await chat.mention(FIRST), 'Delete');
    expect(chat.server.shown()).toEqual([]);
  });
});

describe('on Discord', () => {
  it('a deleted request takes its own replies with it, even while they are on their way', async () => {
    const chat = await startChat('discord');
    const kept = await chat.mention(FIRST);
    for (const actor of [{ files: FILES }, { files: FILES, isDirect: true }]) {
      const { size } = chat.server.messages;
      await chat.act(async () => chat.server.deleteRequest(await chat.server.mention('', actor), actor));
      expect(chat.server.messages.size).toBeGreaterThanOrEqual(size + 2);
      await expect.poll(() => chat.server.shown(), { timeout: 10_000 }).toEqual(kept.messages);
    }
  });

  it("a friend cannot delete a reply that a user's own installation posted in their chat", async () => {
    const chat = await startChat('discord');
    const actor = { channel: 'with a friend' };
    const reply = await chat.command('solve', { input: FIRST }, actor);
    expect((await chat.press(reply, 'Delete', { ...actor, user: 'bob' })).text).toContain('Only the person');
    await chat.press(reply, 'Delete', actor);
    expect(inPublic(chat)).toEqual([]);
  });
});
