import type { JSX } from "preact";
import type { Listing } from "#wasm";
import { catalog, listingOf } from "../state/catalog";
import { Menu, MenuGroup, MenuItem } from "../ui/Menu";

interface Props {
  algorithm: string;
  label?: string;
  onChoose: (algorithm: string) => void;
}

/** The algorithms by problem, each with its guarantee and its conditions. */
export function AlgorithmMenu({ algorithm, label = "Algorithm", onChoose }: Props): JSX.Element {
  const { problems, algorithms } = catalog;
  const groups: [string, Listing[]][] = [
    ...problems.map(({ id, title }): [string, Listing[]] => [
      title,
      algorithms.filter(({ problems }) => `${problems}` === id),
    ]),
    ["Any problem", algorithms.filter(({ problems }) => problems.length > 1)],
  ];
  const { name } = listingOf(algorithm);
  return (
    <Menu label={`${label}: ${name}`} class="algorithms" chevron face={<strong class="clipped">{name}</strong>}>
      <div class="columns">
        {groups.map(
          ([title, members]) =>
            members.length > 0 && (
              <MenuGroup key={title} title={title}>
                {members.map(({ id, name, guarantee, conditions }) => (
                  <MenuItem
                    key={id}
                    title={name}
                    detail={conditions ? `${guarantee} · ${conditions}` : guarantee}
                    current={id === algorithm}
                    onChoose={() => onChoose(id)}
                  />
                ))}
              </MenuGroup>
            ),
        )}
      </div>
    </Menu>
  );
}
