// The list of linkages, and the Denavit-Hartenberg table of the chosen one.
import { el, headings, resize, section, setPressed, setText } from '../dom';
import { degrees, rounded } from '../model/numbers';
import { sentence } from '../model/server';
import type { Session } from '../model/session';
import type { View } from '../model/view';

export function kindName(kind: string): string {
  return sentence(kind.replace(/(double|shared|open)-/, '$1 ').replace('bennett', 'Bennett'));
}

export function linkageList(session: Session): HTMLElement {
  const list = el('div', 'linkages');
  const none = el('p', 'hint', 'There is no linkage.');
  const legend = el('div', 'legend', el('span', {}, 'kind'),
    el('span', { title: 'The sum of a and |d| over the loop' }, 'perimeter'));
  const make = (index: number) => {
    const choice = el('button', {}, el('b', {}, String(index)), el('span'), el('i'));
    choice.onclick = () => session.edit((draft) => {
      if (index !== draft.design.linkage) delete draft.design.offsets;
      draft.design.linkage = index;
    });
    return choice;
  };
  session.listen(() => {
    const all = session.view?.linkages ?? [];
    none.hidden = all.length > 0;
    legend.hidden = list.hidden = all.length === 0;
    resize(list, all.length, make).forEach((choice, i) => {
      const { kind, perimeter } = all[i];
      setText(choice.children[1], kindName(kind));
      setText(choice.children[2], perimeter?.toPrecision(4) ?? '');
      setPressed(choice, i === session.view?.linkage?.design.linkage);
    });
  });
  return section('Linkages', none, legend, list);
}

export class DhTable {
  private readonly body = el('tbody');
  private readonly undecided = el('p', 'hint', 'Undecided: two axes may be parallel.');
  readonly element = section('Denavit–Hartenberg table',
    el('table', 'figures dh', headings('', 'θ °', 'd', 'a', 'α °'), this.body), this.undecided);

  show(view: View | undefined): void {
    const linkage = view?.linkage;
    this.element.hidden = !linkage;
    const rows = linkage?.dh ?? [];
    this.undecided.hidden = rows.length > 0;
    const make = () =>
      el('tr', {}, el('th', { scope: 'row' }), ...[0, 1, 2, 3].map(() => el('td')));
    resize(this.body, rows.length, make).forEach((line, i) => {
      setText(line.children[0], `${linkage?.types[i]}${i}`);
      const [theta, d, a, alpha] = rows[i];
      [degrees(theta), d, a, degrees(alpha)].forEach((value, k) => {
        const cell = line.children[k + 1] as HTMLElement;
        const digits = Math.abs(value) < 0.1 ? 3 : k % 3 === 0 ? 5 : 4;
        setText(cell, value === 0 ? '0' : value.toPrecision(digits).replace('-', '−'));
        cell.title = rounded(value, 15);
      });
    });
  }
}
