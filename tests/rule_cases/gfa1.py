from tests.rule_cases import Case

CASES = {
    "gfa2-segment": Case("S 1 4 ACGT\nL 1 + 1 + 0M", [1], "S 1 ACGT LN:i:4\nL 1 + 1 + 0M", says="GFA2's length field"),
}
