// Plays a quiz as a person would: from what the post shows, and nothing else.
import { solve } from '../../src/index.js';
import { formatInput, formatPlacement } from '../../src/puzzle/format.js';
import { placeOf } from '../../src/puzzle/system.js';
import { type Actor, buttonIn, type LoopbackPlatform, type Shown, until } from './loopback.js';
import { readDrawing } from './read-drawing.js';

const QUESTION = /One answer each/;

export function workOut({ text }: Pick<Shown, 'text'>) {
  const drawn = readDrawing(text);
  const tunnels = drawn.tunnels.map(({ from, to, time }) => ({ from: placeOf(from), to: placeOf(to), time }));
  const system = { places: Math.max(...tunnels.map(({ to }) => to)) + 1, tunnels };
  const { time, markers } = solve(system);
  return {
    input: formatInput([system]),
    time,
    right: `${time} ${markers.length}`,
    rightTime: `${time} ${markers.length + 1}`,
    wrong: `${time + 1} 0`,
    choice: `time ${time}, ${markers.length} marker${markers.length === 1 ? '' : 's'}`,
    placement: formatPlacement(markers),
  };
}

/** For a bot in another process. The drawing is behind a button where the picture shows. */
export async function workOutOn(server: LoopbackPlatform, post: Shown, actor: Actor = {}) {
  if (post.text.includes('```')) return workOut(post);
  const { revision } = server;
  await server.press(post, buttonIn([post], 'Text drawing').action, { ...actor, user: 'reader' });
  return workOut(await server.waitFor(/^```/, revision));
}

/** A copy, since the server changes a message in place and a slow player still sees its old buttons. */
export async function questionOn(server: LoopbackPlatform, since = 0) {
  return structuredClone(await server.waitFor(QUESTION, since));
}

/** The same, where rounds are open in more than one channel. */
export async function questionIn(server: LoopbackPlatform, place: Actor, since: number) {
  const isHere = ({ text, channel }: Shown) => QUESTION.test(text) && channel === server.channelId(place);
  return structuredClone(await until(() => server.shown(since).find(isHere), 'the question'));
}

export async function openAnswerForm(server: LoopbackPlatform, post: Shown, actor: Actor) {
  const forms = server.forms.length;
  await server.press(post, buttonIn([post], 'Answer').action, actor);
  return until(() => server.forms[forms], 'the answer form');
}

/** For a bot in another process. */
export async function reveal(server: LoopbackPlatform, post: Shown, actor: Actor) {
  const { revision } = server;
  await server.press(post, buttonIn([post], 'Host').action, actor);
  const isPanel = ({ onlyFor, buttons }: Shown) =>
    onlyFor === actor.user && buttons.some(({ label }) => label === 'Reveal');
  const panel = await until(() => server.shown(revision).find(isPanel), 'the Host panel');
  await server.press(panel, buttonIn([panel], 'Reveal').action, actor);
}

/** Resolves to the private reply. */
export async function answer(server: LoopbackPlatform, post: Shown, typed: string, actor: Actor) {
  const form = await openAnswerForm(server, post, actor);
  const { revision } = server;
  await form.submit({ answer: typed });
  return until(
    () => server.shown(revision).find(({ onlyFor, text }) => onlyFor === actor.user && text),
    'a reply',
  );
}
