/** Progress, failures with their questions, and warnings. */
import type { Failure } from '../../extension/protocol.js';
import { type Child, fill, h, linkButton, warningList } from '../dom.js';
import { share } from '../format.js';
import { type Part, post, type State, type Store, whenChanged } from '../store.js';
import { button, spinner } from '../toolkit.js';
import { answerForm } from './answer-form.js';

const OLD_ANSWERS = 'The file has changed since you gave its date, spot or rate. Check them in the Quotes tab.';

export function banners(store: Store): Part {
  const label = h('span');
  const progress = h(
    'div',
    { class: 'toast progress' },
    spinner(),
    label,
    button('Cancel', () => post({ type: 'cancel' })),
  );
  const notice = h('div', { class: 'toast notice', role: 'status' });
  const [failed, warned] = [h('div'), h('div')];
  const [onFailure, onWarnings] = [whenChanged(), whenChanged()];

  const update = (state: State): void => {
    const { activity, failure, fit, answersAreOld } = state;
    progress.hidden = !activity;
    progress.classList.toggle('alone', !fit && !failure && !store.state.context.isMany);
    if (activity) label.textContent = `${activity.label}…${activity.share ? ` ${share(activity.share)}` : ''}`;
    if (notice.textContent !== state.notice) notice.textContent = state.notice;
    onFailure([failure], () => fill(failed, failure && failureBanner(failure, state)));
    onWarnings([fit, answersAreOld], () =>
      fill(warned, warningList([...(answersAreOld ? [OLD_ANSWERS] : []), ...(fit?.calibration.warnings ?? [])])),
    );
  };
  return { element: h('div', { class: 'banners' }, progress, notice, failed, warned), update };
}

function failureBanner(failure: Failure, state: State): Child {
  const { message, needs, line, preview } = failure;
  const isQuestion = needs.length > 0;
  const form =
    (isQuestion || preview !== undefined || Object.keys(state.answers).length > 0) &&
    answerForm(state, needs, preview, failure);
  return [
    h(
      'div',
      { class: `banner ${isQuestion ? 'question' : 'failure'}`, role: 'alert' },
      state.fit && h('p', {}, h('strong', {}, 'Outdated.'), ' The last good fit is shown.'),
      h(
        'p',
        {},
        message,
        line !== undefined && [' ', linkButton(`Go to line ${line}`, () => post({ type: 'reveal', line }))],
      ),
      !isQuestion && button('Try again', () => post({ type: 'retry' })),
    ),
    isQuestion
      ? form
      : form &&
        h(
          'details',
          { open: failure.field !== undefined && failure.field in state.answers },
          h('summary', {}, 'How the file is read'),
          form,
        ),
  ];
}
