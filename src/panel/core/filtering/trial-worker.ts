// The worker of `TrialThread`. It reports the start of a trial, so that loading the worker does not count as the
// pattern's time.
import { runTrial, type Trial, type TrialResult } from '../../../model/filter/trial';

export type TrialNews = 'started' | { result: TrialResult | undefined };

const tell = (news: TrialNews): void => postMessage(news);

addEventListener('message', ({ data }: MessageEvent<Trial>) => {
  tell('started');
  tell({ result: runTrial(data) });
});
