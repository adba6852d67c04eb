"""The sittings of one desk, and the addresses on which students are let in."""

import socket
import threading
from collections.abc import Iterable
from pathlib import Path
from wsgiref.types import StartResponse, WSGIEnvironment

from flask import Flask, current_app

from question_bank.records.errors import StepmarkError
from stepmark.desk.server import LOOPBACK, listen, make_server
from stepmark.desk.sitting.addresses import own_addresses
from stepmark.desk.sitting.room import Room
from stepmark.desk.sitting.students import LARGEST_SAVE, students_app

_EVERY_ADDRESS = "0.0.0.0"


class Hall:
    """On the network it serves the students' application alone, which has no teacher's page."""

    def __init__(self) -> None:
        self._rooms: dict[Path, Room] = {}
        self._listening = {LOOPBACK}  # by the desk's own server
        self._lock = threading.Lock()
        self.app = students_app(self.find)

    def join(self, desk: Flask) -> None:
        """On this computer the students' pages share the desk's port, and pass by its guard."""
        teachers = desk.wsgi_app

        def route(environ: WSGIEnvironment, respond: StartResponse) -> Iterable[bytes]:
            is_students = f"{environ['PATH_INFO']}/".startswith("/s/")
            return (self.app if is_students else teachers)(environ, respond)

        desk.wsgi_app = route  # type: ignore[method-assign, assignment]
        desk.extensions["hall"] = self

    def room(self, folder: Path) -> Room | None:
        room = self._rooms.get(folder)
        return room if room and room.is_there else None

    def find(self, code: str) -> tuple[Room, str] | None:
        for room in list(self._rooms.values()):
            if (student := room.codes.get(code)) and room.is_there:
                return room, student
        return None

    def let_in(self, folder: Path, host: str | None, port: int) -> Room:
        """With no `host`, by this computer's likeliest address, or else on it alone."""
        hosts = [host] if host and host != _EVERY_ADDRESS else own_addresses() or [LOOPBACK]
        with self._lock:
            for each in hosts if host else hosts[:1]:
                self._listen(each, port)
            room = self._rooms[folder] = self.room(folder) or Room(folder)
        room.address = f"http://{hosts[0]}:{port}/s"
        room.roll()
        return room

    def shut(self) -> None:
        for room in self._rooms.values():
            room.sitting.shut()

    def _listen(self, host: str, port: int) -> None:
        try:
            address = socket.gethostbyname(host)
        except (OSError, ValueError) as error:
            raise StepmarkError(
                f"{host} is not an address of this computer. Give one like 192.168.1.20, with no "
                "http:// and no port."
            ) from error
        if address not in self._listening:
            server = make_server(self.app, [listen(address, port)], LARGEST_SAVE)
            threading.Thread(target=server.run, daemon=True).start()
            self._listening.add(address)


def this_hall() -> Hall:
    hall: Hall = current_app.extensions["hall"]
    return hall
