/** A quantity over strike and maturity, with its colour scale drawn beside it. */
import type { Plugin } from 'chart.js';
import type { GridRow } from '../../core/index.js';
import { days, digits, points } from '../format.js';
import { axis } from './base.js';
import type { Drawing } from './figure.js';
import { mixed, type Palette } from './theme.js';

export interface HeatMap {
  readonly name: string;
  readonly unit: string;
  readonly strikes: readonly number[];
  readonly rows: readonly GridRow[];
  /** Its colours part at zero. */
  readonly isSigned: boolean;
}

const SCALE_WIDTH = 74;
/** The scale leaves out this share of cells at each end, so that a few extreme ones do not flatten the rest. */
const CLIPPED = 0.01;

export function heatMapDrawing({ name, unit, strikes, rows, isSigned }: HeatMap): Drawing {
  const cells = rows.flatMap(({ values }, y) => values.flatMap((value, x) => (value === null ? [] : { x, y, value })));
  const sorted = cells.map(({ value }) => value).sort((a, b) => a - b);
  const [least = 0, most = 0] = [
    sorted[Math.floor(CLIPPED * sorted.length)],
    sorted[Math.floor((1 - CLIPPED) * sorted.length)],
  ];
  const reach = Math.max(-least, most);
  const [low, high] = isSigned ? [-reach, reach] : [least, most];
  const labelled = (title: string, count: number, labelAt: (index: number) => string): ReturnType<typeof axis> =>
    axis(title, {
      min: -0.5,
      max: count - 0.5,
      offset: false,
      reverse: false,
      grid: { display: false },
      ticks: {
        precision: 0,
        maxTicksLimit: 11,
        callback: (at) => (Number.isInteger(at) && Number(at) >= 0 && Number(at) < count ? labelAt(Number(at)) : ''),
      },
    });

  return {
    name,
    zoomKey: `${rows.length}`,
    chart: (colours) => {
      const stops = isSigned
        ? [colours.secondOrder, mixed(colours.background, colours.text, 0.1), colours.firstOrder]
        : [colours.heatLow, colours.heatMiddle, colours.heatHigh];
      const colourAt = (share: number): string =>
        share < 0.5
          ? mixed(stops[0]!, stops[1]!, Math.max(2 * share, 0))
          : mixed(stops[1]!, stops[2]!, Math.min(2 * share - 1, 1));
      const fills = cells.map(({ value }) => colourAt((value - low) / (high - low) || 0));
      return {
        type: 'matrix',
        data: {
          datasets: [
            {
              data: cells,
              backgroundColor: fills,
              hoverBackgroundColor: colours.text,
              width: ({ chart: { scales } }) =>
                Math.abs(scales.x!.getPixelForValue(1) - scales.x!.getPixelForValue(0)) + 0.7,
              height: ({ chart: { scales } }) =>
                Math.abs(scales.y!.getPixelForValue(1) - scales.y!.getPixelForValue(0)) + 0.7,
            },
          ],
        },
        plugins: [colourScale(colourAt, [low, high], unit, colours)],
        options: {
          layout: { padding: { right: SCALE_WIDTH } },
          scales: {
            x: labelled('Strike', strikes.length, (i) => digits(strikes[i], 4)),
            y: labelled('Days to expiry', rows.length, (i) => String(days(rows[i]!.tau))),
          },
          plugins: {
            tooltip: {
              callbacks: {
                title: ([item]) =>
                  `Strike ${digits(strikes[cells[item!.dataIndex]!.x], 5)} · ${days(rows[cells[item!.dataIndex]!.y]!.tau)} days`,
                label: ({ dataIndex }) => `${name} ${points(cells[dataIndex]!.value)}`,
              },
            },
          },
        },
      };
    },
    table: () => ({
      head: ['Days', ...strikes.map((strike) => digits(strike, 5))],
      rows: rows.map(({ tau, values }) => [
        String(days(tau)),
        ...values.map((value) => (value === null ? '' : points(value))),
      ]),
    }),
  };
}

function colourScale(
  colourAt: (share: number) => string,
  [low, high]: readonly [number, number],
  unit: string,
  colours: Palette,
): Plugin<'matrix'> {
  return {
    id: 'colourScale',
    afterDatasetsDraw({ ctx, chartArea: { right, top, bottom } }) {
      const [left, height] = [right + 12, bottom - top - 20];
      ctx.save();
      for (let y = 0; y < height; y += 2) {
        ctx.fillStyle = colourAt(y / height);
        ctx.fillRect(left, bottom - y - 3, 12, 3);
      }
      ctx.fillStyle = colours.text;
      ctx.font = `11px ${colours.font}`;
      ctx.textBaseline = 'middle';
      ctx.fillText(unit, left, top + 6);
      for (const share of [0, 0.25, 0.5, 0.75, 1])
        ctx.fillText(points(low + share * (high - low)), left + 17, bottom - 4 - share * (height - 6));
      ctx.restore();
    },
  };
}
