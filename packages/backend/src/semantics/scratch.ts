// One cell, seen as each type whose bits it converts.
const buffer = /* @__PURE__ */ new ArrayBuffer(8);

export const ints: Int32Array = /* @__PURE__ */ new Int32Array(buffer);
export const floats: Float32Array = /* @__PURE__ */ new Float32Array(buffer);
export const doubles: Float64Array = /* @__PURE__ */ new Float64Array(buffer);
