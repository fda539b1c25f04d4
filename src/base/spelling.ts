/** Whether two words differ by one letter added, dropped or changed, or by two neighbours swapped. */
export function isOneTypoApart(typed: string, meant: string): boolean {
  if (typed === meant || Math.abs(typed.length - meant.length) > 1) return false;
  let same = 0;
  while (typed[same] === meant[same]) same++;
  const agree = (typedFrom: number, meantFrom: number): boolean =>
    typed.slice(same + typedFrom) === meant.slice(same + meantFrom);
  const isSwap = typed[same] === meant[same + 1] && typed[same + 1] === meant[same] && agree(2, 2);
  return agree(1, 1) || agree(1, 0) || agree(0, 1) || isSwap;
}

function isTwoTyposApart(typed: string, meant: string): boolean {
  const without = (word: string, index: number): string => word.slice(0, index) + word.slice(index + 1);
  return (
    Math.abs(typed.length - meant.length) <= 2 &&
    ([...typed].some((_, index) => isOneTypoApart(without(typed, index), meant)) ||
      [...meant].some((_, index) => isOneTypoApart(typed, without(meant, index))))
  );
}

const LONG_WORD = 8;

/** Whether a word is probably a misspelling of another. A long word may have two typos, or be cut short. */
export function isNearMiss(typed: string, meant: string): boolean {
  if (typed.length < 3 || typed.length > meant.length + 3 || typed[0] !== meant[0]) return false;
  if (isOneTypoApart(typed, meant)) return true;
  if (meant.length === LONG_WORD - 1)
    return typed.startsWith(meant.slice(0, 4)) && isTwoTyposApart(typed, meant);
  return (
    meant.length >= LONG_WORD &&
    ((typed.length > 4 && meant.startsWith(typed)) || isTwoTyposApart(typed, meant))
  );
}
