from tests.validation.rule_cases import Case

CASES = {
    "invalid-utf8": Case(b"S\ta\tAC\n# caf\xe9\n", [2], "S a AC\n# café", also=("non-ascii",), says="not UTF-8"),
}
