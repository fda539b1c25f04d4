import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { MemoryBudget } from '../../../src/chat/memory-budget.js';
import { LIMITS } from '../../../src/puzzle/input/limits.js';
import { newGate } from '../../support/gate.js';
import { CHAT_PLATFORMS, startChat } from '../../support/harness.js';
import { until } from '../../support/loopback.js';
import { FIRST } from '../../support/systems.js';

const CAUTIOUS = "don't show the answers yet";

/** Files that state the largest size, and arrive only when the gate opens. */
function largeFiles(count: number, gate) {
  const serve = (response) => gate.wait().then(() => response.end(FIRST));
  return Array.from({ length: count }, (_, index) => ({ name: `${index}.in`, size: LIMITS.bytes, serve }));
}

describe.each(CHAT_PLATFORMS)('a flood of files on %s', (platform) => {
  it('is downloaded a few at a time, while a small upload is still answered', async () => {
    const [chat, gate] = [await startChat(platform), newGate()];
    onTestFinished(() => gate.open());
    const reserve = vi.spyOn(MemoryBudget.prototype, 'reserve');
    for (let index = 0; index < 8; index++)
      await chat.server.mention(CAUTIOUS, { user: `user${index}`, files: largeFiles(4, gate) });
    await until(() => reserve.mock.calls.length === 8 && gate.waiting >= 4);
    expect((await chat.mention('', { files: [{ name: 'small.in', content: FIRST }] })).text).toContain('8 1');
    expect(gate.waiting).toBe(4);
    const { labels } = await chat.act(() => gate.open(), 8);
    expect(labels.filter((label) => label === 'Solve here')).toHaveLength(8);
  });

  it('is refused before any download if it is too large to keep behind buttons', async () => {
    const [chat, gate] = [await startChat(platform), newGate()];
    gate.open();
    expect((await chat.mention(CAUTIOUS, { files: largeFiles(10, gate) })).text).toMatch(
      /10 MiB.*solve private/s,
    );
    expect(gate.waiting).toBe(0);
    const advised = await chat.mention('solve private', { files: largeFiles(10, gate) });
    expect(advised.messages.filter(({ text }) => text.includes('8 1'))).toHaveLength(10);
  });
});

it('counts a saved input against the budget, whatever loads it', async () => {
  const chat = await startChat('discord');
  const files = [{ name: 'markers.in', content: FIRST.slice(0, -2).repeat(1200) }];
  const offered = await chat.mention(CAUTIOUS, { files });
  const answered = await chat.mention('', { files });
  const reserve = vi.spyOn(MemoryBudget.prototype, 'reserve');
  for (const load of [
    () => chat.press(answered, 'Next'),
    () => chat.mention('explain'),
    () => chat.press(offered, 'Solve here'),
  ]) {
    reserve.mockClear();
    expect((await load()).text).toContain('of 1,200');
    expect(reserve.mock.lastCall[0]).toBeGreaterThan(files[0].content.length);
  }
});
