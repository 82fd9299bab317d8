import type { Plan } from '../plan.ts';

/** A plan as a JavaScript expression, in which an object that occurs twice is still one. `literal` prints scalars. */
export function printPlan(plan: Plan, literal: (value: unknown) => string): string {
  const uses = new Map<object, number>();
  const count = (value: unknown): void => {
    if (typeof value !== 'object' || value === null) return;
    uses.set(value, (uses.get(value) ?? 0) + 1);
    if (uses.get(value) === 1) Object.values(value).forEach(count);
  };
  count(plan);

  const names = new Map<object, string>();
  const constants: string[] = [];
  const print = (value: unknown): string => {
    if (typeof value !== 'object' || value === null) return literal(value);
    if (names.has(value)) return names.get(value)!;
    const fields = Object.entries(value).filter(([, field]) => field !== undefined);
    const text = Array.isArray(value)
      ? `[${value.map(print).join(', ')}]`
      : `{ ${fields.map(([key, field]) => `${key}: ${print(field)}`).join(', ')} }`;
    if (uses.get(value) === 1) return text;
    names.set(value, `t${names.size}`);
    constants.push(`const ${names.get(value)} = ${text};\n`);
    return names.get(value)!;
  };
  const text = print(plan);
  return constants.length === 0 ? text : `(() => {\n${constants.join('')}return ${text};\n})()`;
}
