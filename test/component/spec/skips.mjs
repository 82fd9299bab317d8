// The commands that the runner may leave out. Any other skip is a failure.

/** Malformed text is refused by the assembler, and never reaches us. */
export const TEXT_PARSER = 'text parser test';

export const HOST_LACKS_FEATURE = 'the host lacks a core feature';

/** By reason, and then by the end of the script's path, the most commands that may be skipped. */
const LISTED = {
  [TEXT_PARSER]: { 'validation/outer-alias.wast': 1, 'validation/attributes.wast': 4 },
  [HOST_LACKS_FEATURE]: { 'linking/tags.wast': 10, 'linking/unit.wast': 21, 'validation/instantiation.wast': 1 },
};

/** The same outcomes, in which each skip that is not listed for the script at `path` is a failure. */
export function failUnlistedSkips(outcomes, path, backend) {
  const counts = {};
  return outcomes.map((outcome) => {
    const { status, detail } = outcome;
    if (status !== 'skip') return outcome;
    const listed = detail === HOST_LACKS_FEATURE && backend !== 'native' ? {} : (LISTED[detail] ?? {});
    const [, most = 0] = Object.entries(listed).find(([end]) => path.replaceAll('\\', '/').endsWith(`/${end}`)) ?? [];
    counts[detail] = (counts[detail] ?? 0) + 1;
    return counts[detail] <= most ? outcome : { ...outcome, status: 'fail', detail: `an unlisted skip: ${detail}` };
  });
}
