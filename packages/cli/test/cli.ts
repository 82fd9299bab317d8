import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { vi } from 'vitest';
import { root } from '../../../test/support/index.ts';
import { main } from '../src/main.ts';

export const BIN = join(root, 'dist/cli/bin.js');

export const MATH = `(module
  (memory (export "memory") 1 2)
  (global (export "count") (mut i64) (i64.const 0))
  (func $add (export "add") (param $a i32) (param $b i32) (result i32)
    (i32.add (local.get $a) (local.get $b)))
  (func (export "echo") (param i64 f32 f64) (result i64 f32 f64)
    (local.get 0) (local.get 1) (local.get 2))
  (func $divide (param i32) (result i32)
    (i32.div_s (i32.const 1) (local.get 0)))
  (func $inverse (export "inverse") (param i32) (result i32)
    (call $divide (local.get 0)))
  (func (export "spin") (loop (br 0))))`;

export const COMPONENT = `(component
  (core module $m
    (memory (export "memory") 1)
    (func (export "realloc") (param i32 i32 i32 i32) (result i32) (i32.const 64))
    (func (export "add") (param i32 i64) (result i64) (i64.add (i64.extend_i32_s (local.get 0)) (local.get 1)))
    (func (export "same") (param i32 i32) (result i32)
      (i32.store (i32.const 0) (local.get 0)) (i32.store (i32.const 4) (local.get 1)) (i32.const 0))
    (func (export "fail") (result i32)
      unreachable))
  (core instance $i (instantiate $m))
  (alias core export $i "memory" (core memory $memory))
  (alias core export $i "realloc" (core func $realloc))
  (func $add (param "a" s32) (param "b" s64) (result s64) (canon lift (core func $i "add")))
  (func (export "same-text") (param "text" string) (result string)
    (canon lift (core func $i "same") (memory $memory) (realloc $realloc)))
  (func (export "same-list") (param "items" (list u64)) (result (list u64))
    (canon lift (core func $i "same") (memory $memory) (realloc $realloc)))
  (func (export "fail") (result u32) (canon lift (core func $i "fail")))
  (instance $math (export "add" (func $add)))
  (export "demo:calc/math@1.0.0" (instance $math)))`;

/** Runs a command line in this process, from the sources. */
export async function wasmport(project, ...words) {
  const result = { status: 0, stdout: '', stderr: '' };
  const spies = ['stdout', 'stderr'].map((name) =>
    vi.spyOn(process[name], 'write').mockImplementation((text) => Boolean((result[name] += text))),
  );
  const before = process.cwd();
  process.chdir(project.dir);
  try {
    result.status = await main(words);
    return result;
  } finally {
    process.chdir(before);
    for (const spy of spies) spy.mockRestore();
  }
}

/** Runs Node in a project. */
export function node(project, words, options) {
  const { status, stdout, stderr } = spawnSync(process.execPath, words, {
    cwd: project.dir,
    encoding: 'utf8',
    ...options,
  });
  return { status, stdout, stderr };
}
