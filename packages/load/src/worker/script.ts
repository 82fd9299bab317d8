/**
 * `thread.ts` with all that it imports, as one script, so that no bundler has to understand workers. The package
 * build puts the text here. The plugins replace that with the URL of a file, which a strict CSP allows too.
 */
export const script: { text?: string; url?: string | URL } = {};
