"""Commands that run and look after the service: `serve`, `worker`, `token`, `backup` and `restore`."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from api.cli.options import open_app
from api.cli.output import print_json, print_line, print_note, print_table
from service.process import lasting_imports

commands = typer.Typer()
token = typer.Typer(no_args_is_help=True, help="Create, list and revoke access tokens.")
commands.add_typer(token, name="token")


@commands.command()
def serve(
    host: Annotated[str, typer.Option(help="Any address but loopback needs a token.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free one.")] = 8000,
    no_worker: Annotated[bool, typer.Option("--no-worker", help="Leave the jobs to `creamtag worker`.")] = False,
) -> None:
    """Serve the workbench and the API, with a worker."""
    with lasting_imports():
        from api import server

    server.serve(open_app(), host, port, with_worker=not no_worker)


@commands.command()
def worker() -> None:
    """Read queued reports and retrain on schedule. Start one for each core that you can spare."""
    with lasting_imports():
        from service.jobs.worker import run_worker_until_signalled
        from service.logs import log_to_stderr

    log_to_stderr()
    run_worker_until_signalled(open_app())


@token.command()
def create(
    name: Annotated[str, typer.Argument(help="Reviews and uploads are recorded under it.")],
    role: Annotated[
        Literal["read", "contribute", "admin"], typer.Option(help="Each role may do all that the one before may.")
    ] = "read",
) -> None:
    """Print a new token. From now on, every request needs one.

    Example: creamtag token create rail-team --role contribute
    """
    from service.tokens import create_token

    print_line(create_token(open_app(), name, role))
    print_note(f"This token has the role {role}. Keep it now: it cannot be shown again.")


@token.command("list")
def list_(as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False) -> None:
    """List the tokens' names and roles."""
    from service.tokens import list_tokens

    tokens = list_tokens(open_app())
    if as_json:
        print_json(tokens)
    else:
        rows = [
            (each.name, each.role, each.created_at.date(), each.revoked_at and each.revoked_at.date())
            for each in tokens
        ]
        print_table(("Name", "Role", "Created", "Revoked"), rows)


@token.command()
def revoke(name: str) -> None:
    """End a token at once, in every process."""
    from service.tokens import revoke_token

    revoke_token(open_app(), name)
    print_line(f"Revoked {name}.")


@commands.command()
def backup(path: Annotated[Path, typer.Argument(metavar="FILE")]) -> None:
    """Write the whole store to one file. The service may be running."""
    from service.store.backup import back_up

    back_up(open_app(), path)
    print_line(f"Wrote {path}.")


@commands.command()
def restore(path: Annotated[Path, typer.Argument(metavar="FILE")]) -> None:
    """Read a backup into an empty store, SQLite or PostgreSQL."""
    from service.store import backup

    backup.restore(open_app(), path)
    print_line(f"Restored {path}.")
