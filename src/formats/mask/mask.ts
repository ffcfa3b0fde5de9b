import { isSplice, type Change } from '../../model/change';
import { Encoder, historyUpdates } from '../../model/encoder';
import type { Entry } from '../../model/entry';
import { isNode, type Content, type GraphNode, type Value } from '../../model/graph';
import { Recording } from '../../model/recording';
import { contentAt } from '../../model/versions';
import type { Update } from '../../model/wire';
import { maskedLeaf, MASKED_LABEL } from './masked-leaf';
import { MIN_INSIDE } from './secret-strings';
import { secretNameTest } from './secret-words';
import { Secrets } from './secrets';
import { forEachSlotEver } from './slots';

// A password that is being typed starts as "a", and the state has other uses for that. So outside payloads and
// results, a secret is looked for only from some length on.
const MIN_IN_STATE = 6;
const MIN_IN_NAMES = 12;
const MAX_LABEL = 200;

/** A recording as it is without its secrets. Each distinct secret becomes one `masked` node, so changes still show. */
export class Mask {
  private readonly secrets: Secrets;
  private readonly isSecretName: (name: unknown) => boolean;
  private readonly leaves = new Map<Value, GraphNode>();
  private readonly stacks = new Map<string, string>();
  private readonly rules = new Map<GraphNode, (key: Value, value: Value) => Value>();

  constructor(
    private readonly recording: Recording,
    secretWords: readonly string[],
  ) {
    this.isSecretName = secretNameTest(secretWords);
    this.secrets = new Secrets(recording, this.isSecretName);
  }

  /** How many distinct values `updates` has left out. */
  get count(): number {
    return this.leaves.size;
  }

  updates(budget?: number): Generator<Update> {
    const { log, root } = this.recording;
    const claimed = new Set<GraphNode>();
    const encoder = new Encoder({
      claim: (node) => !claimed.has(node) && Boolean(claimed.add(node)),
      content: (node) => this.content(node, contentAt(node, log.last)),
    });
    const entries = log.entries.map((entry) => this.entry(entry));
    return historyUpdates(encoder, root, entries, budget);
  }

  toRecording(): Recording {
    const masked = new Recording(this.recording.library, this.recording.root.id);
    for (const update of this.updates(1 << 20)) masked.receive(update);
    return masked;
  }

  /** For labels, keys and addresses. */
  name(text: string): string {
    return this.secrets.strings.scrub(text, MIN_IN_NAMES);
  }

  private entry(entry: Entry): Entry {
    const { label, note, stack, payload, outcome, getters, changes } = entry;
    return {
      ...entry,
      label: this.name(label),
      note: note && this.secrets.strings.scrub(note, MIN_IN_STATE),
      stack: stack && this.stack(stack),
      payload: this.strictly(payload),
      outcome: outcome && { ...outcome, value: this.strictly(outcome.value) },
      getters: getters?.map(({ name, before, after }) => {
        const mask = (value: Value): Value => (this.isSecretName(name) ? this.secret(value) : this.strictly(value));
        return { name, before: mask(before), after: mask(after) };
      }),
      changes: changes.filter(({ node }) => !this.secrets.hidden.has(node)).map((change) => this.change(change)),
    };
  }

  /** The frames of an inline script have the page's address in them, query and all. */
  private stack(stack: string): string {
    if (!this.stacks.has(stack)) {
      const withoutParameters = stack.replace(/([?&#][\w.-]+=)[^&#:\s)]*/g, (parameter, name: string) =>
        this.isSecretName(name) ? name + MASKED_LABEL : parameter,
      );
      this.stacks.set(stack, this.name(withoutParameters));
    }
    return this.stacks.get(stack)!;
  }

  private change(change: Change): Change {
    if (isSplice(change)) {
      const removed = this.content(change.node, { keys: change.removedKeys, values: change.removed as Value[] }, true);
      const added = this.content(change.node, { keys: change.addedKeys, values: change.added as Value[] }, true);
      return {
        ...change,
        removed: removed.values,
        removedKeys: removed.keys,
        added: added.values,
        addedKeys: added.keys,
      };
    }
    const rule = this.ruleOf(change.node, true);
    const mask = (value: Value): Value =>
      this.secrets.writes.has(change) ? this.secret(value) : rule(undefined, value);
    return { ...change, before: mask(change.before), after: mask(change.after) };
  }

  private content(node: GraphNode, { keys, values }: Content, willRecur = false): Content {
    const rule = this.ruleOf(node, willRecur);
    const maskedKeys = keys.map((key) => this.bySecretStrings(key, MIN_IN_NAMES));
    return {
      // Nodes share a shape in the file only if they share their array of keys.
      keys: maskedKeys.every((key, position) => key === keys[position]) ? keys : maskedKeys,
      values: values.map((value, position) => rule(keys[position], value)),
    };
  }

  /** How a node's slots are masked. It is the same at every entry, or changes would not fit the content. */
  private ruleOf(node: GraphNode, willRecur: boolean): (key: Value, value: Value) => Value {
    let rule = this.rules.get(node);
    if (rule) return rule;
    const isSecretKey = this.secrets.secretKeyTest(node);
    // An object that repeats a long secret, such as a form's second field, has repeated its beginnings too.
    let isStrict = !this.secrets.state.has(node);
    forEachSlotEver(node, this.recording.log.first, (key, value) => {
      isStrict ||=
        typeof value === 'string' &&
        value.length >= MIN_IN_STATE &&
        this.secrets.strings.has(value) &&
        !isSecretKey(key);
    });
    rule = (key, value) => {
      if (isSecretKey(key)) return this.secret(value);
      return isStrict ? this.strictly(value) : this.bySecretStrings(value, MIN_IN_STATE);
    };
    if (willRecur) this.rules.set(node, rule);
    return rule;
  }

  /** A flag or an empty value gives nothing away, and often explains the bug. */
  private secret(value: Value): Value {
    if (isNode(value)) return value.kind === 'ref' || value.kind === 'masked' ? value : this.leaf(value);
    const isTelling = typeof value === 'string' ? value !== '' : typeof value === 'number' || typeof value === 'bigint';
    return isTelling ? this.leaf(value) : value;
  }

  private strictly(value: Value): Value {
    const isSecret = typeof value === 'string' ? this.secrets.strings.has(value) : this.secrets.numbers.has(value);
    return isSecret ? this.leaf(value) : this.bySecretStrings(value, MIN_INSIDE);
  }

  private bySecretStrings(value: Value, minLength: number): Value {
    const { hidden, strings } = this.secrets;
    if (isNode(value)) {
      const isSummary = value.kind === 'opaque' || value.kind === 'symbol';
      const leaks = isSummary && strings.scrub(value.label, Math.max(minLength, MIN_IN_STATE)) !== value.label;
      return hidden.has(value) || leaks ? this.secret(value) : value;
    }
    if (typeof value !== 'string' || strings.scrub(value, minLength) === value) return value;
    const rest = strings.scrub(value, MIN_INSIDE);
    return this.leaf(value, rest === MASKED_LABEL || rest.length > MAX_LABEL ? MASKED_LABEL : JSON.stringify(rest));
  }

  private leaf(secret: Value, label?: string): GraphNode {
    let leaf = this.leaves.get(secret);
    if (!leaf) this.leaves.set(secret, (leaf = maskedLeaf(this.secrets.highestId + 1 + this.leaves.size, label)));
    return leaf;
  }
}
