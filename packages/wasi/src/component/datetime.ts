const second = 1_000_000_000n;

/** A time since 1970, as wasi:clocks/wall-clock has it. */
export interface Datetime {
  seconds: bigint;
  nanoseconds: number;
}

/** From nanoseconds. It is unsigned, so an earlier time becomes 1970. */
export function toDatetime(time: bigint): Datetime {
  return toInstant(time < 0n ? 0n : time);
}

/** From nanoseconds, as 0.3 has it: the seconds may be negative, and the nanoseconds count forwards. */
export function toInstant(time: bigint): Datetime {
  const nanoseconds = ((time % second) + second) % second;
  return { seconds: (time - nanoseconds) / second, nanoseconds: Number(nanoseconds) };
}

/** To nanoseconds. */
export function fromDatetime({ seconds, nanoseconds }: Datetime): bigint {
  return seconds * second + BigInt(nanoseconds);
}
