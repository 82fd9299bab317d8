import { byOpcode } from '@wasmport/binary';

/** The instructions that metering and pausing treat specially. */
export const Kind = {
  block: 1,
  loop: 2,
  if: 3,
  try: 4,
  tryTable: 5,
  else: 6,
  catch: 7,
  end: 8,
  br: 9,
  brIf: 10,
  brTable: 11,
  return: 12,
  unreachable: 13,
  throw: 14,
  call: 15,
  tailCall: 16,
  bulk: 17,
  grow: 18,
  wait: 19,
  localGet: 20,
  localSet: 21,
} as const;

/** Instructions whose last operand is a number of bytes or elements to handle. */
export const BULK =
  '{memory,table}.{copy,fill,init} array.{copy,fill,new,new_default,new_data,new_elem,init_data,init_elem}';
export const GROW = '{memory,table}.grow';

export const kinds: readonly (number | undefined)[] = /* @__PURE__ */ (() =>
  byOpcode<number>({
    block: Kind.block,
    loop: Kind.loop,
    if: Kind.if,
    try: Kind.try,
    try_table: Kind.tryTable,
    else: Kind.else,
    'catch catch_all': Kind.catch,
    'end delegate': Kind.end,
    br: Kind.br,
    'br_if br_on_{null,non_null,cast,cast_fail}': Kind.brIf,
    br_table: Kind.brTable,
    return: Kind.return,
    unreachable: Kind.unreachable,
    'throw throw_ref rethrow': Kind.throw,
    'call{,_indirect,_ref}': Kind.call,
    'return_call{,_indirect,_ref}': Kind.tailCall,
    [BULK]: Kind.bulk,
    [GROW]: Kind.grow,
    'memory.atomic.wait{32,64}': Kind.wait,
    'local.get': Kind.localGet,
    'local.{set,tee}': Kind.localSet,
  }))();

export const opensBlock = (kind: number | undefined): boolean => kind !== undefined && kind <= Kind.tryTable;
export const endsArm = (kind: number | undefined): boolean =>
  kind === Kind.else || kind === Kind.catch || kind === Kind.end;
