import { ABSENT } from '../../src/model/graph/graph';
import { scriptRecording } from '../scripted-recording';

export { Ref } from '../scripted-recording';

/** `scriptRecording` as a chain, in which each step has a `result` or an `error`. */
export class ScriptedHistory {
  constructor(
    readonly state,
    library = 'vuex',
  ) {
    Object.assign(this, scriptRecording(state, { library }));
  }

  step(label, mutate, { result = ABSENT, error, ...fields } = {}) {
    const at = this.recording.log.last + 1;
    const outcome = { status: error ? 'failed' : 'done', duration: 0.5, value: error ?? result, at };
    this.write(label, mutate, { outcome, ...fields });
    return this;
  }
}
