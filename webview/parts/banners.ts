/** Progress, failures with their questions, and warnings. */
import type { Options } from '../../core/index.js';
import type { Action, Failure } from '../../extension/protocol.js';
import { type Child, fill, h, linkButton } from '../dom.js';
import { entriesOf, share } from '../format.js';
import { type Part, post, type State, whenChanged } from '../store.js';
import { button, spinner } from '../toolkit.js';
import { answerForm } from './answer-form.js';
import { warnings } from './warnings.js';

export function banners(): Part {
  const [ring, label] = [spinner(), h('span')];
  const progress = h(
    'div',
    { class: 'toast progress' },
    ring.element,
    label,
    button('Cancel', () => post({ type: 'cancel' })),
  );
  const notice = h('div', { class: 'toast notice', role: 'status' });
  const [failed, earlier, warned] = [h('div'), h('div'), warnings()];
  const [onFailure, onReading] = [whenChanged(), whenChanged()];

  const update = (state: State): void => {
    const { activity, failure, fit, reading, context } = state;
    progress.hidden = !activity;
    ring.set(activity !== null);
    progress.classList.toggle('alone', !fit && !failure && !context.isMany);
    if (activity) label.textContent = `${activity.label}…${activity.share ? ` ${share(activity.share)}` : ''}`;
    if (notice.textContent !== state.notice) notice.textContent = state.notice;
    onFailure([failure], () => fill(failed, failure && failureBanner(failure, state)));
    onReading([reading], () => fill(earlier, reading?.setAside && setAsideBanner(reading.setAside, state)));
    warned.update(state);
  };
  return { element: h('div', { class: 'banners' }, progress, notice, earlier, failed, warned.element), update };
}

function failureBanner(failure: Failure, state: State): Child {
  const { message, needs, line, field } = failure;
  const { answers = {}, preview } = state.reading ?? {};
  const isQuestion = needs.length > 0;
  const form = (isQuestion || preview !== undefined || Object.keys(answers).length > 0) && answerForm(state, failure);
  const waysOut: Readonly<Partial<Record<string, readonly [string, Action]>>> = {
    force: [state.context.vocabulary.options.force.label, { type: 'answer', answers: { ...answers, force: true } }],
    dividends: ['Infer the dividends', { type: 'setDividends', dividends: undefined }],
    events: ['Leave all events in', { type: 'tune', fit: { events: [] } }],
  };
  const wayOut = waysOut[field ?? ''];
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
      wayOut
        ? button(wayOut[0], () => post(wayOut[1]))
        : !isQuestion && button('Try again', () => post({ type: 'retry' })),
    ),
    isQuestion
      ? form
      : form &&
        h('details', { open: field !== undefined && field in answers }, h('summary', {}, 'How the file is read'), form),
  ];
}

/** Forcing a result is never carried over. It has its own button, beside the reason for the refusal. */
function setAsideBanner(setAside: Options, { reading, context }: State): Child {
  const earlier = { ...setAside, force: undefined };
  const said = entriesOf(context.vocabulary.options).flatMap(([name, { label }]) =>
    earlier[name] !== undefined ? `${label.toLowerCase()} ${earlier[name]}` : [],
  );
  if (earlier.dividends) said.push('dividends');
  return (
    said.length > 0 &&
    h(
      'p',
      { class: 'banner question', role: 'status' },
      `The file has changed, so what you gave for it before is not used: ${said.join(', ')}. `,
      linkButton('Use it again', () => post({ type: 'answer', answers: { ...reading?.answers, ...earlier } })),
      ' · ',
      linkButton('Forget it', () => post({ type: 'forget', what: 'earlier' })),
    )
  );
}
