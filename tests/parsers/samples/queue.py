"""A queue with a bound."""
from collections import (deque as Deque,  # the storage
                         abc)


@dataclass(frozen=False)
class Queue(abc.Sized):
    # It drops the oldest item.
    limit: int = 0x10

    async def push(self, item, /, *more, größe=1.5e3, **options) -> None:
        if len(self.items) >= self.limit and \
                not options:
            del self.items[0]  # the oldest
        elif item is None:
            raise ValueError(f'nothing to {"push"}')

        match item:
            case [first, *_] | {"first": first} if first:
                match = [x ** 2 for x in more if x]
        with (open(item) as file, lock):
            await self.write(file[1:-1], lambda a, b=2: (a, b))
# The end.
