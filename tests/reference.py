import csv
from pathlib import Path

DATA = Path(__file__).parent / "data"


def read_table(name):
    with open(DATA / name, newline="") as file:
        return [
            {key: int(text) if text.isdigit() else text for key, text in row.items()}
            for row in csv.DictReader(file)
        ]
