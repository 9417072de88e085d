import sys

import pytest
from servers import PASSWORD, SECRET_PARTS, dead_port
from warehouses import environment, soundness

from soundness.outcomes import Stop
from soundness.postgres import Server, ServerError
from soundness.postgres_address import Address
from soundness.run.sending import destination

ENCODED = "Zq7%20x%27W%40k9%2F%25%C3%A9%3F%23"
QUOTED = "'" + PASSWORD.replace("'", "\\'") + "'"
FORMS = [
    "postgresql://admin:{encoded}@127.0.0.1:{port}/postgres",
    "postgres://127.0.0.1:{port}/postgres?user=admin&password={encoded}&sslmode=disable",
    "host=127.0.0.1 port = {port} user=admin password={quoted} dbname=postgres",
]


def address(monkeypatch, text):
    monkeypatch.setenv("SOUNDNESS_PUBLISH_TO", text)
    return Address.named_by("SOUNDNESS_PUBLISH_TO")


@pytest.mark.parametrize("form", FORMS)
def test_each_form_connects_and_no_failure_shows_the_password(postgres, monkeypatch, form):
    good = address(monkeypatch, form.format(port=postgres.port, encoded=ENCODED, quoted=QUOTED))
    with Server(good) as server:
        assert server.rows("select current_user::text") == [("admin",)]
    assert str(good) == f"127.0.0.1:{postgres.port}/postgres"
    with dead_port() as down:
        for port, expected in ((down, "Connection refused"), (postgres.port, "password authentication failed")):
            bad = address(monkeypatch, form.format(port=port, encoded="Zq7wrong", quoted="Zq7wrong"))
            with pytest.raises(ServerError, match=expected) as raised:
                Server(bad)
            assert "Zq7" not in f"{raised.value} {bad} {bad!r}"


@pytest.mark.parametrize(
    "text",
    [
        "postgresql://me:Zq7@k9/@127.0.0.1:{port}/db",
        "postgresql://me:Zq7@Zq7@127.0.0.1:{port}/db",
        "postgresql://me:123/Zq7@127.0.0.1:{port}/db",
        "postgresql://me:123?Zq7=1@127.0.0.1:{port}/db",
        "postgresql://me:Zq7%zz@127.0.0.1:{port}/db",
        "postgresql://me:Zq7%ff@127.0.0.1:{port}/db",
        "postgresql://me:Zq7%00@127.0.0.1:{port}/db",
        "postgresql://me:Zq7@[127.0.0.1:{port}/db",
        "postgresql://127.0.0.1:Zq7/db?port={port}x",
        "postgresql://127.0.0.1:{port}/db?password=a&Zq7",
        "postgresql://127.0.0.1:{port}/db?password=a&Zq7=b",
        "postgresql:/me:Zq7@127.0.0.1:{port}/db",
        "postgresql://127.0.0.1:{port}/db?sslmode=require?password=Zq7",
        "postgresql://127.0.0.1:{port}/db&password=Zq7",
        "mysql://me:Zq7@127.0.0.1:{port}/db",
        "host=127.0.0.1 port={port} password=a Zq7",
        "host=127.0.0.1 port={port} password='Zq7",
        "host=127.0.0.1;port={port};password=Zq7",
        "port={port} host=127.0.0.1 user= password=Zq7",
        "port={port} dbname=postgresql://me:Zq7@127.0.0.1/db",
    ],
)
def test_a_malformed_address_is_refused_without_being_repeated(monkeypatch, text):
    with dead_port() as port, pytest.raises(Stop, match="SOUNDNESS_PUBLISH_TO is not a PostgreSQL address") as raised:
        address(monkeypatch, text.format(port=port))
    assert not any(part in str(raised.value) for part in SECRET_PARTS)


def test_without_the_extra_the_message_says_how_to_install_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "adbc_driver_postgresql", None)
    with dead_port() as port, pytest.raises(Stop, match=r"pip install '\.\[postgres\]'"):
        address(monkeypatch, f"postgresql://127.0.0.1:{port}/db")
        destination()


def test_the_commands_refuse_bad_settings_at_once(tmp_path):
    with dead_port() as port:
        url = f"postgresql://me:Zq7@Zq7@127.0.0.1:{port}/db"
        for arguments, env in [
            (["publish"], environment()),
            (["publish", url], environment()),
            (["build"], environment(SOUNDNESS_PUBLISH_TO=url)),
        ]:
            done = soundness(*arguments, "--out", tmp_path / "out", env=env)
            assert (done.returncode, "SOUNDNESS_PUBLISH_TO" in done.stderr, "Zq7" in done.stderr) == (2, True, False)
    assert not (tmp_path / "out").exists()
