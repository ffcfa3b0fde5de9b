import { expect, it } from 'vitest';
import { scriptRecording } from '../../../test/scripted-recording';
import { actBehind } from './act';

it('leads back through causes and origins, and says whether a link was a guess', () => {
  const { recording, write } = scriptRecording({});
  const act = 'click on button "Load"';
  const [action, late, reaction, other] = [{ act }, { cause: 1, inferred: true }, { origins: [2] }, {}].map((fields) =>
    write('a', undefined, fields),
  );
  expect([action, late, reaction, other].map((entry) => actBehind(recording.log, entry))).toEqual([
    { act, entry: action, isInferred: false },
    { act, entry: action, isInferred: true },
    { act, entry: action, isInferred: true },
    undefined,
  ]);
});
