// The thread of `TrialThread`. It says when it starts a trial, so that its own loading does not count as the pattern's time.
import { runTrial, type Trial, type TrialResult } from '../../../model/filter/trial';

export type TrialNews = 'started' | { result: TrialResult | undefined };

const tell = (news: TrialNews): void => postMessage(news);

addEventListener('message', ({ data }: MessageEvent<Trial>) => {
  tell('started');
  tell({ result: runTrial(data) });
});
