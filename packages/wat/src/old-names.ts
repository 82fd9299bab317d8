const RENAMED = new Map([
  ['current_memory', 'memory.size'],
  ['grow_memory', 'memory.grow'],
  ['mem.size', 'memory.size'],
  ['mem.grow', 'memory.grow'],
  ['memory.drop', 'data.drop'],
  ['table.drop', 'elem.drop'],
  ['anyfunc', 'funcref'],
  ['atomic.wake', 'memory.atomic.notify'],
  ['atomic.notify', 'memory.atomic.notify'],
  ['i32.atomic.wait', 'memory.atomic.wait32'],
  ['i64.atomic.wait', 'memory.atomic.wait64'],
  ['v8x16.shuffle', 'i8x16.shuffle'],
  ['v8x16.swizzle', 'i8x16.swizzle'],
  ['extern.internalize', 'any.convert_extern'],
  ['extern.externalize', 'extern.convert_any'],
  ['i31.new', 'ref.i31'],
]);

const PATTERNS: [RegExp, string][] = [
  [/^(get|set|tee)_(local|global)$/, '$2.$1'],
  [/^(\w+\.trunc)_([su]):sat\/(\w+)$/, '$1_sat_$3_$2'],
  [/^(\w+\.[a-z]+)_([su])\/(\w+)$/, '$1_$3_$2'],
  [/^(\w+\.[a-z]+)\/(\w+)$/, '$1_$2'],
  [/^(i\d\d\.atomic\.rmw\d+)_u\.(\w+)$/, '$1.$2_u'],
  [/^i\d+x\d+\.any_true$/, 'v128.any_true'],
  [/^v(\d+)x\d+\.load_splat$/, 'v128.load$1_splat'],
  [/^i\d+x\d\.(load\d+x\d_[su])$/, 'v128.$1'],
  [/^(i\d+x\d+)\.widen_(\w+)$/, '$1.extend_$2'],
  [/^(i\d+x\d+\.(?:add|sub))_saturate_([su])$/, '$1_sat_$2'],
];

/** Today's name of a keyword that the standard has renamed, or that a proposal renamed before it was final. */
export function currentName(word: string): string | undefined {
  const rule = PATTERNS.find(([pattern]) => pattern.test(word));
  return rule ? word.replace(...rule) : RENAMED.get(word);
}
