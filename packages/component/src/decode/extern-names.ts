/** The grammar of labels and of import and export names, and when two of them clash. */
import type { Reader } from '@wasmport/binary';
import { parseFuncName } from '../names.ts';
import type { Extern } from '../types.ts';
import { malformed, type Session } from './scope.ts';

const isLabel = (text: string): boolean =>
  /^[a-z]/i.test(text) && text.split('-').every((part) => /^[0-9a-z]+$/.test(part) || /^[0-9A-Z]+$/.test(part));

const isNumber = (text: string): boolean => /^(0|[1-9]\d*)$/.test(text);

function isSemver(text: string): boolean {
  const [, core, preRelease, build] = /^([\d.]+)(?:-([\w.-]*))?(?:\+([\w.-]*))?$/.exec(text) ?? [];
  const parts = (list: string | undefined): string[] => list?.split('.') ?? [];
  return (
    parts(core).length === 3 &&
    parts(core).every(isNumber) &&
    [...parts(preRelease), ...parts(build)].every((part) => /^[0-9a-z-]+$/i.test(part)) &&
    parts(preRelease).every((part) => /\D/.test(part) || isNumber(part))
  );
}

const isCanonicalVersion = (text: string): boolean => /^((0\.){0,2}[1-9]\d*|0\.0\.0)$/.test(text);

function checkInterfaceName(session: Session, name: string, suffix?: string): void {
  const [, namespace, packageName, label, version] = /^([^:]*):([^/]*)\/([^@]*)(?:@(.*))?$/s.exec(name) ?? [];
  const isWords = (text: string): boolean => isLabel(text) && text === text.toLowerCase();
  if (label === undefined || !isWords(namespace) || !isWords(packageName) || !isLabel(label)) {
    session.fail(`${JSON.stringify(name)} is not an interface name, such as \`namespace:package/name@1.0.0\``);
  }
  const valid =
    suffix === undefined
      ? version === undefined || isSemver(version) || isCanonicalVersion(version)
      : version !== undefined && isCanonicalVersion(version) && isSemver(version + suffix);
  if (!valid) session.fail(`${JSON.stringify(name + (suffix ?? ''))} does not end in a semantic version`);
}

/** The names of one scope, which must differ in more than case. */
export class Names {
  private readonly seen = new Map<string, string>();
  private readonly session: Session;
  private readonly what: string;

  constructor(session: Session, what: string) {
    this.session = session;
    this.what = what;
  }

  addLabel(label: string): string {
    this.checkLabel(label);
    this.claim(label.toLowerCase(), label);
    return label;
  }

  addExternName(name: string): void {
    if (name.includes(':')) {
      const [path, version = ''] = name.split('@');
      return this.claim(`${path.toLowerCase()}@${version}`, name);
    }
    const { role, resource, label } = parseFuncName(name);
    if (role && (role === 'constructor') === name.includes('.')) {
      this.session.fail(
        `${JSON.stringify(name)} should be \`[${role}]resource${role === 'constructor' ? '' : '.name'}\``,
      );
    }
    this.checkLabel(label);
    this.checkLabel(resource ?? label);
    const isMember = role && role !== 'constructor';
    const own = resource?.toLowerCase() === label.toLowerCase();
    this.claim((isMember ? (own ? label : `${resource}.${label}`) : name).toLowerCase(), name);
  }

  private checkLabel(label: string): void {
    if (!isLabel(label)) this.session.fail(`the ${this.what} name ${JSON.stringify(label)} is not in kebab case`);
  }

  private claim(key: string, name: string): void {
    const previous = this.seen.get(key);
    if (previous)
      this.session.fail(`the ${this.what} name \`${name}\` conflicts with the previous name \`${previous}\``);
    this.seen.set(key, name);
  }
}

export type ExternName = Omit<Extern, 'type'>;

export function readExternName(reader: Reader, session: Session): ExternName {
  const form = reader.byte();
  if (form > 2) malformed(reader, 'form of name');
  const name = reader.name();
  const attributes: (string | undefined)[] = [];
  if (form === 2) {
    reader.vector(() => {
      const kind = reader.byte();
      if (kind > 2) malformed(reader, 'attribute');
      if (attributes[kind] !== undefined) reader.fail('a name has the same attribute twice');
      attributes[kind] = reader.name();
    });
  }
  const [implemented, suffix, externalId] = attributes;
  if (implemented !== undefined) {
    if (name.includes(':')) session.fail(`\`${name}\` is an interface name, so it cannot also have \`implements\``);
    checkInterfaceName(session, implemented, suffix);
  } else if (name.includes(':') || suffix !== undefined) checkInterfaceName(session, name, suffix);
  return {
    name,
    ...(implemented !== undefined && { implements: implemented }),
    ...(externalId !== undefined && { externalId }),
  };
}
