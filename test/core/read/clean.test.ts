/** The search for columns costs many times a reading by names, so a clean file must never set it off. */
import { describe, expect, it, vi } from 'vitest';
import { calibrate } from '../../../core/index.js';
import { trialOf } from '../../../core/read/table/evidence/trial.js';
import { chain, hasChains } from '../../real-chains.js';
import { csv, syntheticOptions } from '../../synthetic.js';

vi.mock('../../../core/read/table/evidence/trial.js', { spy: true });

function searches(source, options) {
  vi.mocked(trialOf).mockClear();
  calibrate(source, options);
  return vi.mocked(trialOf).mock.calls.length > 0;
}

it('searches only where a name is missing', () => {
  const text = csv(syntheticOptions());
  expect(searches(text)).toBe(false);
  expect(searches(text.replace('strike', 'zq'))).toBe(true);
});

describe.skipIf(!hasChains)('a real file is read by its names', () => {
  it.each([
    'cboe__SPX_2024-01-05.csv',
    'cboeold__SPX_2011-01-24.csv',
    'datashop__VIX_2016-06-01.csv',
    'deribit__BTC_2020-05-21.csv',
    'hod__A_2016-01-05.csv',
    'ivolatility__SPX_2011-01_history.csv',
    'nsebhav__NIFTY-all_2020-01-01.csv',
    'optionmetrics__SPX_2020-12-01.csv',
    'optionsdx__NVDA_2016-01_history.csv',
    'yfinance__SPY_2025-05-28.csv',
  ])('%s', (fileName) => expect(searches(chain(fileName), { fileName })).toBe(false));
});
