import { Busy } from '../base/busy.js';
import { MINUTE } from '../base/clock.js';
import { KeyedMutex } from '../base/keyed-mutex.js';
import { Refusal } from '../base/refusal.js';
import { withTimeout } from '../base/timeout.js';
import { TtlMap } from '../base/ttl-map.js';
import { type Command, type Context, commandNamed, type Services } from './command.js';
import { chooseDeleteAction, deleteReply, isDeleteAction } from './delivery/delete-button.js';
import { withPicture } from './delivery/pictures.js';
import { ProgressTicker } from './delivery/progress.js';
import type { RateLimiter } from './delivery/rate-limiter.js';
import { type Decision, refuse } from './interpret/decision.js';
import { interpret } from './interpret/interpret.js';
import { MemoryBudget, type Reserve, withinBudget } from './memory-budget.js';
import { rememberPuzzle } from './puzzles/earlier-puzzle.js';
import { refusedPasteReply } from './puzzles/retry.js';
import { failureReply } from './refusals.js';
import { type Reply, withNote } from './reply.js';
import type { Conversation, Request } from './request.js';
import { respond, runOnPress } from './respond.js';
import { loadSuggestedRequest } from './suggestions.js';

export type RequestOutcome = 'answered' | 'refused' | 'failed';
export type Observer = (name: string, outcome: RequestOutcome, milliseconds: number) => void;

/** Platforms allow three seconds for the first response. */
const INTERPRET_TIMEOUT_MS = 1500;
const CLAIM_TIMEOUT_MS = 4000;
const BUSY_RETRY_MS = 5000;
const REPEAT_WINDOW_MS = 15 * MINUTE;
const MAX_IN_FLIGHT = 4000;
/** Above this, names are not refreshed, which leaves the database free for answers. */
const MAX_IN_FLIGHT_FOR_NAMES = 8;
const NO_PICTURE = 'No picture this time: I am busy.';

/** The state of one request while it is handled. */
interface RequestState {
  context: Context;
  readonly conversation: Conversation;
  readonly ticker: ProgressTicker;
  /** What the metrics count it as. */
  name: string;
  outcome: RequestOutcome;
  isRepeat?: boolean;
}

const deliveryId = ({ id, revision }: Request): string => (revision ? `${id}@${revision}` : id);

function nameOf(decision: Decision): string {
  if (decision.kind === 'offer') return 'guess';
  const { intent } = decision;
  return (intent?.kind === 'action' ? intent.action.split(':')[0] : intent?.name) ?? 'none';
}

async function explainFailure(error: unknown, decision: Decision, state: RequestState): Promise<Reply> {
  const context = { ...state.context, isPrivate: decision.audience === 'private' };
  state.outcome = error instanceof Refusal ? 'refused' : 'failed';
  const intent = decision.kind === 'offer' ? decision.shown : decision.intent;
  if (!intent || !('options' in intent) || !commandNamed(intent.name, context).options.input)
    return failureReply(error, context);
  if (decision.preloaded && !decision.preloaded.lastPuzzle) await rememberPuzzle(undefined, context);
  return refusedPasteReply(error, { command: intent.name, options: intent.options }, context);
}

async function tryToOpenForm(decision: Decision, { conversation, context }: RequestState): Promise<boolean> {
  if (decision.kind !== 'form' || !conversation.openForm) return false;
  try {
    await conversation.openForm(decision.form);
    return true;
  } catch (err) {
    context.log.warn({ err }, 'Could not open a form');
    return false;
  }
}

/** Takes every request from every adapter through the same steps, and sees that each gets a reply. */
export class Dispatcher {
  private readonly inFlight = new Set<Promise<void>>();
  private readonly memory = new MemoryBudget();
  private readonly editsInPlace = new KeyedMutex();
  /** This process's recent deliveries, because platforms send some twice. */
  private readonly seen: TtlMap<true>;
  private isStopping = false;

  constructor(
    private readonly commands: readonly Command[],
    private readonly services: Services,
    private readonly rateLimiter: RateLimiter,
    private readonly observe: Observer = () => {},
  ) {
    this.seen = new TtlMap(REPEAT_WINDOW_MS, services.clock);
  }

  /** Never rejects. */
  async handle(request: Request, conversation: Conversation): Promise<boolean> {
    if (this.seen.get(deliveryId(request))) return false;
    this.seen.set(deliveryId(request), true);
    const { log, clock, game } = this.services;
    const started = Date.now();
    const ticker = new ProgressTicker(conversation, log);
    const reserve: Reserve = (bytes) => this.memory.reserve(bytes, handling);
    const context: Context = {
      ...this.services,
      commands: this.commands,
      request,
      reserve,
      receivedAt: clock(),
      report: (progress) => ticker.update(progress),
    };
    const state: RequestState = { context, conversation, ticker, name: 'none', outcome: 'answered' };
    const { origin, lookUpName = async () => origin.userName } = request;
    const handling = this.answer(state)
      .catch((err: unknown) => {
        state.outcome = 'failed';
        log.error({ err }, 'Could not reply');
      })
      .then(async () => {
        if (this.inFlight.size <= MAX_IN_FLIGHT_FOR_NAMES)
          await game.standings.refreshName(origin, lookUpName);
      })
      .catch((err: unknown) => log.debug({ err }, 'Could not refresh a name'));
    this.inFlight.add(handling);
    await handling;
    this.inFlight.delete(handling);
    this.observe(state.name, state.outcome, Date.now() - started);
    return !state.isRepeat;
  }

  /** Finishes the requests that have begun. Any that come later are told to try again. */
  async stop(): Promise<void> {
    this.isStopping = true;
    await Promise.all(this.inFlight);
  }

  private async answer(state: RequestState): Promise<void> {
    const { conversation } = state;
    const { request } = state.context;
    state.isRepeat = !(await this.isFirstDelivery(request));
    if (state.isRepeat) return;
    // Deleting comes before the limits: someone who is rate limited must still be able to delete a reply.
    const { intent } = request;
    const isDeletion = intent.kind === 'action' && isDeleteAction(intent.action);
    const deciding = isDeletion
      ? deleteReply(intent.action, request, conversation.pressed)
      : this.decide(state);
    const decision = await deciding.catch(refuse);
    if (!decision) return;
    state.name = nameOf(decision);
    const pressing = runOnPress(decision, state.context);
    if (!(await tryToOpenForm(decision, state))) await this.send(decision, state);
    await pressing;
  }

  private async decide(state: RequestState): Promise<Decision> {
    const { context, conversation } = state;
    const { origin, intent } = context.request;
    if (this.isStopping)
      throw new Refusal({
        problem: 'I am restarting, and have not done that.',
        fix: 'Try again in a minute.',
        isTemporary: true,
      });
    this.rateLimiter.charge(origin.user);
    if (this.inFlight.size >= MAX_IN_FLIGHT) throw new Busy(BUSY_RETRY_MS);
    const interpreting = loadSuggestedRequest(context).then((request) => {
      state.context = { ...context, request: withinBudget(request, context.reserve) };
      return interpret(state.context, conversation.openForm !== undefined);
    });
    const decision = await withTimeout(interpreting, INTERPRET_TIMEOUT_MS);
    if (!decision) throw new Busy(BUSY_RETRY_MS);
    if (decision.kind !== 'form' || intent.kind !== 'action' || !intent.fields) return decision;
    const empty = new Refusal({
      problem: 'The form had no puzzle in it.',
      fix: 'Paste one, or choose a file.',
    });
    return refuse(empty, decision.intent);
  }

  private async send(decision: Decision, state: RequestState): Promise<void> {
    const { context, conversation, ticker } = state;
    const { audience } = decision;
    const deleteAction = chooseDeleteAction(context.request, audience, conversation.pressed);
    const replies = respond(decision, context);
    const firstReply = decision.kind === 'run' && decision.startsBeforeAck ? replies.next() : undefined;
    // `sendAll` reports its failure.
    firstReply?.catch(() => {});

    async function sendAll(): Promise<void> {
      try {
        let next = await ticker.during(() => firstReply ?? replies.next());
        for (; !next.done; next = await ticker.during(() => replies.next())) {
          const plain = { ...next.value, deleteAction };
          const reply = context.workers.isPictureQueueSlow ? plain : await withPicture(plain, context);
          await conversation.send(reply.scene && !reply.picture ? withNote(reply, NO_PICTURE) : reply);
        }
      } catch (error) {
        await conversation.send({ ...(await explainFailure(error, decision, state)), deleteAction });
      }
    }

    await conversation.acknowledge(audience);
    if (audience !== 'in place') return sendAll();
    // Taps on one message run one at a time, so that a slow reply cannot overwrite a later one.
    await this.editsInPlace.runExclusive(conversation.pressed?.id ?? context.request.origin.user, sendAll);
  }

  /** If the database is down or slow, the delivery counts as new, at the risk of a second reply. */
  private async isFirstDelivery(request: Request): Promise<boolean> {
    if (!request.mayBeRedelivered) return true;
    const claiming = this.services.store.claimDelivery(deliveryId(request)).catch(() => true);
    return (await withTimeout(claiming, CLAIM_TIMEOUT_MS)) ?? true;
  }
}
