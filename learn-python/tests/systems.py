"""Small systems that the tests share."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


class Queue:
    """Holds up to `room` items."""

    def __init__(self, room=2):
        self.room, self.resets, self.steps = room, 0, 0

    def reset(self):
        self.size = 0
        self.resets += 1

    def step(self, action):
        self.steps += 1
        if self.size == (self.room if action == "put" else 0):
            return "full" if action == "put" else "empty"
        self.size += 1 if action == "put" else -1
        return "ok"


ACTIONS = ["put", "get"]


def by_word(system):
    def answer(word):
        system.reset()
        return [system.step(symbol) for symbol in word]

    return answer
