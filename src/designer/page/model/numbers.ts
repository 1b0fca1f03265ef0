// Numbers as the user sees and types them. The server reads them exactly; doubles only draw.

/** Text that the library reads, or an algebraic number in the form of a document. */
export type Exact = string | { mid: string };

export function rounded(value: number, digits = 5): string {
  return String(Number(value.toPrecision(digits)));
}

/** The multiple of `step` nearest to a value, as a short decimal. */
export function onGrid(value: number, step: number): string {
  return rounded(Math.round(value / step) * step, 14);
}

export function powerOfTenBelow(value: number): number {
  return Number(`1e${Math.floor(Math.log10(value))}`);
}

export const degrees = (radians: number): number => (radians * 180) / Math.PI;

/** NaN for an expression, whose value only the server knows. */
export function approximate(value: Exact): number {
  const [top, bottom = '1', ...rest] = (typeof value === 'string' ? value : value.mid).split('/');
  return top.trim() && rest.length === 0 ? Number(top) / Number(bottom) : NaN;
}

export function shown(value: Exact, digits = 6): string {
  return typeof value === 'string' ? value : `≈${rounded(Number(value.mid), digits)}`;
}

/** The library writes 0.25 as 1/4. This gives it back, and leaves 1/3 alone. */
export function asDecimal(value: Exact): Exact {
  const match = typeof value === 'string' && /^(-?)(\d+)\/([1-9]\d{0,40})$/.exec(value);
  if (!match) return value;
  const [top, bottom] = [BigInt(match[2]), BigInt(match[3])];
  for (let places = 1; places <= match[0].length; places++) {
    const scaled = top * 10n ** BigInt(places);
    if (scaled % bottom !== 0n) continue;
    const digits = String(scaled / bottom).padStart(places + 1, '0');
    return `${match[1]}${digits.slice(0, -places)}.${digits.slice(-places)}`;
  }
  return value;
}
