import {
  daysIn,
  InputError,
  type MarketQuote,
  marketQuoteOf,
  openPricingModel,
  PAYOFF_NAMES,
  PAYOFFS,
  percent,
  price,
  type Price,
  type PriceRequest,
  significant,
  type Study,
  TERM_LABELS,
  TERM_NAMES,
} from '../core/index.js';
import { type Command, type Input, onlyFile, refuseRefit, withInput } from './command.js';
import { asUsage, CHAIN_FLAGS, type Flags, optionsOf, parseFlags, UsageError } from './flags.js';
import { bullets, sections, table } from './layout.js';

const FLAGS = {
  payoff: { kind: 'choice', choices: PAYOFF_NAMES, help: 'What is paid at expiry' },
  strike: { kind: 'number', help: 'The strike' },
  width: { kind: 'number', help: 'The distance between the strikes of a spread or a butterfly' },
  expiry: { kind: 'date', help: 'The expiry date; add " AM" for the AM-settled one of two' },
  tau: { kind: 'number', help: 'Years to expiry, in place of a date' },
  json: { kind: 'switch', help: 'Print JSON' },
} as const satisfies Flags;

export const priceCommand: Command = {
  usage: 'price FILE --payoff NAME --strike K (--expiry DATE | --tau T) [--spot X --rate R] [--json]',
  summary: 'Price a European payoff from a chain, a saved calibration, or JSON that holds groupParameters.',
  flags: FLAGS,
  run(args) {
    const { files, values } = parseFlags(args, { ...CHAIN_FLAGS, ...FLAGS });
    const { payoff, strike, width, expiry, tau, json } = values;
    const file = onlyFile(files);
    if (!payoff) throw new UsageError(`Pass --payoff, one of ${PAYOFF_NAMES.join(', ')}.`);
    if (strike === undefined) throw new UsageError('Pass --strike.');
    if ((expiry === undefined) === (tau === undefined)) throw new UsageError('Pass either --expiry or --tau.');
    if (width !== undefined && !PAYOFFS[payoff].hasWidth)
      throw new UsageError('--width goes with a spread or a butterfly.');

    return withInput(file, optionsOf({ ...values, expiry: undefined }), (input) => {
      const { spot, rate, yield: dividendYield, ...others } = input.options;
      const request: PriceRequest = {
        payoff,
        strike,
        width,
        expiry,
        tau,
        ...(input.isJson && { spot, rate, yield: dividendYield }),
      };
      const { model, smiles } = input.isJson ? openPricingModel(input.source) : modelOf(input, expiry);
      if (input.isJson) refuseRefit(others);
      const result = asUsage(() => price(model, request));
      const market = marketQuoteOf(smiles, request, result.tau);
      const report = { ...result, market: market ?? null, calibrationWarnings: model.warnings ?? [] };
      return json ? `${JSON.stringify(report, null, 2)}\n` : describe(report, PAYOFFS[payoff].label);
    });
  },
};

/** `--expiry` is the contract's. It is the chain's too only if the chain names none. */
function modelOf({ chain, options }: Input, expiry: string | undefined): ReturnType<typeof openPricingModel> {
  let study: Study;
  try {
    study = chain.study(options);
  } catch (error) {
    if (!(error instanceof InputError && error.needs.includes('expiry') && expiry)) throw error;
    study = chain.study({ ...options, expiry });
  }
  return { model: study.calibration, smiles: study.smiles };
}

interface Report extends Price {
  readonly market: MarketQuote | null;
  readonly calibrationWarnings: readonly string[];
}

function describe(result: Report, label: string): string {
  const { market, strike, tau, forward, discount, vol, terms, greeks, varianceSwapVol } = result;
  const amount = (value: number | null): string => (value === null ? 'n/a' : significant(value, 6));
  const swapVol = (value: number | null): string => (value === null ? 'n/a' : percent(value, 2));
  return sections(
    [
      `${label} at ${strike}, ${daysIn(tau)} days: forward ${amount(forward)}, discount ${amount(discount)}, fitted vol ${percent(vol, 2)}`,
      table('ll', [
        ['Surface price', amount(result.surfacePrice)],
        ['Expansion price', amount(result.expansionPrice)],
        ...(market ? [['Market', `${amount(market.bid)} bid, ${amount(market.ask)} ask`]] : []),
        ...(varianceSwapVol
          ? [
              [
                'Variance-swap vol',
                `${swapVol(varianceSwapVol.surface)} (expansion ${swapVol(varianceSwapVol.expansion)})`,
              ],
            ]
          : []),
      ]),
    ],
    ['Warnings', bullets(result.warnings)],
    [
      'Terms of the expansion',
      terms
        ? table(
            'lrl',
            TERM_NAMES.map((name) => [name, amount(terms[name]), TERM_LABELS[name]]),
          )
        : undefined,
    ],
    [
      'Greeks',
      greeks
        ? `${table('lrl', [
            ['Delta', amount(greeks.delta)],
            ['Gamma', amount(greeks.gamma)],
            ['Vega', amount(greeks.vega / 100), 'per vol point'],
            ['Theta', amount(greeks.theta / 365), 'per day'],
          ])}\n  ${result.greeksConvention}`
        : undefined,
    ],
    ['Warnings of the calibration', bullets(result.calibrationWarnings)],
  );
}
