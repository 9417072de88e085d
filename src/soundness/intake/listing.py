"""What `soundness check` prints."""

from collections import Counter

from soundness.intake.folder import Intake
from soundness.intake.issues import ERROR
from soundness.phrases import printable


def listing(result: Intake) -> str:
    lines = []
    for account in result.accounts:
        facts = {
            "layout": ", ".join(filter(None, (account["layout"], account["encoding"]))),
            "mapped": account["columns_mapped"],
            "ignored": account["columns_ignored"],
            "rows": f"{account['rows']:,}",
            "periods": account["first_period"] and f"{account['first_period']} to {account['last_period']}",
            "values": "{values_read:,} read, {values_loaded:,} loaded, {values_set_aside:,} set aside".format(
                **account
            ),
        }
        lines.append(printable(", ".join(filter(None, (account["file"], account["sheet"])))))
        lines += [f"  {name:<9}{printable(fact)}" for name, fact in facts.items() if fact]
        lines.append("")
    # Errors come last, where the eye lands.
    lines += [
        f"{issue.severity}: {issue}" for issue in sorted(result.issues, key=lambda issue: issue.severity == ERROR)
    ]
    counts = Counter(issue.severity for issue in result.issues)
    verdict = f"A build would stop. Errors: {counts[ERROR]}." if counts[ERROR] else "The inputs can be built."
    return "\n".join([*lines, verdict])
