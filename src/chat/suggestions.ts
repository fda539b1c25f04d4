// A guess becomes buttons here. Each button is saved with its sender, and makes an exact request when pressed.

import { SECOND } from '../base/clock.js';
import { type Destination, destinationOf } from '../base/destination.js';
import { Refusal } from '../base/refusal.js';
import { describeDuration, printable } from '../base/words.js';
import { decode } from '../puzzle/input/decode.js';
import { isProgramName } from '../puzzle/input/program.js';
import { INPUT_QUOTA } from '../store/inputs/saved-inputs.js';
import { type Command, postsToTeam, type ReadContext, type SafeContext, type Suggestion } from './command.js';
import { sizeOf } from './memory-budget.js';
import { expired } from './refusals.js';
import { actionId, type Reply, withNote } from './reply.js';
import {
  type Attachment,
  type ExactIntent,
  isPicture,
  type ParentMessage,
  type Person,
  type Request,
  type Values,
} from './request.js';

const SUGGESTION = 'suggestion';
/** Slack's limit. */
const MAX_LABEL_LENGTH = 75;
const MAX_INLINE_TEXT = 64 * 1024;

interface SavedFile {
  readonly name: string;
  readonly mediaType?: string;
  readonly size?: number;
  /** Empty if the text is saved apart, under `id`. */
  readonly text: string;
  readonly id?: string;
}

/** Stored as JSON, so later versions must still read it. */
interface SavedOffer {
  readonly user: string;
  /** The channel in which the sender asked, where the buttons may have gone to them by direct message. */
  readonly channel?: Destination;
  readonly intents: readonly ExactIntent[];
  readonly mentioned?: readonly Person[];
  readonly files: readonly SavedFile[];
  /** The message that the sender replied to, where a button is about its puzzle. */
  readonly parent?: Omit<ParentMessage, 'files'> & { readonly files: readonly SavedFile[] };
}

function describeOption(command: Command, name: string, value: string): string {
  const type = command.options[name]?.type;
  if (name === 'seconds') return describeDuration(Number(value) * SECOND);
  if (type === 'flag') return name;
  if (!/^\d+$/.test(value)) return value;
  return name.endsWith('s') ? `${value} ${name}` : `${name.replace('_', ' ')} ${value}`;
}

/** The label names every option that the button will give, so that it never does more than it says. */
export function suggest(command: Command, options: Values, label: string): Suggestion {
  const notInLabel = Object.entries(options)
    .filter(([name]) => name !== 'input' && name !== 'private')
    .map(([name, value]) => describeOption(command, name, value))
    .filter((words) => !label.toLowerCase().includes(words.toLowerCase()));
  return {
    label: notInLabel.length > 0 ? `${label} (${notInLabel.join(', ')})` : label,
    intent: { kind: 'command', name: command.name, options },
  };
}

/** The buttons that run a command on a puzzle: "Solve here" and "Solve privately", or "Quiz the team". */
export function puzzleSuggestions(command: Command, options: Values, { request }: ReadContext): Suggestion[] {
  const { isDirect } = request.origin;
  if (postsToTeam(command)) return [suggest(command, options, isDirect ? 'Quiz me' : 'Quiz the team')];
  const verb = command.name.replace(/^./, (letter) => letter.toUpperCase());
  const here = suggest(command, options, `${verb} here`);
  return isDirect ? [here] : [here, suggest(command, { ...options, private: 'yes' }, `${verb} privately`)];
}

/** The links to attachments expire, so their texts are kept. Pictures and programs are never read. */
async function readFiles(files: readonly Attachment[]): Promise<SavedFile[]> {
  if (sizeOf(files) > INPUT_QUOTA.user)
    throw new Refusal({
      problem: `I would ask what to do with these files, but I cannot keep more than ${INPUT_QUOTA.user / 2 ** 20} MiB until you answer.`,
      fix: 'Send fewer, or send them with only a command, such as "solve private".',
    });
  return Promise.all(
    files.map(async (file) => ({
      name: file.name,
      mediaType: file.mediaType,
      text: isPicture(file) || isProgramName(file.name) ? '' : decode(await file.read()),
    })),
  );
}

/** Large files are saved one by one, because saving them all in one row takes far more memory. */
async function saveLargeFiles(
  files: readonly SavedFile[],
  { store, request }: SafeContext,
): Promise<SavedFile[]> {
  const saved: SavedFile[] = [];
  for (const { text, ...file } of files) {
    const id =
      text.length > MAX_INLINE_TEXT
        ? await store.inputs.save({ ...request.origin, isPrivate: true }, 'file', { text })
        : undefined;
    saved.push({ ...file, size: text.length, text: id ? '' : text, id });
  }
  return saved;
}

function restoreFile({ text, id, ...file }: SavedFile, { store, request }: ReadContext): Attachment {
  async function read(): Promise<Uint8Array> {
    const saved = id ? await store.inputs.find(request.origin, 'file', id) : { text };
    if (!saved) throw expired();
    return Buffer.from(saved.text);
  }
  return { size: text.length, ...file, read };
}

/** A button's own request replies to nothing, so the parent is read now, and only if a button needs it. */
async function readParentIfNeeded(
  intents: SavedOffer['intents'],
  { request, commands }: SafeContext,
): Promise<SavedOffer['parent']> {
  const needsIt = (intent: ExactIntent): boolean =>
    intent.kind === 'command' &&
    commands.some((it) => it.name === intent.name && it.options.input && !it.needsBot);
  if (!request.readParent || request.files.length > 0 || !intents.some(needsIt)) return undefined;
  const parent = (await request.readParent()) ?? { text: '', files: [] };
  return { ...parent, files: await readFiles(parent.files).catch(() => []) };
}

/** Saves the suggestions, and adds a button for each that the reply does not have yet. */
export async function withSuggestions(
  reply: Reply,
  ranked: readonly Suggestion[],
  context: SafeContext,
): Promise<Reply> {
  const own = reply.buttons?.flat() ?? [];
  const labels = new Set<string>();
  const suggestions = ranked
    .filter(({ label }) => !own.some((button) => label.startsWith(button.label)))
    .filter(({ label }) => !labels.has(label) && labels.add(label));
  if (suggestions.length === 0) return reply;
  const { request, store, log } = context;
  const { origin, mentioned } = request;
  const intents = suggestions.map(({ intent }) => intent);
  const files = await readFiles(request.files);
  const parent = await readParentIfNeeded(intents, context);
  try {
    const offer: SavedOffer = {
      user: origin.user,
      channel: context.isPrivate && !origin.isDirect ? destinationOf(origin) : undefined,
      intents,
      mentioned,
      files: await saveLargeFiles(files, context),
      parent: parent && { ...parent, files: await saveLargeFiles(parent.files, context) },
    };
    const sender = { ...origin, isPrivate: context.isPrivate };
    const id = await store.inputs.save(sender, 'offer', { text: JSON.stringify(offer) });
    const row = suggestions.map(({ label }, index) => ({
      label: printable(label, MAX_LABEL_LENGTH),
      action: actionId(SUGGESTION, id, index),
    }));
    return { ...reply, buttons: [row, ...(reply.buttons ?? [])] };
  } catch (err) {
    if (!(err instanceof Refusal)) log.warn({ err }, 'Could not save suggestions');
    const cause = err instanceof Refusal ? err.message : 'The database is out of reach.';
    return withNote(reply, `I cannot offer buttons just now. ${cause} Use the /markers command instead.`);
  }
}

/** For a press on a suggestion, gives the request that was saved with it. Any other request is given back. */
export async function loadSuggestedRequest(context: ReadContext): Promise<Request> {
  const { request, store, reserve } = context;
  const [name, id = '', index] = request.intent.kind === 'action' ? request.intent.action.split(':') : [];
  if (name !== SUGGESTION) return request;
  const saved = await store.inputs.find(request.origin, 'offer', id, reserve);
  const offer: SavedOffer | undefined = saved && JSON.parse(saved.text);
  const intent = offer?.intents[Number(index)];
  if (!offer || !intent) throw expired();
  if (offer.user !== request.origin.user)
    throw new Refusal({
      problem: 'That button is for the person who asked.',
      fix: 'Send me a request of your own.',
    });
  const { parent, channel } = offer;
  // "Quiz the team" in a direct message is for the team that was asked. Nobody moderates that team from there.
  const isForTeam = channel && request.origin.isDirect && intent.kind === 'command' && intent.name === 'quiz';
  const restoreFiles = (files: readonly SavedFile[]): Attachment[] =>
    files.map((file) => restoreFile(file, context));
  return {
    ...request,
    ...(isForTeam && {
      origin: { ...request.origin, ...channel, isDirect: false },
      isModerator: async () => false,
    }),
    // A second tap is then a repeat of the same request, and starts no second round.
    id: actionId(SUGGESTION, id, Number(index)),
    intent,
    mentioned: offer.mentioned,
    files: restoreFiles(offer.files),
    ...(parent && { readParent: async () => ({ ...parent, files: restoreFiles(parent.files) }) }),
  };
}
