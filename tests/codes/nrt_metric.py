"""The NRT weight, written out without the package."""


def blocks(word, depth):
    return [list(word[start : start + depth]) for start in range(0, len(word), depth)]


def weight(word, depth):
    return sum(max((j + 1 for j, c in enumerate(b) if c), default=0) for b in blocks(word, depth))


def reverse(word, depth):
    return [c for block in blocks(word, depth) for c in block[::-1]]
