// Numbers as text in fields of one width. A file holds tens of thousands, which JavaScript would write one string each.

const BLANK: u8 = 32;

/** 10ᵏ for k from 0 to 22, each of which is exact in a double. */
const POWERS = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
]);

function exactPower(exponent: i32): f64 {
  return load<f64>(POWERS + 8 * <usize>exponent);
}

/** value · 10ᵏ. Each rounding is half a unit in the last place, which is below the fifteenth digit. */
function shifted(value: f64, exponent: i32): f64 {
  for (; exponent > 22; exponent -= 22) value *= 1e22;
  for (; exponent < -22; exponent += 22) value /= 1e22;
  return exponent < 0 ? value / exactPower(-exponent) : value * exactPower(exponent);
}

/** Writes at least `count` digits that end before `end`, and returns where they start. */
function digitsBefore(end: usize, whole: u64, count: i32): usize {
  // Division is slow, so the digits are taken nine at a time. In 32 bits, a tenth is a product and a shift.
  while (count > 0 || whole > 0) {
    const higher: u64 = whole < 1_000_000_000 ? 0 : whole / 1_000_000_000;
    let group = <u32>(whole - higher * 1_000_000_000);
    for (let left = higher > 0 ? 9 : count; left > 0 || group > 0; left--, count--) {
      const rest = <u32>((<u64>group * 0xcccccccd) >> 35);
      store<u8>(--end, <u8>(48 + group - 10 * rest));
      group = rest;
    }
    whole = higher;
  }
  return end;
}

function scientificBefore(end: usize, size: f64, decimals: i32): usize {
  const unit = <u64>exactPower(decimals);
  // The binary exponent gives the decimal one, or one less.
  let exponent = size > 0 ? <i32>floor(<f64>(<i32>(reinterpret<u64>(size) >> 52) - 1023) * 0.30102999566398) : 0;
  let mantissa = <u64>nearest(shifted(size, decimals - exponent));
  if (mantissa >= 10 * unit) mantissa = <u64>nearest(shifted(size, decimals - ++exponent));
  end = digitsBefore(end, <u64>abs(exponent), 2);
  store<u8>(--end, exponent < 0 ? 45 : 43);
  store<u8>(--end, 69);
  end = digitsBefore(end, mantissa % unit, decimals);
  store<u8>(--end, 46);
  return digitsBefore(end, mantissa / unit, 1);
}

function fixedBefore(end: usize, size: f64, decimals: i32): usize {
  const unit = exactPower(decimals);
  const fraction = <u64>nearest((size - floor(size)) * unit);
  end = digitsBefore(end, fraction % <u64>unit, decimals);
  store<u8>(--end, 46);
  return digitsBefore(end, <u64>size + fraction / <u64>unit, 1);
}

/** Returns the end of the copy. What it writes beyond that is overwritten by the next number. */
function copied(target: usize, start: usize, end: usize): usize {
  for (let done: usize = 0; start + done < end; done += 16) v128.store(target + done, v128.load(start + done));
  return target + end - start;
}

/** The room that any field may need. */
const LONGEST: usize = 48;

/**
 * Writes values, `perLine` to a line, and returns the length of the text, or −1 if one is not finite. A `fixed` number
 * always follows a blank, and takes an exponent beyond 1e18. `byColumns` values fill the first column first.
 */
export function writeNumbers(
  text: usize,
  values: usize,
  count: i32,
  perLine: i32,
  byColumns: bool,
  width: usize,
  decimals: i32,
  fixed: bool,
): isize {
  let at = text;
  let zero: usize = 0;
  let zeroEnd: usize = 0;
  const lines = count / perLine;
  for (let i = 0, line = 0, place = 0; i < count; i++, place++) {
    if (place === perLine) {
      store<u8>(at++, 10);
      line++;
      place = 0;
    }
    const value = load<f64>(values + 8 * <usize>(byColumns ? place * lines + line : i));
    if (!(abs(value) < Infinity)) return -1;
    const size = abs(value) < 1e-99 ? 0 : abs(value);
    // Half of the numbers in a file are the zeros beyond a cut-off.
    if (size === 0 && zero !== 0) {
      at = copied(at, zero, zeroEnd);
      continue;
    }
    const field = at;
    const end = at + 2 * LONGEST;
    let start = fixed && size < 1e18 ? fixedBefore(end, size, decimals) : scientificBefore(end, size, decimals);
    if (value < 0 && size > 0) store<u8>(--start, 45);
    if (fixed) store<u8>(--start, BLANK);
    for (let filled = end - start; filled < width; filled++) store<u8>(at++, BLANK);
    at = copied(at, start, end);
    if (size > 0) continue;
    zero = field;
    zeroEnd = at;
  }
  return at - text;
}
