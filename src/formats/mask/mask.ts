import { ABSENT, isLeaf, isNode, type GraphNode, type Value } from '../../model/graph/graph';
import { contentAt } from '../../model/graph/versions';
import type { Entry } from '../../model/history/entry';
import { printPath } from '../../model/literal/print';
import { Recording } from '../../model/recording';
import { Encoder, historyUpdates } from '../../model/wire/encoder';
import type { Update } from '../../model/wire/wire';
import { finish, forEachInSteps, type Steps } from '../steps';
import { HistorySecrets } from './history-secrets';
import { KnownSecrets, type Secret } from './known-secrets';
import { ContextMasker } from './mask-context';
import { Masker } from './masker';
import { maskedCopy, momentOf, nameOfStep, walk, type Place } from './place';
import { SecretNames } from './secret-names';

export type { Place };

export interface MaskedValue {
  /** A copy without history, which can be read at any entry. `ABSENT` if there is nothing at the place. */
  value: Value;
  /** How many distinct values were left out. */
  count: number;
  /** The place's path as text, as far as it gives no secret away. */
  path: string;
}

/**
 * A recording without its secrets. Recorded values leave the product only through this class. The constructor reads the
 * whole history once, and the mask is then valid until the recording changes.
 */
export class Mask {
  /** Masks that share `known` also hide each other's secrets, so make all such masks before using any. */
  constructor(
    private readonly recording: Recording,
    secretWords: readonly string[],
    private readonly known = new KnownSecrets(),
    private readonly secrets = finish(findSecrets(recording, secretWords, known)),
  ) {}

  /** Makes a mask as the constructor does, for a caller that has to stay responsive. */
  static *inSteps(recording: Recording, secretWords: readonly string[], known: KnownSecrets): Steps<Mask> {
    return new Mask(recording, secretWords, known, yield* findSecrets(recording, secretWords, known));
  }

  /** For text that goes out beside the history, such as a store's name. */
  text(text: string): string {
    finish(this.secrets.scan([text]));
    return this.masker().name(text);
  }

  /** For the page's address, whose path is masked as a route is. */
  address(address: string): string {
    const context = new ContextMasker(this.recording, this.masker(), this.secrets);
    return this.text(address).replace(/^([^/]*\/\/[^/]*)(.*)/s, (_, origin, path) => origin + context.address(path));
  }

  /** Hands the whole history to `receive`, and returns how many distinct values it left out. */
  *history(receive: (update: Update) => void, { budget = 1 << 20, keepsShape = false } = {}): Steps<number> {
    const { log, root } = this.recording;
    const masker = this.masker(keepsShape);
    const claimed = new Set<GraphNode>();
    const encoder = new Encoder({
      claim: (node) => !claimed.has(node) && Boolean(claimed.add(node)),
      content: (node) => masker.content(node, contentAt(node, log.last)),
    });
    const entries: Entry[] = [];
    const context = new ContextMasker(this.recording, masker, this.secrets);
    yield* forEachInSteps(log.entries, (entry) => entries.push(context.entry(masker.entry(entry))));
    for (const update of historyUpdates(encoder, root, entries, budget)) yield receive(update);
    return masker.count;
  }

  /** The history as an export has it. Whatever is asked of this copy, the answer cannot depend on a secret. */
  copy({ keepsShape = false } = {}): Recording {
    const recording = new Recording(this.recording.library, this.recording.root.id);
    finish(this.history((update) => recording.receive(update), { keepsShape }));
    return recording;
  }

  /** The history for code to run on: an object under a secret name keeps its shape, and loses only its values. */
  runnable(): Recording {
    return this.copy({ keepsShape: true });
  }

  /**
   * The masked value at a place, judged by the names on its path and by the secrets of the whole history. A diff's path
   * to a removed value may mix list positions of two entries, so a caller that has the value passes it as `expected`.
   */
  valueAt(place: Place, expected: Value = ABSENT): MaskedValue {
    const { origin, path } = place;
    if (typeof origin === 'object') {
      this.secrets.addGetter(origin.getter, origin.value);
      finish(learn(this.known, this.secrets));
    }
    const masker = this.masker();
    const at = momentOf(this.recording, place);
    const arrival = walk(this.recording, masker, place);
    const isAstray =
      expected !== ABSENT && Object.is(arrival.masked, arrival.original) && !Object.is(arrival.original, expected);
    const value = maskedCopy(masker, isAstray ? this.withoutHolder(masker, place, expected) : arrival.masked, at);
    const { count } = masker;
    const steps = path.slice(0, arrival.steps);
    // A Map's key that is an object would be printed with all that it holds.
    const isPlain = (name: Value): boolean =>
      !(isNode(name) && !isLeaf(name.kind)) && Object.is(masker.named(undefined, name), name);
    const secretStep = steps.findIndex((key) => !isPlain(nameOfStep(key)));
    return { value, count, path: printPath(secretStep < 0 ? steps : steps.slice(0, secretStep), at) };
  }

  /** With the holder unknown, a value is secret under any secret name of the path, or if it is secret anywhere. */
  private withoutHolder(masker: Masker, { path }: Place, value: Value): Value {
    const { secrets } = this;
    const isNamed = path.some((key) => secrets.conceals(secrets.names.of(nameOfStep(key)), value));
    const isKnown = [secrets.values, secrets.hiddenNumbers].some((known) => known.has(value as Secret));
    return isNamed || isKnown ? masker.secret(value) : masker.named(undefined, value);
  }

  private masker(keepsShape = false): Masker {
    return new Masker(this.secrets, this.known, keepsShape);
  }
}

function* findSecrets(
  recording: Recording,
  secretWords: readonly string[],
  known: KnownSecrets,
): Steps<HistorySecrets> {
  const secrets = yield* HistorySecrets.find(recording, new SecretNames(secretWords));
  yield* learn(known, secrets);
  return secrets;
}

function learn(known: KnownSecrets, { values }: HistorySecrets): Steps {
  return forEachInSteps(values, (secret) => known.add(secret));
}
