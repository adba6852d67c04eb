"""Listening on a port, under waitress."""

import errno
import logging
import socket
import sys
from contextlib import suppress

from flask import Flask
from waitress.server import BaseWSGIServer, MultiSocketServer, create_server

from question_bank.records.errors import StepmarkError
from stepmark.desk.guard import LARGEST_UPLOAD

LOOPBACK = "127.0.0.1"
_USUAL_PORT = 8642
_MOST_CONNECTIONS = 500  # Windows can watch 512 sockets at once


def listen(address: str, port: int | None) -> socket.socket:
    """With no port named, the usual one, or any that is free if another desk has that."""
    listener = socket.socket()
    # Either way, a desk can start again at once on its port, and two cannot share it.
    reuse = getattr(socket, "SO_EXCLUSIVEADDRUSE", socket.SO_REUSEADDR)  # the first is Windows'
    listener.setsockopt(socket.SOL_SOCKET, reuse, 1)
    try:
        listener.bind((address, _USUAL_PORT if port is None else port))
    except OSError as error:
        listener.close()
        if error.errno == errno.EADDRNOTAVAIL or isinstance(error, socket.gaierror):
            raise StepmarkError(f"{address} is not an address of this computer.") from error
        if port is None:
            return listen(address, 0)
        raise StepmarkError(
            f"Port {port} cannot be used ({error.strerror}). Give --port another, or leave it out."
        ) from error
    return listener


def make_server(
    app: Flask, listeners: list[socket.socket], largest: int = LARGEST_UPLOAD
) -> BaseWSGIServer | MultiSocketServer:
    """It takes requests from now on, and answers them once it is `run`."""
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    _allow_open_files(4 * _MOST_CONNECTIONS)
    return create_server(
        app,
        sockets=listeners,
        threads=8,
        max_request_body_size=largest,
        ident="stepmark",
        connection_limit=_MOST_CONNECTIONS,
        asyncore_use_poll=True,
        channel_timeout=8,  # an idle connection makes way for another student's
        cleanup_interval=1,
    )


def _allow_open_files(wanted: int) -> None:
    """A Mac allows 256 unless asked, and each connection is one."""
    if sys.platform != "win32":
        import resource

        allowed, most = resource.getrlimit(resource.RLIMIT_NOFILE)
        if 0 <= allowed < wanted:
            with suppress(ValueError, OSError):
                resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, most))
