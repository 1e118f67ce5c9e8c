/** A bid and an ask in one cell: `12.40 x 12.60` under `Bid x Ask`. */
import { shareOf } from '../../../collections.js';
import { quoted } from '../../../text.js';
import { isMissing, isNumber } from '../../text/numbers.js';
import { tidyCell } from '../../text/records.js';
import { type Header, parseHeader } from '../../vendors/headers.js';
import { filledCells } from '../sample.js';
import { type Rewrite, standingFor, type Written } from './proposal.js';

const IN_HEADER = /\s*[/|×]\s*|\s+x\s+|\s*-\s*/i;
const IN_CELL = /\s*[/|×x]\s*|\s+-\s+|(?<=\d)-(?=\d)/i;

export function pairedQuotes(written: Written): Rewrite[] {
  const { headers } = written;
  const paired = headers.flatMap((header, index) => {
    const named = bidAndAskIn(header);
    return named && shareOf(filledCells(written.sample, index), isPair) > 0.8
      ? { ...named, index, text: header.text }
      : [];
  });
  // The new columns stand last, away from any block of their own. Around one strike, their order is all that counts.
  const isRepeated = new Set(paired.map(({ side }) => side)).size < paired.length;
  if (isRepeated && (paired.length > 2 || headers.filter(({ ranks }) => ranks.has('strike')).length > 1)) return [];
  return paired.map(({ index, text, side }, i) => {
    const first = headers.length + 2 * i;
    const added = (field: 'bid' | 'ask'): Header =>
      standingFor(field, { ...headers[index]!, text: `${text} (${field})`, side });
    return {
      headers: new Map([added('bid'), added('ask')].map((header, at) => [first + at, header])),
      cellsOf: (row) => new Map(halvesOf(tidyCell(row[index])).map((half, at) => [first + at, half])),
      inference: { subject: 'Bid and ask', value: `both in ${quoted(text)}`, source: 'its header and cells' },
    };
  });
}

function bidAndAskIn({ text, ranks }: Header): Pick<Header, 'side'> | undefined {
  const halves = ranks.size > 0 ? [] : text.split(IN_HEADER);
  const [bid, ask] = halves.length === 2 ? halves.map(parseHeader) : [];
  return bid?.ranks.has('bid') && ask?.ranks.has('ask') ? { side: bid.side ?? ask.side } : undefined;
}

/** A lone number could be either, and is neither. Other text stands for both, so that it is reported. */
function halvesOf(cell: string): readonly string[] {
  const halves = isMissing(cell) ? [] : cell.split(IN_CELL);
  if (halves.length === 2) return halves;
  return isNumber(cell) ? ['', ''] : [cell, cell];
}

function isPair(cell: string): boolean {
  return halvesOf(cell).some(isNumber);
}
