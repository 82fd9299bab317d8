/** The least number from 0 to `last` that passes a test which every greater one passes too; else `last`. */
export async function firstWhere(last: number, test: (number: number) => boolean | Promise<boolean>): Promise<number> {
  let [low, high] = [0, last];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (await test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
