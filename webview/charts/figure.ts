/** A chart with its caption, its tools and the table behind it. It is drawn only while it is on screen. */
import { Chart, type ChartConfiguration } from 'chart.js';
import { type Child, fill, h, linkButton, type Table, table } from '../dom.js';
import { post } from '../store.js';
import { applyTheme } from './base.js';
import { faded, onThemeChange, type Palette, palette } from './theme.js';

export interface Drawing {
  /** For screen readers, and the title of an exported image. */
  readonly name: string;
  /** A zoom is kept from one drawing to the next for as long as this stays the same. */
  readonly zoomKey: string;
  readonly chart: (
    colours: Palette,
  ) => ChartConfiguration<'scatter'> | ChartConfiguration<'bar'> | ChartConfiguration<'matrix'>;
  /** It may hold buttons only if it `isShown`, since the keyboard would otherwise stop on things unseen. */
  readonly table: (isShown: boolean) => Omit<Table, 'caption'>;
}

const ZOOM_KEYS: Readonly<Record<string, number>> = { '+': 1.25, '=': 1.25, '-': 0.8 };
const PAN_KEYS: Readonly<Record<string, { x?: number; y?: number }>> = {
  ArrowLeft: { x: 40 },
  ArrowRight: { x: -40 },
  ArrowUp: { y: 40 },
  ArrowDown: { y: -40 },
};

const figures = new Map<Element, Figure>();
const sightings = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) figures.get(target)?.setOnScreen(isIntersecting);
});
onThemeChange(() => figures.forEach((figure) => figure.redraw()));

export class Figure {
  readonly element: HTMLElement;
  private readonly canvas = h('canvas', {
    tabindex: '0',
    'aria-description': 'Plus and minus zoom, arrows pan, 0 resets.',
  });
  private readonly shownTable = h('div', { class: 'scroll data', hidden: true, tabindex: '0' });
  private readonly reset = linkButton('Reset zoom', () => this.resetZoom());
  private readonly toggle = linkButton('Table', () => this.toggleTable());
  private drawing: Drawing | undefined;
  private chart: Chart | undefined;
  private zoom: { key: string; ranges: [axis: string, range: { min: number; max: number }][] } | undefined;
  private isOnScreen = false;
  private isStale = false;

  constructor(size: 'small' | 'medium' | 'large', ...caption: Child[]) {
    const tools = h(
      'span',
      { class: 'tools' },
      this.reset,
      this.toggle,
      linkButton('PNG', () => this.savePng(), 'Save as PNG'),
    );
    this.element = h(
      'figure',
      { class: size },
      h('figcaption', {}, caption, tools),
      h('div', { class: 'plot' }, this.canvas),
      this.shownTable,
    );
    this.reset.hidden = true;
    this.toggle.ariaExpanded = 'false';
    this.canvas.addEventListener('keydown', (event) => this.onKey(event));
    figures.set(this.element, this);
    sightings.observe(this.element);
  }

  show(drawing: Drawing): void {
    this.drawing = drawing;
    this.element.ariaLabel = this.canvas.ariaLabel = drawing.name;
    this.redraw();
  }

  redraw(): void {
    this.isStale = true;
    if (this.isOnScreen) this.draw();
  }

  setOnScreen(isOnScreen: boolean): void {
    this.isOnScreen = isOnScreen;
    if (isOnScreen && this.isStale) this.draw();
  }

  dispose(): void {
    this.chart?.destroy();
    sightings.unobserve(this.element);
    figures.delete(this.element);
  }

  private draw(): void {
    const { drawing, canvas } = this;
    if (!drawing) return;
    this.isStale = false;
    const colours = palette();
    applyTheme(colours);
    const config = drawing.chart(colours) as ChartConfiguration;
    const remember = (): void => this.rememberZoom();
    const drag = { enabled: true, threshold: 6, backgroundColor: faded(colours.secondOrder, 0.2) };
    ((config.options ??= {}).plugins ??= {}).zoom = {
      zoom: { mode: 'xy', drag, wheel: { enabled: true, modifierKey: 'ctrl' }, onZoomComplete: remember },
      pan: { enabled: true, mode: 'xy', modifierKey: 'shift', onPanComplete: remember },
    };
    this.chart?.destroy();
    this.chart = new Chart(canvas, config);

    if (this.zoom?.key !== drawing.zoomKey) this.zoom = undefined;
    for (const [axis, range] of this.zoom?.ranges ?? []) this.chart.zoomScale(axis, range, 'none');
    this.reset.hidden = !this.zoom;
    this.element.dataset.drawn = '';
    if (this.shownTable.hidden) requestIdleCallback(() => this.fillTable(), { timeout: 2000 });
    else this.fillTable();
  }

  /** Out of sight, the table is the canvas's own content, which screen readers present in its place. */
  private fillTable(): void {
    const { drawing, shownTable, canvas } = this;
    if (!drawing) return;
    const focused = [...shownTable.querySelectorAll('button')].findIndex((button) => button === document.activeElement);
    const made = table({ caption: drawing.name, ...drawing.table(!shownTable.hidden) });
    fill(canvas, shownTable.hidden === true && made);
    fill(shownTable, !shownTable.hidden && made);
    made.querySelectorAll('button')[focused]?.focus();
  }

  private toggleTable(): void {
    this.shownTable.hidden = !this.shownTable.hidden;
    this.toggle.ariaExpanded = String(!this.shownTable.hidden);
    this.fillTable();
  }

  private onKey(event: KeyboardEvent): void {
    const [factor, shift] = [ZOOM_KEYS[event.key], PAN_KEYS[event.key]];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === '0') return this.resetZoom();
    if (factor) this.chart?.zoom(factor, 'none');
    else if (shift && this.zoom) this.chart?.pan(shift, undefined, 'none');
    else return;
    event.preventDefault();
    this.rememberZoom();
  }

  private rememberZoom(): void {
    const { chart, drawing } = this;
    const scales = Object.values(chart?.scales ?? {});
    this.zoom =
      drawing && chart?.isZoomedOrPanned()
        ? { key: drawing.zoomKey, ranges: scales.map(({ id, min, max }) => [id, { min, max }]) }
        : undefined;
    this.reset.hidden = !this.zoom;
  }

  private resetZoom(): void {
    this.canvas.focus();
    this.zoom = undefined;
    this.draw();
  }

  /** The canvas is transparent and has no title, so it is copied onto a sheet with both. */
  private savePng(): void {
    const { canvas, drawing } = this;
    if (!drawing) return;
    const { background, text, font } = palette();
    const margin = Math.round(12 * devicePixelRatio);
    const sheet = h('canvas', { width: String(canvas.width + 2 * margin), height: String(canvas.height + 4 * margin) });
    const context = sheet.getContext('2d')!;
    context.fillStyle = background;
    context.fillRect(0, 0, sheet.width, sheet.height);
    context.fillStyle = text;
    context.font = `${margin}px ${font}`;
    context.fillText(drawing.name, margin, 2 * margin, canvas.width);
    context.drawImage(canvas, margin, 3 * margin);
    post({ type: 'savePng', name: drawing.name.toLowerCase(), base64: sheet.toDataURL('image/png').split(',')[1]! });
  }
}
