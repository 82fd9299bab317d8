/** The one element that matches. */
export function find<Found extends HTMLElement = HTMLElement>(parent: ParentNode, selector: string): Found {
  return parent.querySelector(selector)!;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const TOKEN =
  /(?<comment>(?:\/\/|;;).*|\/\*[^]*?\*\/)|(?<string>'.*?'|".*?"|`.*?`)|(?<keyword>\b(?:import|export|from|const|let|function|async|await|using|return|new|if|for|while|try|finally|type|module|component|func|loop|global|memory|typedef|struct|char)\b(?!\.))|(?<number>\b\d[\w.]*)|[\w$]+|[^]/g;

function highlight(text: string): (Node | string)[] {
  const parts: (Node | string)[] = [''];
  for (const match of text.trimEnd().matchAll(TOKEN)) {
    const kind = Object.keys(match.groups!).find((name) => match.groups![name] !== undefined);
    if (kind) parts.push(element('span', kind, match[0]), '');
    else parts.push((parts.pop() as string) + match[0]);
  }
  return parts;
}

/** Shows a part's files, by name, with a tab for each. */
export function showSource(section: HTMLElement, files: Record<string, string>): void {
  const code = Object.assign(element('pre', ''), { tabIndex: 0 });
  const tabs = Object.entries(files).map(([name, text]) => {
    const tab = element('button', '', name);
    tab.onclick = () => {
      for (const other of tabs) other.setAttribute('aria-pressed', String(other === tab));
      code.replaceChildren(...highlight(text));
      code.scrollTo(0, 0);
    };
    return tab;
  });
  find(section, '.source').replaceChildren(element('div', 'tabs', ...tabs), code);
  tabs[0].click();
}
