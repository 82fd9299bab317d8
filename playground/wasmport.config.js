export default {
  // The story waits for the reader, so it is made pausable at build time.
  overrides: [{ include: '**/story.wat', suspend: true }],
};
