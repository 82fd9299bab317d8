/** The error codes of preview 1, each at the index of its number. */
export const errnoNames: readonly string[] = (
  'SUCCESS E2BIG EACCES EADDRINUSE EADDRNOTAVAIL EAFNOSUPPORT EAGAIN EALREADY EBADF EBADMSG EBUSY ECANCELED ECHILD ' +
  'ECONNABORTED ECONNREFUSED ECONNRESET EDEADLK EDESTADDRREQ EDOM EDQUOT EEXIST EFAULT EFBIG EHOSTUNREACH EIDRM ' +
  'EILSEQ EINPROGRESS EINTR EINVAL EIO EISCONN EISDIR ELOOP EMFILE EMLINK EMSGSIZE EMULTIHOP ENAMETOOLONG ENETDOWN ' +
  'ENETRESET ENETUNREACH ENFILE ENOBUFS ENODEV ENOENT ENOEXEC ENOLCK ENOLINK ENOMEM ENOMSG ENOPROTOOPT ENOSPC ENOSYS ' +
  'ENOTCONN ENOTDIR ENOTEMPTY ENOTRECOVERABLE ENOTSOCK ENOTSUP ENOTTY ENXIO EOVERFLOW EOWNERDEAD EPERM EPIPE EPROTO ' +
  'EPROTONOSUPPORT EPROTOTYPE ERANGE EROFS ESPIPE ESRCH ESTALE ETIMEDOUT ETXTBSY EXDEV ENOTCAPABLE'
).split(' ');

/** A POSIX error name, such as `ENOENT`. */
export type ErrnoName = `E${string}`;

/** The number that preview 1 gives an error name. */
export function errnoNumber(name: ErrnoName): number {
  return errnoNames.indexOf(name);
}

/** An error in the shape of Node's system errors, which is how every part reports a failure to the guest. */
export function systemError(code: ErrnoName, message: string = code): Error & { code: ErrnoName } {
  return Object.assign(new Error(message), { code });
}

const sharedErrors = new Map<ErrnoName, Error>();

/** Fails the guest's call. Guests probe for files all the time, so the errors are made once and carry no useful stack. */
export function fail(code: ErrnoName): never {
  let error = sharedErrors.get(code);
  if (!error) sharedErrors.set(code, (error = systemError(code)));
  throw error;
}

/** The error name to give the guest for something thrown. Anything but a system error is the host's, and is rethrown. */
export function errnoOf(error: unknown): ErrnoName {
  const { code, syscall } = (error ?? {}) as { code?: ErrnoName; syscall?: unknown };
  if (code !== undefined && errnoNumber(code) > 0) return code;
  if (typeof syscall === 'string') return 'EIO';
  throw error;
}
