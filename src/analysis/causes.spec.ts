import { expect, it } from 'vitest';
import { Log } from '../model/history/log';
import { chainOfCauses } from './causes';

function chainedLog(length) {
  const log = new Log();
  for (let number = 0; number < length; number++) log.append({ number, cause: number > 1 ? number - 1 : undefined });
  return log;
}

it('leads from the first cause to the entry, and says where folding cut it', () => {
  const log = chainedLog(4);
  expect(chainOfCauses(log, log.get(3))).toMatchObject({ entries: [1, 2, 3].map((n) => log.get(n)), folded: false });
  log.fold(1);
  expect(chainOfCauses(log, log.get(3))).toMatchObject({ entries: [{ number: 2 }, { number: 3 }], folded: true });
});

it('counts what it leaves out of a long chain', () => {
  const log = chainedLog(1001);
  const { entries, omitted } = chainOfCauses(log, log.get(1000));
  expect([entries.length, omitted]).toEqual([12, 988]);
});
