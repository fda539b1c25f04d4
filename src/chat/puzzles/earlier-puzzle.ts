import { Refusal } from '../../base/refusal.js';
import { withTimeout } from '../../base/timeout.js';
import { printable } from '../../base/words.js';
import { mayHoldDataSet } from '../../puzzle/input/find-start.js';
import { type LastPuzzle, type LastRequest, MINUTES_REMEMBERED } from '../../store/inputs/last-puzzles.js';
import type { Saved } from '../../store/inputs/saved-inputs.js';
import type { ReadContext, SafeContext } from '../command.js';
import type { ParentMessage, Request } from '../request.js';
import { classifyFiles, type PuzzleInput, withNotes } from './puzzle-input.js';

/** The action of the Why button, which every saved answer has. */
export const WHY = 'why';
/** What the entry in a message's own menu is called. */
export const MESSAGE_COMMAND = 'Solve tunnels';
/** A form can be opened only within three seconds, so a slow database is not waited for. */
const RECALL_TIMEOUT_MS = 1000;

/** The puzzle that a request without one is about. */
export interface EarlierPuzzle {
  readonly inputs: readonly PuzzleInput[];
  /** The one that was last shown. */
  readonly dataSet?: number;
}

/**
 * With `undefined`, it forgets the last puzzle, so that a follow-up to an invalid paste does not use an older one.
 * It never rejects, so that a failure here cannot lose the answer.
 */
export async function rememberPuzzle(
  puzzle: LastPuzzle | undefined,
  { store: { lastPuzzles }, request: { origin, replyThread }, log }: SafeContext,
): Promise<void> {
  const thread = replyThread ?? origin.thread;
  await Promise.all([
    puzzle ? lastPuzzles.remember(origin, { ...puzzle, thread }) : lastPuzzles.forget(origin),
    puzzle && thread && !puzzle.isPrivate && lastPuzzles.rememberInThread(origin, thread, puzzle),
  ]).catch((err: unknown) => log.warn({ err }, 'Could not remember a puzzle'));
}

/** Saves a command with its puzzle and its privacy. Gives the id, or undefined if it could not be saved. */
export function saveDraft(
  { command, options }: LastRequest,
  { store, request, isPrivate, log }: SafeContext,
): Promise<string | undefined> {
  const draft = { command, options: isPrivate ? { private: 'yes', ...options } : options };
  return store.inputs
    .save({ ...request.origin, isPrivate }, 'draft', draft)
    .catch((err: unknown) => void log.warn({ err }, 'Could not save a draft'));
}

/** Remembers a puzzle that was only checked or drawn, and so has no saved answer. */
export async function rememberUnsolved(
  command: 'check' | 'draw',
  { input, dataSet, dataSets }: { input: string; dataSet: number; dataSets?: number },
  context: SafeContext,
): Promise<void> {
  const id = await saveDraft({ command, options: { input } }, context);
  const puzzle = {
    dataSet,
    dataSets,
    isDraft: true,
    isAnswerHidden: command === 'draw',
    isPrivate: !!context.isPrivate,
  };
  await rememberPuzzle(id ? { id, ...puzzle } : undefined, context);
}

export function withRecallTimeout<Value>(recalling: Value | Promise<Value>): Promise<Value | undefined> {
  return withTimeout(Promise.resolve(recalling), RECALL_TIMEOUT_MS).catch(() => undefined);
}

export function recallPuzzle({ store, request }: ReadContext): Promise<ReadContext['lastPuzzle']> {
  return withRecallTimeout(store.lastPuzzles.recall(request.origin));
}

/** A saved answer, or the puzzle of a draft. */
export async function loadInput(
  id: string,
  { store: { inputs }, reserve, request: { origin } }: ReadContext,
): Promise<(Partial<Saved['answer']> & { text: string }) | undefined> {
  const answer = await inputs.find(origin, 'answer', id, reserve);
  const text = answer?.text ?? (await inputs.find(origin, 'draft', id, reserve))?.options.input;
  return text === undefined ? undefined : { ...answer, text };
}

async function findSaved(
  { id, dataSet }: Pick<LastPuzzle, 'id' | 'dataSet'>,
  describe: (name: string) => string,
  context: SafeContext,
): Promise<EarlierPuzzle | undefined> {
  const saved = await loadInput(id, context);
  if (!saved) return undefined;
  const { text, fileName, solutions } = saved;
  const notes = [describe(fileName === undefined ? '' : ` (${printable(fileName)})`)];
  return { inputs: [{ fileName, solutions, notes, read: async () => text }], dataSet };
}

const describeLast = (name: string): string =>
  `This is about your last puzzle here${name}, which I remember for ${MINUTES_REMEMBERED} minutes.`;

async function findInThread(context: SafeContext): Promise<EarlierPuzzle | undefined> {
  const { origin } = context.request;
  if (!origin.thread) return undefined;
  const puzzle = await withRecallTimeout(context.store.lastPuzzles.recallInThread(origin, origin.thread));
  return puzzle && findSaved(puzzle, (name) => `This is about the puzzle of this thread${name}.`, context);
}

async function findInParent(
  { text, files, actions = [] }: ParentMessage,
  context: SafeContext,
): Promise<EarlierPuzzle | undefined> {
  const note = 'This is about the message that you replied to.';
  // The buttons of one of the bot's own answers name its saved input, and then a data set.
  const [, id, dataSet] = actions.map((action) => action.split(':')).find(([name]) => name === WHY) ?? [];
  if (id) return findSaved({ id, dataSet: Number(dataSet) }, () => note, context);
  const { texts, notes, refusal } = classifyFiles(files);
  const inputs = [...(mayHoldDataSet(text) ? [{ read: async () => text }] : []), ...texts];
  if (inputs.length === 0 && refusal) throw refusal;
  return inputs.length > 0 ? { inputs: withNotes(inputs, [note, ...notes]) } : undefined;
}

/** Gives the sender's last puzzle, unless the request replies to another message and so is about that. */
export function lastPuzzleIfRelevant(
  last: ReadContext['lastPuzzle'],
  { readParent, isThreadChannel, origin }: Request,
): ReadContext['lastPuzzle'] {
  const isSameThread = last?.thread !== undefined && last.thread === origin.thread;
  return !readParent || isThreadChannel || isSameThread ? last : undefined;
}

export const hasEarlierPuzzle = ({ lastPuzzle, request }: ReadContext): boolean =>
  !!(lastPuzzle || request.readParent);

/** The context's last puzzle, and otherwise the thread's or the one replied to. */
export async function findEarlierPuzzle(context: SafeContext): Promise<EarlierPuzzle> {
  const { lastPuzzle, request } = context;
  if (lastPuzzle || !request.readParent) {
    const saved = lastPuzzle && (await findSaved(lastPuzzle, describeLast, context));
    if (saved) return saved;
    throw new Refusal({ problem: 'I no longer have your last puzzle.', fix: 'Send it again.' });
  }
  const inThread = await findInThread(context);
  const parent = inThread ? undefined : await request.readParent();
  const found = inThread ?? (parent && (await findInParent(parent, context)));
  if (found) return found;
  // Never fall back to another puzzle, or the channel would see an answer that nobody asked for.
  throw new Refusal({
    problem: 'I cannot read a puzzle in the message that you replied to.',
    fix: `Choose ${MESSAGE_COMMAND} in that message's own menu, or paste the puzzle here. See /markers help for more.`,
  });
}
