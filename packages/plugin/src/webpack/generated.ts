/** Stands for every module that has no file. The query says which, and the loader gives its code. */
export const generated = true;
