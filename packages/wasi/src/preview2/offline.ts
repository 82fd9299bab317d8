// wasi:sockets and wasi:http. Toolchains import them whether or not a program uses them, so they must link.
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

/** An interface in which every function, constructor and method, other than those `given`, traps with its name. */
export function absent(id: string, given: object = {}): object {
  const refusing = (name: string): (() => never) =>
    function () {
      throw new Trap(
        'UnknownImport',
        `the guest called ${name} of ${id}, which wasmport does not provide. Pass that interface in \`imports\`, ` +
          'for instance from @bytecodealliance/preview2-shim.',
      );
    };
  return withAll(given, (name) => {
    const member = (method: string): unknown => refusing(`${name}.${method}`);
    return withAll(Object.assign(refusing(name), { prototype: withAll({}, member) }), member);
  });
}

class Network {}

function denied(): never {
  throw 'access-denied';
}

/** The names of the interfaces that are there only to link. */
export type OfflineName =
  | `wasi:sockets/${'network' | 'instance-network' | 'ip-name-lookup' | `${'tcp' | 'udp'}${'' | '-create-socket'}`}`
  | `wasi:http/${'types' | 'outgoing-handler'}`;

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
    'wasi:http/types': { httpErrorCode: (): undefined => undefined },
    'wasi:http/outgoing-handler': {},
  };
  return Object.fromEntries(
    Object.entries(interfaces).map(([id, given]) => [id, absent(id, given)]),
  ) as typeof interfaces;
}
