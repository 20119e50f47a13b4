"""The commands of ``python -m sage_grooa``."""

import argparse
import signal
import sys


def _print_paper(options: argparse.Namespace) -> None:
    from sage_grooa.search._paper import paper_tables

    for title, table in paper_tables(options.workers):
        print(f"{title}\n\n{table}\n", flush=True)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python -m sage_grooa")
    commands = parser.add_subparsers(required=True, metavar="command")
    paper = commands.add_parser("paper", help="compute and print the tables of the paper")
    paper.set_defaults(run=_print_paper)
    paper.add_argument("--workers", type=int, help="threads (default: every core)")
    return parser


def _main() -> None:
    options = _parser().parse_args()
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    try:
        options.run(options)
    except (ValueError, OSError) as error:
        sys.exit(f"error: {error}")
    except KeyboardInterrupt:
        sys.exit(130)


if __name__ == "__main__":
    _main()
