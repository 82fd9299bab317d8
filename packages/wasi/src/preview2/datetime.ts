const second = 1_000_000_000n;

/** A time since 1970, as wasi:clocks/wall-clock has it. */
export interface Datetime {
  seconds: bigint;
  nanoseconds: number;
}

/** From nanoseconds. It is unsigned, so an earlier time becomes 1970. */
export function toDatetime(time: bigint): Datetime {
  return time < 0n ? toDatetime(0n) : { seconds: time / second, nanoseconds: Number(time % second) };
}

/** To nanoseconds. */
export function fromDatetime({ seconds, nanoseconds }: Datetime): bigint {
  return seconds * second + BigInt(nanoseconds);
}
