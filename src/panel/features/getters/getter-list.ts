import { shallowReactive, shallowRef } from 'vue';
import { encodeSnapshot } from '../../../model/wire/encoder';
import { parseArguments } from '../../../model/literal/literal';
import { childrenOf } from '../../../model/graph/path';
import { print } from '../../../model/literal/print';
import type { GetterCall, GetterInfo } from '../../../protocol/inspect-commands';
import type { LiveStore } from '../../core/source';
import type { DecodedReading } from '../../../client/replies';

export interface GetterReading extends DecodedReading {
  /** The entry whose state it is for. */
  at: number;
}

/** The getters of one live store, with the values and watches that the user has asked for. The list is reactive. */
export class GetterList {
  /** By label, the oldest first. */
  readonly readings = shallowReactive(new Map<string, GetterReading>());
  private readonly known = shallowRef<GetterInfo[]>();
  private readonly calls = shallowReactive(new Map<string, GetterCall>());

  /** `watched` is by label, and outlasts the list, so that a reload of the page keeps the watches. */
  constructor(
    private readonly live: LiveStore,
    readonly watched: Map<string, GetterCall>,
  ) {
    for (const call of watched.values()) if (call.args) this.calls.set(call.label, call);
  }

  /** `undefined` until the page has answered. */
  get getters(): GetterInfo[] | undefined {
    return this.known.value;
  }

  /** The entry that the oldest reading is for. A row that is newer says so. */
  get at(): number | undefined {
    return this.readings.values().next().value?.at;
  }

  /** A getter, followed by the calls that have been made of it. */
  callsOf({ name }: GetterInfo): GetterCall[] {
    return [{ name, label: name }, ...[...this.calls.values()].filter((call) => call.name === name)];
  }

  async refresh(): Promise<void> {
    this.known.value = await this.live.command('listGetters', {});
    const labels = new Set(this.allCalls().map(({ label }) => label));
    for (const label of this.readings.keys()) if (!labels.has(label)) this.readings.delete(label);
  }

  async evaluate(calls: GetterCall[]): Promise<void> {
    const { at, readings } = await this.live.command('evaluateGetters', { calls });
    calls.forEach(({ label }, index) => {
      this.readings.delete(label);
      if (readings[index]) this.readings.set(label, { ...readings[index], at });
    });
  }

  async evaluateAll(): Promise<void> {
    await this.refresh();
    await this.evaluate(this.allCalls());
  }

  /** Runs only what has been asked for before. */
  evaluateAgain(): Promise<void> {
    return this.evaluate(this.allCalls().filter(({ label }) => this.readings.has(label)));
  }

  async evaluateWatched(): Promise<void> {
    // A command brings a paused log up to date, which only the user may ask for.
    if (this.watched.size > 0 && !this.live.status.paused) await this.evaluate([...this.watched.values()]);
  }

  /** Throws a `LiteralError` for text that is not a list of values. */
  call(name: string, text: string): Promise<void> {
    const args = parseArguments(text);
    const printed = childrenOf(args, 0).map(({ value }) => print(value, 0));
    const call = { name, label: `${name}(${printed.join(', ')})`, args: encodeSnapshot(args) };
    this.calls.set(call.label, call);
    return this.evaluate([call]);
  }

  async forget(call: GetterCall): Promise<void> {
    this.calls.delete(call.label);
    this.readings.delete(call.label);
    if (this.watched.has(call.label)) await this.setWatched(call, false);
  }

  async setWatched(call: GetterCall, isWatched: boolean): Promise<void> {
    if (isWatched) this.watched.set(call.label, call);
    else this.watched.delete(call.label);
    await this.sendWatches();
    if (isWatched) await this.evaluate([call]);
  }

  async sendWatches(): Promise<void> {
    await this.live.command('watchGetters', { calls: [...this.watched.values()] });
  }

  private allCalls(): GetterCall[] {
    return (this.getters ?? []).flatMap((getter) => this.callsOf(getter));
  }
}
