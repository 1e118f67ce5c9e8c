/** Contract months as Asia's exchanges write them: `2611` for November 2026. */
import { quoted } from '../../../text.js';
import { tidyCell } from '../../text/records.js';
import { filledCells } from '../sample.js';
import { type Cells, lackingWithout, type Rewrite, standingFor, type Written } from './proposal.js';

/** As days these would be four years at the least. The years 2001 to 2012 look the same, and are left out. */
const SHORT_MONTH = /^(?:1[5-9]|2[1-9]|3\d)(?:0[1-9]|1[0-2])$/;

/** For a column that is headed as the expiry, where no other gives it. */
export function shortMonths(written: Written): Rewrite[] {
  const { headers, sample, options } = written;
  if (options.maturityUnit) return [];
  return headers.flatMap((header, index): Rewrite | [] => {
    const cells = header.ranks.has('expiry') && !header.unit ? filledCells(sample, index) : [];
    const areMonths = cells.length > 0 && cells.every((cell) => SHORT_MONTH.test(cell));
    if (!areMonths || !lackingWithout([index], written).expiry) return [];
    const monthIn = (row: Cells): string => tidyCell(row[index]).replace(SHORT_MONTH, '20$&');
    return {
      headers: new Map([[index, standingFor('expiry', header)]]),
      cellsOf: (row) => new Map([[index, monthIn(row)]]),
      inference: {
        subject: 'Expiries',
        value: `a year and a month in ${quoted(header.text)}`,
        source: 'every value ends in 01 to 12',
        option: 'maturityUnit',
      },
    };
  });
}
