/** A transform for AssemblyScript's compiler, which leaves the signatures of exports and imports in the module. */
import { type EmbeddedFunction, SIGNATURE_SECTION } from './embedded.ts';
import { commentAbove } from './sources.ts';

/** The parts of the compiler's API that are used. The package is the user's, so its own types may be absent. */
interface AscType {
  readonly isReference: boolean;
  readonly isNullableReference: boolean;
  getClass(): AscClass | null;
  toString(): string;
}

interface AscClass {
  readonly id: number;
  readonly prototype: { readonly internalName: string };
  getArrayValueType(): AscType;
}

interface AscFunction {
  readonly signature: { parameterTypes: AscType[]; returnType: AscType; requiredParameters: number; hasRest: boolean };
  readonly declaration: { range: { start: number; source: { text: string } } };
  getParameterName(index: number): string;
}

/** A function, or the prototype of one, or something else. */
type AscElement = Partial<AscFunction> & { readonly instances?: Map<string, AscFunction> | null };

interface AscFile {
  readonly source: { readonly sourceKind: number };
  readonly exports: Map<string, AscElement> | null;
  readonly exportsStar: AscFile[] | null;
}

interface AscProgram {
  readonly filesByName: Map<string, AscFile>;
  readonly moduleImports: Map<string, Map<string, AscElement>>;
}

const USER_ENTRY = 1;

const SCALARS = /^(bool|[iu](8|16|32|64|size)|f32|f64)$/;

const CLASSES: [internalName: RegExp, name: string][] = [
  [/^~lib\/string\/String$/, 'String'],
  [/^~lib\/arraybuffer\/ArrayBuffer$/, 'ArrayBuffer'],
  [/^~lib\/typedarray\/\w+Array$/, 'TypedArray'],
  [/^~lib\/array\/Array$/, 'Array'],
  [/^~lib\/staticarray\/StaticArray$/, 'StaticArray'],
];

/** The type in the language of declarations, if it has a form there. */
function spell(type: AscType): string | undefined {
  if (!type.isReference) return SCALARS.exec(type.toString())?.[0];
  const instance = type.getClass();
  const name = instance && CLASSES.find(([pattern]) => pattern.test(instance.prototype.internalName))?.[1];
  if (!name) return undefined;
  const orNull = type.isNullableReference ? ' | null' : '';
  if (name === 'String' || name === 'ArrayBuffer') return `managed ${name}${orNull}`;
  const element = spell(instance.getArrayValueType());
  return element && `managed ${name}<${element}, ${instance.id}>${orNull}`;
}

function describe(key: string, element: AscElement, isExport: boolean): EmbeddedFunction[] {
  const func = element.signature ? (element as AscFunction) : element.instances?.get('');
  if (!func?.signature) return [];
  const { parameterTypes, returnType, requiredParameters, hasRest } = func.signature;
  const { start, source } = func.declaration.range;
  const lines = source.text.slice(0, start).split(/\r?\n/);
  const comment = commentAbove(lines, lines.length - 1);
  const types = [...parameterTypes, returnType].filter((type) => type.toString() !== 'void');
  const foreign = types.find((type) => !spell(type) && !type.getClass());
  if (foreign || hasRest) {
    return [
      {
        key,
        comment,
        notes: [`This is the raw function, because it has ${foreign ? `\`${foreign}\`` : 'a rest parameter'}.`],
      },
    ];
  }

  const notes: string[] = [];
  const typeOf = (type: AscType, subject: string): string => {
    const spelt = spell(type);
    if (spelt) return spelt;
    const name = type.toString().replace(/[\w~./-]*\/| \| null/g, '');
    notes.push(
      `${subject} is a pointer to a \`${name}\`, which the collector may free unless it is held by \`__pin\`.`,
    );
    return `ptr<${name.replace(/\W+/g, '_').replace(/_$/, '')}>`;
  };
  const params = parameterTypes.map((type, index) => {
    const name = func.getParameterName(index);
    const mark = isExport && index >= requiredParameters ? '?' : '';
    return `${/^[A-Za-z_$][\w$]*$/.test(name) ? name : `arg${index}`}${mark}: ${typeOf(type, `\`${name}\``)}`;
  });
  const result = returnType.toString() === 'void' ? 'void' : typeOf(returnType, 'The result');
  return [{ key, signature: `(${params.join(', ')}) => ${result}`, comment, notes }];
}

function describeProgram({ filesByName, moduleImports }: AscProgram): EmbeddedFunction[] {
  const files = new Set([...filesByName.values()].filter(({ source }) => source.sourceKind === USER_ENTRY));
  const exports = new Map<string, AscElement>();
  for (const file of files) {
    for (const [name, element] of file.exports ?? []) if (!exports.has(name)) exports.set(name, element);
    for (const other of file.exportsStar ?? []) files.add(other);
  }
  return [
    ...[...exports].flatMap(([name, element]) => describe(name, element, true)),
    ...[...moduleImports].flatMap(([namespace, members]) =>
      [...members].flatMap(([name, element]) => describe(`${namespace}.${name}`, element, false)),
    ),
  ];
}

/** For the `transforms` of `asc.main`, which gives a class's prototype the program. */
export function signatureTransform(): unknown {
  return class {
    declare program: AscProgram;

    afterCompile(module: { addCustomSection(name: string, contents: Uint8Array): void }): void {
      module.addCustomSection(
        SIGNATURE_SECTION,
        new TextEncoder().encode(JSON.stringify(describeProgram(this.program))),
      );
    }
  };
}
