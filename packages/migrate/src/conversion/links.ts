import type { Dto, Dtos } from '../classes/dto.js';
import { Obstacle } from '../classes/obstacle.js';
import { heldAsInstances, linksOf } from '../classes/relations.js';

/**
 * Adds an obstacle for every class that is linked, at any distance, to one that has an obstacle of its own.
 * Neither library runs the other's rules, so they move together.
 */
export function leaveLinked(
  classes: readonly Dto[],
  dtos: Dtos,
  obstacles: Map<Dto, Obstacle>,
  outside: (dto: Dto) => Obstacle | undefined,
  isCalled: (dto: Dto) => boolean,
): void {
  const neighbours = new Map<Dto, Dto[]>();
  const link = (from: Dto, to: Dto): void =>
    void (neighbours.get(from) ?? neighbours.set(from, []).get(from)!).push(to);
  for (const dto of classes) {
    for (const other of [...linksOf(dto, dtos), ...(isCalled(dto) ? heldAsInstances(dto, dtos) : [])]) {
      link(dto, other);
      link(other, dto);
      for (const end of [dto, other]) {
        const obstacle = obstacles.get(end) ?? outside(end);
        if (obstacle) obstacles.set(end, obstacle);
      }
    }
  }
  const causes = new Map([...obstacles.keys()].map((dto) => [dto, dto]));
  for (const [dto, cause] of causes) {
    for (const other of neighbours.get(dto) ?? []) {
      if (causes.has(other)) continue;
      causes.set(other, cause);
      const { message, advice } = obstacles.get(cause)!;
      obstacles.set(
        other,
        new Obstacle(
          other.node,
          `It must move together with ${cause.name}, which is left (${message})`,
          `In ${cause.name}: ${advice}`,
        ),
      );
    }
  }
}
