"""The commands of ``python -m sage_grooa``."""

import argparse
import signal
import sys
from pathlib import Path


def _print_paper(options: argparse.Namespace) -> None:
    from sage_grooa.search import paper_tables

    for title, table in paper_tables(options.workers):
        print(f"{title}\n\n{table}\n", flush=True)


def _write_best_polynomials(options: argparse.Namespace) -> None:
    from sage_grooa.core import write_whole
    from sage_grooa.search import table_text

    write_whole(options.file, [table_text(options.workers, options.checkpoints)])


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python -m sage_grooa")
    commands = parser.add_subparsers(required=True, metavar="command")
    paper = commands.add_parser("paper", help="compute and print the tables of the paper")
    paper.set_defaults(run=_print_paper)
    best = commands.add_parser("best-polynomials", help="search afresh for the best polynomials")
    best.set_defaults(run=_write_best_polynomials)
    best.add_argument("file", type=Path, help="where to write the table")
    best.add_argument(
        "--checkpoints",
        type=Path,
        default=Path("checkpoints"),
        help="the folder from which a rerun resumes (default: checkpoints)",
    )
    for command in paper, best:
        command.add_argument("--workers", type=int, help="threads (default: every core)")
    return parser


def _main() -> None:
    options = _parser().parse_args()
    # Ends quietly when the reader of a pipe, such as head, has had enough.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    try:
        options.run(options)
    except (ValueError, OSError) as error:
        sys.exit(f"error: {error}")
    except KeyboardInterrupt:
        sys.exit(130)


if __name__ == "__main__":
    _main()
