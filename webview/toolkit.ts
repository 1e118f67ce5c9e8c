/** The only file that knows the Webview UI Toolkit. It is archived upstream, and can be swapped out here. */
import {
  type Button,
  type Checkbox,
  type Dropdown,
  type Option,
  type Panels,
  type PanelTab,
  type PanelView,
  type ProgressRing,
  provideVSCodeDesignSystem,
  type TextField,
  vsCodeButton,
  vsCodeCheckbox,
  vsCodeDropdown,
  vsCodeOption,
  vsCodePanels,
  vsCodePanelTab,
  vsCodePanelView,
  vsCodeProgressRing,
  vsCodeTextField,
} from '@vscode/webview-ui-toolkit';
import { h } from './dom.js';

declare global {
  interface HTMLElementTagNameMap {
    'vscode-button': Button;
    'vscode-checkbox': Checkbox;
    'vscode-dropdown': Dropdown;
    'vscode-option': Option;
    'vscode-panels': Panels;
    'vscode-panel-tab': PanelTab;
    'vscode-panel-view': PanelView;
    'vscode-progress-ring': ProgressRing;
    'vscode-text-field': TextField;
  }
}

provideVSCodeDesignSystem().register(
  ...[
    vsCodeButton,
    vsCodeCheckbox,
    vsCodeDropdown,
    vsCodeOption,
    vsCodePanels,
    vsCodePanelTab,
    vsCodePanelView,
    vsCodeProgressRing,
    vsCodeTextField,
  ].map((component) => component()),
);

const SHORT_WAIT_MS = 1000;

export interface Control<T> {
  readonly element: HTMLElement;
  /** Shows a value without reporting it as a change. */
  readonly set: (value: T) => void;
}

export function button(
  text: string,
  onClick: () => void,
  appearance: Button['appearance'] = 'secondary',
  label?: string,
): HTMLElement {
  const element = h('vscode-button', { appearance, 'aria-label': label, title: label }, text);
  element.addEventListener('click', onClick);
  return element;
}

/** With `isBare`, the label is a tooltip and for screen readers only. */
export function checkbox(label: string, onChange: (isChecked: boolean) => void, isBare = false): Control<boolean> {
  // The toolkit names a checkbox after its text, whatever its aria-label says.
  const element = h('vscode-checkbox', { title: isBare && label }, h('span', { hidden: isBare }, label));
  let shown = false;
  element.addEventListener('change', () => {
    if (element.checked !== shown) onChange((shown = element.checked));
  });
  return { element, set: (isChecked) => (element.checked = shown = isChecked) };
}

export type Entries<T extends string> = readonly (readonly [value: T, text: string])[];

export interface Choice<T extends string> extends Control<T> {
  readonly set: (value: T, entries?: Entries<T>) => void;
}

/** With `isBare`, the label is for screen readers only. */
export function dropdown<T extends string>(
  label: string,
  initial: Entries<T>,
  onChange: (value: T) => void,
  isBare = false,
): Choice<T> {
  const element = h('div', { class: 'field' }, !isBare && h('span', { 'aria-hidden': 'true' }, label));
  let [entries, list, listed]: [Entries<T>, Dropdown | undefined, string] = [initial, undefined, ''];
  const set = (value: T, next = entries): void => {
    entries = next;
    if (list && listed === JSON.stringify(entries) && list.value === value) return;
    // The toolkit drops a value that is set before its options have connected, so the list is made anew around it.
    const hadFocus = list === document.activeElement;
    list?.remove();
    const made = h(
      'vscode-dropdown',
      { 'aria-label': label },
      entries.map(([key, text]) => h('vscode-option', { value: key, selected: key === value }, text)),
    );
    made.addEventListener('change', () => onChange(made.value as T));
    element.append((list = made));
    listed = JSON.stringify(entries);
    if (hadFocus) made.focus();
  };
  return { element, set };
}

export interface Field extends Control<string> {
  /** Shows what is wrong under the field, or clears it. */
  readonly flag: (message: string | undefined) => void;
  readonly value: () => string;
}

export interface FieldOptions {
  readonly help?: string;
  readonly placeholder?: string;
  /** Shown beside the field, in place of its label, which stays for screen readers. */
  readonly caption?: string;
  /** Report each keystroke, and not only Enter or leaving the field. */
  readonly isLive?: boolean;
}

export function textField(
  label: string,
  onChange: (text: string) => void,
  { help, placeholder, caption, isLive }: FieldOptions = {},
): Field {
  const input = h(
    'vscode-text-field',
    { size: '8', title: help, placeholder },
    h('span', { class: caption !== undefined && 'unseen' }, label),
  );
  const error = h('div', { class: 'error', role: 'alert' });
  input.addEventListener(isLive ? 'input' : 'change', () => onChange(input.value.trim()));
  return {
    element: h('div', { class: 'field' }, caption && h('span', { 'aria-hidden': 'true' }, caption), input, error),
    set: (text) => {
      if (document.activeElement !== input || !document.hasFocus()) input.value = text;
    },
    flag: (message) => {
      error.textContent = message ?? '';
      input.setAttribute('aria-invalid', String(message !== undefined));
    },
    value: () => input.value.trim(),
  };
}

export function focusWithin(parent: Element): void {
  parent.querySelector<HTMLElement>('vscode-text-field, vscode-dropdown, select')?.focus();
}

/** It takes time in every frame, even while invisible. So it is not there at all in the short wait that most files need. */
export function spinner(): Control<boolean> {
  const element = h('div', { class: 'spinner', 'aria-hidden': 'true' });
  let timer: number | undefined;
  const set = (isBusy: boolean): void => {
    if (isBusy)
      return void (timer ??= window.setTimeout(() => element.append(h('vscode-progress-ring')), SHORT_WAIT_MS));
    clearTimeout(timer);
    timer = undefined;
    element.replaceChildren();
  };
  return { element, set };
}

export interface Pane<T extends string> {
  readonly id: T;
  readonly title: string;
  readonly content: HTMLElement;
}

export function tabStrip<T extends string>(
  panes: readonly Pane<T>[],
  active: T,
  onChange: (id: T) => void,
): Control<T> {
  const element = h(
    'vscode-panels',
    { activeid: active, 'aria-label': 'Views' },
    panes.map(({ id, title }) => h('vscode-panel-tab', { id }, title)),
    panes.map(({ id, content }) => h('vscode-panel-view', { id: `${id}-view` }, content)),
  );
  // Changes of the controls inside bubble up too.
  element.addEventListener('change', ({ target }) => {
    if (target === element) onChange(element.activeid as T);
  });
  return { element, set: (id) => (element.activeid = id) };
}
