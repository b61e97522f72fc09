from tests.rule_cases import Case

CASES = {
    "duplicate-segment": Case("S a AC\nS b G\nS a AC", [3], "S a AC\nS A AC", says="already defined on line 1"),
}
