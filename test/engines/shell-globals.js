// What Safari has and JavaScriptCore's shell lacks, as far as wasmport uses it.
globalThis.TextEncoder = class {
  encode(text = '') {
    return Uint8Array.from(unescape(encodeURIComponent(text.toWellFormed())), (char) => char.charCodeAt(0));
  }
};

globalThis.TextDecoder = class {
  decode(source = new Uint8Array()) {
    const bytes = ArrayBuffer.isView(source) ? source : new Uint8Array(source);
    return decodeURIComponent(Array.from(bytes, (byte) => `%${byte.toString(16).padStart(2, '0')}`).join(''));
  }
};
