// A spreadsheet runs a cell that starts with = + - or @, unless an apostrophe comes first. Where
// the list separator is a semicolon, it may also start a cell after one. Apostrophes that are there
// already get one more, so that reading can always take one away.
const UNGUARDED = /(^|;)(?='*[=+\-@])/g;
const GUARDED = /(^|;)'(?='*[=+\-@])/g;

const NEGATIVE_NUMBER = /^-\d+(\.\d+)?$/;

export function guardFormula(cell: string): string {
  return NEGATIVE_NUMBER.test(cell) ? cell : cell.replace(UNGUARDED, "$1'");
}

export function unguardFormula(cell: string): string {
  return cell.replace(GUARDED, '$1');
}
