import { forEachAdded, isSplice } from '../../model/graph/change';
import { isNode, type GraphNode, type Value } from '../../model/graph/graph';
import { contentAt, unwrap } from '../../model/graph/versions';
import type { Entry } from '../../model/history/entry';
import type { Recording } from '../../model/recording';
import { finish, forEachInSteps, type Steps } from '../steps';
import type { SecretNames } from './secret-names';
import { Secrets } from './secrets';

const MAX_ARGUMENTS = 100;
/** A longer secret is pasted. */
const MAX_TYPED = 64;
/** Fewer beginnings of a secret may be there by chance, as `admin` is of `admin123`. */
const MIN_STAGES = 3;
/** `pinMessage(id)` and `togglePin(id)` take no PIN. */
const PIN_AS_VERB = /^(toggle[-_]?)?pin(?![-_]?(code|number))/i;

/** The secrets of a whole recording: those in its states, payloads and results. */
export class HistorySecrets extends Secrets {
  /** Nodes that the state has never held: they are only in payloads, results and getters. */
  private readonly outside = new Set<GraphNode>();

  private constructor(
    private readonly recording: Recording,
    names: SecretNames,
  ) {
    super(names, recording.log.first);
  }

  static *find(recording: Recording, names: SecretNames): Steps<HistorySecrets> {
    const secrets = new HistorySecrets(recording, names);
    yield* secrets.readHistory();
    return secrets;
  }

  isInState(node: GraphNode): boolean {
    return !this.outside.has(node);
  }

  /** Takes in a getter's value. One that was just read from the page is a copy, whose nodes have the same ids. */
  addGetter(name: string, value: Value): void {
    const ids = new Set([...this.hidden, ...this.refs].map(({ id }) => id));
    for (const node of finish(this.scan([name, value]))) {
      this.outside.add(node);
      if (ids.has(node.id)) this.claim('secret', node);
    }
    this.claim(this.names.of(name), value);
    finish(this.settle(() => this.findInView()));
  }

  private *readHistory(): Steps {
    const { root, log, stateName } = this.recording;
    yield* this.scan([root]);
    this.claim(this.names.of(stateName), root);
    const beyondState = yield* this.scan(yield* rootsOf(log.entries));
    yield* forEachInSteps(beyondState, (node) => this.outside.add(node));
    yield* forEachInSteps(log.entries, (entry) => this.claimNamed(entry));
    yield* this.settle(() => this.findInView());
    if (this.values.size + this.hidden.size === 0) return;
    yield* this.claimBeginnings(log.entries);
    yield* forEachInSteps(log.entries, (entry) => this.claimKeystrokes(entry));
  }

  /** The nodes that the state has held outside any secret. */
  private findInView(): Steps<ReadonlySet<GraphNode>> {
    return this.slots.reachInSteps([this.recording.root], (node) => !this.hidden.has(node));
  }

  /** The payload of `resetPassword` or the result of `refreshToken` is secret, even if it never gets into the state. */
  private claimNamed(entry: Entry): void {
    const { kind, label, outcome, getters } = entry;
    for (const { name, before, after } of getters ?? []) {
      for (const value of [before, after] as Value[]) this.claim(this.names.of(name), value);
    }
    const [holder, args] = argumentsOf(entry, 'array');
    this.neighbours.forEachNamedArgument(args, (secrecy, item) => this.claim(secrecy, item, holder));

    const isCall = kind === 'action' || kind === 'mutation' || kind === 'event';
    const slash = label.lastIndexOf('/');
    const name = this.recording.traits.labelsEndInEvent ? label.slice(0, slash) : label.slice(slash + 1);
    const secrecy = isCall ? this.names.of(name.replace(PIN_AS_VERB, '')) : undefined;
    if (!secrecy) return;
    // An object may be the user or the form, so only its `value` and the like are taken.
    const claim = (value: Value, within: object): void => {
      if (!isNode(value)) this.claim(secrecy, value, within);
      else if (value.kind === 'object') this.nameObject(value, secrecy);
    };
    for (const value of args) claim(unwrap(value, entry.number - 1), holder);
    if (outcome?.status === 'done') claim(unwrap(outcome.value, outcome.at), entry);
  }

  /**
   * Typing a secret records each of its beginnings, perhaps under a harmless name. Those give the secret away, so they
   * are masked too.
   */
  private *claimBeginnings(entries: readonly Entry[]): Steps {
    const typed = new Set<Value>();
    const note = (value: Value): void =>
      void (typeof value === 'string' && value.length < MAX_TYPED && typed.add(value));
    yield* forEachInSteps(entries, (entry) => {
      argumentsOf(entry, 'array', 'object')[1].forEach(note);
      for (const change of entry.changes) if (!isSplice(change)) note(change.before);
    });
    if (typed.size < MIN_STAGES) return;
    yield* forEachInSteps([...this.values], (secret) => {
      if (typeof secret !== 'string' || secret.length > MAX_TYPED) return;
      const beginnings = Array.from({ length: secret.length - 1 }, (_, index) => secret.slice(0, index + 1));
      const stages = beginnings.filter((beginning) => typed.has(beginning));
      if (stages.length >= MIN_STAGES) for (const stage of stages) this.values.add(stage);
    });
  }

  /** A payload may be only the key that was pressed, which the handler appends to the secret. */
  private claimKeystrokes(entry: Entry): void {
    const written = this.secretsWrittenBy(entry);
    if (written.length === 0) return;
    const cause = this.recording.log.get(entry.cause ?? -1);
    for (const call of cause ? [entry, cause] : [entry]) {
      const [holder, args] = argumentsOf(call, 'array', 'object');
      // The numbers of a state's object are its ids and counts.
      const takesNumbers = holder === call || this.outside.has(holder as GraphNode);
      for (const value of args) {
        const isNumber = typeof value === 'number' && takesNumbers;
        if (!isNumber && typeof value !== 'string') continue;
        const text = String(value);
        const isPart = (secret: string): boolean =>
          text.length === 1 ? secret.includes(text) : isNumber ? secret === text : secret.endsWith(text);
        if (written.some(isPart)) this.claim('secret', value, holder);
      }
    }
  }

  private secretsWrittenBy({ changes }: Entry): string[] {
    const written: Value[] = [];
    for (const change of changes) {
      if (!isSplice(change)) {
        if (this.isSecretSlot(change.node, undefined, change.after, change)) written.push(change.after);
        continue;
      }
      change.added.forEach((value, index) => {
        if (this.isSecretSlot(change.node, change.addedKeys[index], value)) written.push(value);
      });
    }
    return written.filter((value) => typeof value === 'string' || typeof value === 'number').map(String);
  }
}

function* rootsOf(entries: readonly Entry[]): Steps<Set<Value>> {
  const roots = new Set<Value>();
  const add = (value: Value): void => void ((typeof value === 'string' || isNode(value)) && roots.add(value));
  yield* forEachInSteps(entries, ({ label, note, stack, payload, outcome, getters, changes, route, act }) => {
    for (const value of [label, note, stack, payload, outcome?.value, route, act] as Value[]) add(value);
    for (const { name, before, after } of getters ?? []) ([name, before, after] as Value[]).forEach(add);
    for (const change of changes) {
      add(change.node);
      // In a damaged file, a change may add what its node never held.
      forEachAdded(change, add);
    }
  });
  return roots;
}

/**
 * The payload and its members, if the payload is of one of these kinds. Otherwise the entry, with the payload as the
 * only argument.
 */
function argumentsOf(entry: Entry, ...kinds: string[]): [holder: object, args: Value[]] {
  const at = entry.number - 1;
  const value = unwrap(entry.payload, at);
  const hasMembers = isNode(value) && kinds.includes(value.kind);
  return hasMembers ? [value, contentAt(value, at).values.slice(0, MAX_ARGUMENTS)] : [entry, [value]];
}
