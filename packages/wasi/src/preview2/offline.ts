// wasi:sockets. Toolchains import it whether or not a program uses it, so it must link.
import { Trap } from '@wasmport/runtime/errors';
import { savable, stateless } from '../component/resources.ts';

/** `target`, with `make(name)` for each name that it lacks. */
function withAll<T extends object>(target: T, make: (name: string) => unknown): T {
  const members = target as Record<string | symbol, unknown>;
  // The first two have a meaning wherever they appear on an object, and no name of WIT has a colon.
  const isMember = (name: string | symbol): name is string =>
    typeof name === 'string' && name !== 'then' && name !== 'default' && !name.includes(':');
  return new Proxy(target, {
    has: (_, name) => name in target || isMember(name),
    get: (_, name) => (name in target || !isMember(name) ? members[name] : (members[name] = make(name))),
  });
}

/** Stands for a function, or for a class with any methods, that cannot be reached without a socket. */
export function unreachableMember(id: string): object {
  const refusing = (): (() => never) =>
    function () {
      throw new Trap('UnknownImport', `the guest called a function of ${id} that an offline host does not have`);
    };
  return withAll(Object.assign(refusing(), { prototype: withAll({}, refusing) }), refusing);
}

class Network {}

function denied(): never {
  throw 'access-denied';
}

/** The names of the interfaces that are there only to link. */
export type OfflineName =
  `wasi:sockets/${'network' | 'instance-network' | 'ip-name-lookup' | `${'tcp' | 'udp'}${'' | '-create-socket'}`}`;

/** The network of an offline host, on which no socket can be made and no name resolved. */
export function offlineInterfaces(): Record<OfflineName, object> {
  const interfaces: Record<OfflineName, object> = {
    'wasi:sockets/network': {
      Network,
      networkErrorCode: (): undefined => undefined,
      ...savable({ Network: stateless(Network) }),
    },
    'wasi:sockets/instance-network': { instanceNetwork: (): Network => new Network() },
    'wasi:sockets/ip-name-lookup': {
      resolveAddresses(): never {
        throw 'permanent-resolver-failure';
      },
    },
    'wasi:sockets/tcp': {},
    'wasi:sockets/tcp-create-socket': { createTcpSocket: denied },
    'wasi:sockets/udp': {},
    'wasi:sockets/udp-create-socket': { createUdpSocket: denied },
  };
  return Object.fromEntries(
    Object.entries(interfaces).map(([id, given]) => [id, withAll(given, () => unreachableMember(id))]),
  ) as typeof interfaces;
}
