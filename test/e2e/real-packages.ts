/** Packages from npm that import their wasm, each with a use of it and the right answer. */
const REAL = {
  tiktoken: [
    `import { get_encoding } from 'tiktoken';
     export default () => [...get_encoding('cl100k_base').encode('hello world')];`,
    [15339, 1917],
  ],
  '@automerge/automerge': [
    `import * as A from '@automerge/automerge';
     export default () => {
       const doc = A.change(A.from({ list: [1] }), (draft) => { draft.list.push(2); });
       let refused = false;
       try { A.load(new Uint8Array([1, 2, 3])); } catch (error) { refused = /unable to parse/.test(error.message); }
       return [[...A.load(A.save(doc)).list], refused];
     };`,
    [[1, 2], true],
  ],
  '@silvia-odwyer/photon': [
    `import { PhotonImage, invert } from '@silvia-odwyer/photon';
     export default () => {
       const image = new PhotonImage(new Uint8Array([10, 20, 30, 255, 0, 0, 0, 255]), 2, 1);
       invert(image);
       return [...image.get_raw_pixels()].slice(0, 4);
     };`,
    [245, 235, 225, 255],
  ],
  '@cedar-policy/cedar-wasm': [
    `import { isAuthorized } from '@cedar-policy/cedar-wasm';
     export default () => ['alice', 'bob'].map((id) => isAuthorized({
       principal: { type: 'User', id }, action: { type: 'Action', id: 'view' }, resource: { type: 'Photo', id: 'a' },
       context: {}, entities: [], policies: { staticPolicies: 'permit(principal == User::"alice", action, resource);' },
     }).response.decision);`,
    ['allow', 'deny'],
  ],
  'loro-crdt': [
    `import { LoroDoc } from 'loro-crdt';
     export default () => {
       const [a, b] = [new LoroDoc(), new LoroDoc()];
       a.getText('text').insert(0, 'hello');
       b.import(a.export({ mode: 'snapshot' }));
       return b.toJSON();
     };`,
    { text: 'hello' },
  ],
};

export const names = Object.keys(REAL);
export const ANSWERS = names.map((name) => REAL[name][1]);
export const FILES = {
  ...Object.fromEntries(names.map((name, index) => [`use${index}.js`, REAL[name][0]])),
  'main.js': `${names.map((_, index) => `import use${index} from './use${index}.js';`).join('\n')}
    globalThis.result = [${names.map((_, index) => `use${index}()`)}];`,
};
