/** The parts of the canonical ABI that a component may do without. Generated code imports the ones that it needs. */
import { installLists } from './abi/lists.ts';
import { installTranscoding } from './abi/transcode.ts';
import { installVariants } from './abi/variants.ts';
import { installResources } from './link/resource-steps.ts';

export { installLists, installResources, installTranscoding, installVariants };

export function installAll(): void {
  installLists();
  installResources();
  installTranscoding();
  installVariants();
}
